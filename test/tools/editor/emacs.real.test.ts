import { test } from "vitest";
import { FILES, MARK, SCHEMA, snippet, terminalWith } from "./terminal.js";

/** In a new home folder, Emacs would compile each library that it loads, in processes of its own. */
const NO_COMPILING = "(setq native-comp-deferred-compilation nil native-comp-jit-compilation nil)";

async function emacs(files) {
  const terminal = terminalWith(
    {
      ".emacs.d/early-init.el": NO_COMPILING,
      ".emacs.d/init.el": snippet("elisp"),
      "s.json": SCHEMA,
      ...files,
    },
    "emacs -nw --no-splash",
  );
  const open = (name) => {
    terminal.press("C-x", "C-f", "C-a", "C-k");
    terminal.type(`~/${name}\r`);
  };
  await terminal.see("*scratch*");
  return { ...terminal, open };
}

test("a file typed from empty in Emacs, with completion, is saved as typed", async () => {
  const { open, type, press, see, seeSaved } = await emacs({ "config.md": "" });
  const complete = async (start, whole) => {
    type(start);
    press("C-M-i");
    await see(whole);
  };
  open("config.md");
  await see("[eglot:");
  type(`${MARK}\r<!-- why -->\r`);
  await complete("# Ser", "# Server");
  type("\rport 80\r");
  await complete("log.l", "log.level");
  await complete("in", "log.level info");
  await complete("\rcache:s", "cache:size");
  type("5\rlog.file\r~~~\r  a\rb\r~~~\r");
  press("C-x", "C-s");
  await seeSaved(
    "config.md",
    `${MARK}\n<!-- why -->\n# Server\nport 80\nlog.level info\ncache:size 5\nlog.file\n~~~\n  a\nb\n~~~\n`,
  );
});

test("Emacs shows the server's errors", async () => {
  const { open, type, press, see } = await emacs({
    "config.md": `${MARK}\n# Server\nport eighty\n`,
  });
  open("config.md");
  await see("[eglot:");
  // Flymake starts with the next command.
  press("C-n");
  await see(/Flymake.?\[1 0/);
  press("M-x");
  type("flymake-show-buffer-diagnostics\r");
  await see("must be a whole number");
});

test("Emacs takes our files by name or mark, and no others", async () => {
  const files = [...FILES, ["manual/config.md", "<!-- -*- mode: text -*- -->\n", false]];
  const { open, type, press, see } = await emacs(Object.fromEntries(files));
  for (const [name, , isOurs] of files) {
    open(name);
    press("M-:");
    type(`(list (file-relative-name buffer-file-name "~") (eq major-mode 'header-config-mode))\r`);
    await see(`("${name}" ${isOurs ? "t" : "nil"})`);
  }
});
