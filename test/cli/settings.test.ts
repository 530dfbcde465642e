import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith, printed, ROOT } from "../support/command.js";

test("to-json prints the nested object in file order", () => {
  const { run } = folderWith();
  expect(run(["to-json", "-"], "b 1\n# 2\nk\n## E")).toEqual(
    printed('{\n  "b": "1",\n  "2": {\n    "k": "",\n    "E": {}\n  }\n}\n'),
  );
  expect(run(["to-json", "-"], "a\n# a")).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringContaining("key-conflict"),
  });
});

function check(module, ...files) {
  const { run, path } = folderWith({
    "good.md": "port 80",
    "bad.md": "port eighty",
    ...(module && { "schema #1.mjs": `import { z } from "zod";\n${module}` }),
  });
  symlinkSync(join(ROOT, "node_modules"), path("node_modules"));
  return run(["check", "--schema", "schema #1.mjs", ...files]);
}

test("check --schema draws the schema's errors", () => {
  const module = "export default z.object({ port: z.coerce.number().refine(async () => true) });";
  expect(check(module, "good.md")).toEqual(printed(""));
  expect(check(module, "good.md", "bad.md")).toEqual({
    status: 1,
    stdout: expect.stringMatching(
      /^error\[invalid-value\][^]*bad\.md:1:6[^]* 1 \| port eighty\n +\| {6}\^{6}\n/,
    ),
    stderr: "",
  });
});

test.each([
  [undefined, "cannot load the schema"],
  ["export default (", "SyntaxError"],
  ["export const schema = z.any();", "is not a Standard Schema"],
  [
    "export default z.any().transform(() => { throw new Error('oops'); });",
    "the schema threw on good.md",
  ],
])("the module %j is status 2, in one line", (module, message) => {
  expect(check(module, "good.md")).toEqual({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(new RegExp(`^error: .*${message}.*\n$`)),
  });
});
