import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { version } from "../../../package.json";
import { folderWith, HANG, printed } from "../../support/command.js";

test("--version prints the package's version", async () => {
  expect(await folderWith().run(["--version"])).toEqual(printed(`${version}\n`));
});

test("every command has help with an example, in 80 columns", async () => {
  const { run } = folderWith();
  const commands = (await run(["--help"])).stdout.match(
    /(?<=^ {2})[a-z][a-z-]+(?<!header-config)(?= )/gm,
  );
  expect(commands).toContain("outline");
  expect((await run(["--help"])).stdout).not.toMatch(/.{81}/);
  for (const name of commands) {
    const help = await run([name, "--help"]);
    expect(help.stdout).not.toMatch(/.{81}/);
    expect(help).toEqual(printed(expect.stringMatching(`Example:\n .*header-config ${name} `)));
    expect(await run(["help", name])).toEqual(help);
  }
});

test.each([
  ["", "Usage:"],
  ["falt a.md", "did you mean flat?"],
  ["format a.md", "did you mean fmt?"],
  ["constructor", "unknown command"],
  ["flat", "FILE is missing"],
  ["get a.md", "KEY is missing"],
  ["flat a.md b.md", "expected only FILE"],
  ["flat a.md --fromat env", "did you mean --format?"],
  ["flat a.md --strict", "unknown option"],
  ["flat a.md --format", "needs a value"],
  ["check a.md --separator --strict", "--separator needs a value"],
  ["--separator --strict check a.md", "--separator needs a value"],
  ["check a.md --schema --format=json", "--schema needs a value"],
  ["explain a.md --prefix -h", "--prefix needs a value"],
  ["flat a.md --format xml", "one of json, env"],
  ["flat a.md --prefix A", "goes with --format env"],
  ["flat a.md --format env --prefix a;b", "--prefix takes"],
  ["flat a.md --separator=", "must not be empty"],
  ["flat a.md --encoding morse", "is unknown"],
  ["check a.md --strict=no", "takes no value"],
  ["convert a.md", "add --from env|ini|json|yaml|toml"],
  ["convert a.md --from xml", "one of env, ini"],
  ["lsp", "--stdio is missing"],
  ["check a.md --in-place", "goes with --fix"],
  ["check", "FILE is missing"],
  ["check a.md --coerce", "goes with --schema"],
  ["check a.md --settings s.mjs", "names the files itself"],
  ["explain --settings s.mjs --prefix A", "takes the place of --prefix"],
  ["check - -", "only once"],
  ["flat gone.md", "no such file or directory"],
  ["flat .", "directory"],
])("%j is status 2", async (line, message) => {
  const { status, stdout, stderr } = await folderWith({ "a.md": "" }).run(
    line.split(" ").filter(Boolean),
  );
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test.each([
  ["--separator=--help", "A--helpk"],
  ["--separator --", "A--k"],
  ["--separator ->", "A->k"],
])("%s gives a value that starts with a dash", async (flag, key) => {
  const { stdout } = await folderWith().run(["flat", "-", ...flag.split(" ")], "# A\nk v");
  expect(JSON.parse(stdout)).toEqual({ [key]: "v" });
});

test.each([
  [{}, false],
  [{ FORCE_COLOR: "1" }, true],
  [{ FORCE_COLOR: "" }, true],
  [{ FORCE_COLOR: "true", NO_COLOR: "1", TERM: "dumb" }, true],
  [{ FORCE_COLOR: "0" }, false],
])("with %j, whether a pipe gets colour is %s", async (env, hasColor) => {
  const { stdout } = await folderWith({ "a.md": "k\nk" }).runWith(env, ["check", "a.md"]);
  expect(stdout.includes("\x1b[1;31merror")).toBe(hasColor);
});

describe("output", () => {
  const large = { "a.md": Array.from({ length: 50_000 }, (_, i) => `key${i} é`).join("\n") };

  test("ends quietly on a closed pipe", () => {
    const script = "{ hc flat a.md; echo $? >status; } | head -n 1; cat status";
    expect(folderWith(large).shell(script)).toEqual(printed("{\n0\n"));
  });

  test("is whole for a slow reader", () => {
    const { stdout } = folderWith(large).shell("hc flat a.md | { sleep 1; cat; }");
    expect(Object.keys(JSON.parse(stdout))).toHaveLength(50_000);
  });

  test.runIf(existsSync("/dev/full"))("that cannot be written is status 2", () => {
    expect(folderWith(large).shell("hc flat a.md >/dev/full")).toMatchObject({
      status: 2,
      stderr: "error: cannot write the output: no space left on device\n",
    });
  });
});

const hasScript = spawnSync("script", ["--version"], { timeout: HANG }).stdout?.includes(
  "util-linux",
);

describe.runIf(hasScript)("on a terminal", () => {
  const onTerminal = (line) =>
    folderWith({ "bad.md": "k\nk", "a.md": "k \x1b[2J" }).exec("script", ["-qc", line, "/dev/null"])
      .stdout;

  test("errors have colour", () => {
    expect(onTerminal('"$NODE" "$CLI" flat bad.md')).toContain("\x1b[1;31merror");
  });

  test.each(["NO_COLOR=1", "NODE_DISABLE_COLORS=1", "FORCE_COLOR=0"])("%s turns it off", (set) => {
    expect(onTerminal(`${set} "$NODE" "$CLI" flat bad.md`)).toMatch(/^error\[duplicate-key\]/);
  });

  test("controls in a value are shown, but a pipe gets them as they are", () => {
    expect(onTerminal('"$NODE" "$CLI" get a.md k 2>/dev/null')).toBe("\\u001b[2J\r\n");
    expect(onTerminal('"$NODE" "$CLI" get a.md k 2>/dev/null | cat')).toBe("\x1b[2J\r\n");
  });
});
