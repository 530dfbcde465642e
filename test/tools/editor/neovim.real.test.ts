import { test } from "vitest";
import { FILES, MARK, SCHEMA, snippet, terminalWith } from "./terminal.js";

/** Escape would merge with the next key into one with Alt. */
const TO_NORMAL_MODE = ["C-\\", "C-n"];

async function neovim(files, init = snippet("lua")) {
  const terminal = terminalWith(
    { "init.lua": init, "s.json": SCHEMA, ...files },
    "nvim -n -i NONE -u init.lua",
  );
  const run = (command) => terminal.type(`:${command}\r`);
  await terminal.see("[No Name]");
  return { ...terminal, run };
}

test("a file typed from empty in Neovim, with completion, is saved as typed", async () => {
  const { run, type, press, see, seeSaved } = await neovim({ "config.md": "" });
  const complete = async (start, whole) => {
    type(start);
    press("C-x", "C-o");
    await see(whole);
  };
  run("edit config.md");
  type(`i${MARK}\rname "shop"`);
  press(...TO_NORMAL_MODE);
  await see("the quotes are read");
  type("o<!-- why -->\r");
  await complete("# Ser", "# Server");
  type("\rport 80\r");
  await complete("log.l", "log.level");
  await complete("in", "log.level info");
  type("\rlog.file\r~~~\r  a\rb\r~~~");
  press(...TO_NORMAL_MODE);
  run("write");
  await seeSaved(
    "config.md",
    `${MARK}\nname "shop"\n<!-- why -->\n# Server\nport 80\nlog.level info\nlog.file\n~~~\n  a\nb\n~~~\n`,
  );
});

test("Neovim shows hover, applies a fix beside an emoji, and follows the schema's changes", async () => {
  const { run, type, see, seeNo, seeSaved, write } = await neovim({
    "config.md": `${MARK}\nname 😀 é # why\n# Server\nport 80\n`,
  });
  run("edit config.md");
  await see(/^W name/m);
  type("4G");
  run("lua vim.lsp.buf.hover()");
  await see("APP_SERVER__PORT");

  type("2G");
  run("lua vim.lsp.buf.code_action()");
  await see("Type number");
  type("1\r");
  await seeNo(/^W name/m);
  run("write");
  await seeSaved("config.md", `${MARK}\n<!-- why -->\nname 😀 é\n# Server\nport 80\n`);

  write("s.json", '{ "properties": { "name": { "type": "number" } } }');
  await see(/^E name/m);
});

test.each(["", 'vim.cmd("filetype plugin on")\n'])(
  "after %j, Neovim takes our files by name or mark, and no others",
  async (before) => {
    const files = [...FILES, ["manual/config.md", "* k\n", false]];
    const init = snippet("lua").replace("manuals = {", () => 'manuals = { "/manual/config%.md$",');
    const { run, see } = await neovim(Object.fromEntries(files), before + init);
    for (const [name, , isOurs] of files) {
      run(`silent edit ${name} | echo "<" . @% . ">" &omnifunc =~ "lsp"`);
      await see(`<${name}> ${Number(isOurs)}`);
    }
  },
);

test("Neovim takes a file once its new mark is saved", async () => {
  const { run, type, press, see } = await neovim({});
  run("edit local.md");
  type(`i${MARK}\rname "shop"`);
  press(...TO_NORMAL_MODE);
  run("write");
  await see("the quotes are read");
  run('echo "syntax:" b:current_syntax');
  await see("syntax: markdown");
});
