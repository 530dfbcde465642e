// What a settings module can do to the process that runs it.
import { once } from "node:events";
import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, ROOT } from "../../support/command.js";
import { THOROUGH } from "../../support/thorough.js";

const SECRET = "hunter2-hunter2";

/** A module that runs `code` as it loads, and has `rule` for its one setting. */
function project({ code = "", rule = "z.string()", options = "" }) {
  const folder = folderWith({
    "a.md": `password ${SECRET}`,
    "s.mjs": `import { z } from "zod";
      const secret = "${SECRET}";
      ${code};
      export default { files: ["a.md"], schema: z.object({ password: ${rule} }), ${options} };`,
  });
  symlinkSync(join(ROOT, "node_modules"), folder.path("node_modules"));
  return folder;
}

const EXPLAIN = ["explain", "--settings", "s.mjs", "--format", "json"];
const CHECK = ["check", "--settings", "s.mjs", "--format", "json"];
const NEVER = "z.string().transform(() => new Promise(() => {}))";

test.each([[EXPLAIN], [CHECK], [["schema", "s.mjs"]]])(
  "%j ends with its own output, though the module prints and stays busy",
  (args) => {
    const code = `import { stdout } from "node:process";
      setInterval(() => {}, 1000);
      console.log("one");
      stdout.write("two\\n");
      (await import("node:fs")).writeSync(process.stdout.fd, "three\\n");
      process.on("exit", () => console.info("four"))`;
    const { stdout } = project({}).spawn(args);
    expect(JSON.parse(stdout)).toBeTypeOf("object");
    const stderr = "one\ntwo\nthree\nfour\n";
    expect(project({ code }).spawn(args)).toEqual({ status: 0, stdout, stderr });
  },
);

test("a slow reader gets all that the module printed, and the status is the command's", () => {
  const code = 'setInterval(() => {}, 1000); console.log("x".repeat(999_999))';
  const { shell } = project({ code, rule: "z.number()" });
  const script =
    "{ hc check --settings s.mjs 2>&1 >/dev/null; echo $? >status; } | wc -c; cat status";
  expect(shell(script).stdout.trim().split("\n")).toEqual(["1000000", "1"]);
});

test.each([
  [{ rule: NEVER }, 2, "never settles"],
  [{ code: "await new Promise(() => {})" }, 2, "never settles"],
  [{ code: "process.exit(0)" }, 2, "ended the process"],
  [{ rule: "z.string().transform(() => process.exit(3))" }, 3, "ended the process"],
  [{ code: 'await import("./gone.mjs")' }, 2, "Cannot find module .*gone.mjs"],
  [{ code: 'import { nothing } from "zod"' }, 2, "export named 'nothing'"],
  [{ options: "lists: 1" }, 2, "lists must be"],
])("%j fails with a message", (module, status, message) => {
  const stderr = expect.stringMatching(`^error: .*${message}.*\n$`);
  expect(project(module).spawn(CHECK)).toEqual({ status, stdout: "", stderr });
});

const later = (code) =>
  `z.string().transform((s) => new Promise(() => setTimeout(() => { ${code} })))`;

test.each([
  [{ code: "JSON.parse(secret)" }, "SyntaxError at .*s.mjs:3"],
  [{ code: "throw secret" }, "other than an Error"],
  [{ code: "throw new Error(`\\n    at ${secret}:1:1`)" }, "Error at .*s.mjs:3"],
  [{ code: '(await import("node:fs")).readFileSync(secret)' }, "ENOENT"],
  [{ code: "Promise.reject(new Error(secret))" }, "Error at .*s.mjs:3"],
  [{ code: "Promise.reject(secret)" }, "other than an Error"],
  [{ rule: later("new URL(s)") }, "ERR_INVALID_URL"],
  [{ rule: later("throw { s }") }, "other than an Error"],
  [{ rule: "z.string().refine((s) => Promise.reject(new Error(s)) && true)" }, "s.mjs:4"],
  [{ options: "get env() { throw new Error(secret); }" }, "Error at .*s.mjs:4"],
  [{ options: "overrides: { get a() { throw new TypeError(secret); } }" }, "TypeError at"],
])("what %j throws is told without its message", (module, message) => {
  const { status, stdout, stderr } = project(module).spawn(EXPLAIN);
  expect([status, stderr]).toEqual([2, expect.stringMatching(`^error: .*${message}.*\n$`)]);
  expect(stdout + stderr).not.toContain("hunter");
});

test("a ConfigError from the module's own load is shown", () => {
  const code = `(await import(${JSON.stringify(join(ROOT, "dist/core.js"))})).toFlatMap("k\\nk")`;
  expect(project({ code }).spawn(CHECK).stderr).toMatch(/ConfigError: .*"k"/);
});

test.runIf(THOROUGH)("a long wait is explained", async () => {
  const child = project({ code: "setInterval(() => {}, 1000)", rule: NEVER }).start(CHECK);
  const [line] = await once(child.stderr, "data");
  child.kill();
  expect(String(line)).toContain("still waiting for s.mjs");
});
