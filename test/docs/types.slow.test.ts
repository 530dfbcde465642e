import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { printed, ROOT } from "../support/command.js";
import { blocksOf, project } from "./pages.js";

/** ESLint loads these itself. */
const MUST_BE_JAVASCRIPT = ["plugin.mjs", "eslint.config.mjs"];

test("the library's examples compile in strict TypeScript, with no cast", () => {
  const { path, exec } = project();
  const examples = ["README.md", "docs/api.md", "docs/tooling.md"]
    .flatMap(blocksOf)
    .filter(({ language, file }) => /^[jt]s$/.test(language) && !MUST_BE_JAVASCRIPT.includes(file));
  expect(examples.length).toBeGreaterThan(10);

  const names = examples.map(({ code }, index) => {
    expect(code.replace(/".*?"/g, "")).not.toMatch(/\b(as|any)\b|[\w)\]]![.,;)]|@ts-/);
    writeFileSync(path(`${index}.ts`), code);
    return `${index}.ts`;
  });
  const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
  const flags = "--strict --noUncheckedIndexedAccess --noEmit --module nodenext --types node";
  expect(exec(process.execPath, [tsc, ...flags.split(" "), ...names])).toEqual(printed(""));
});
