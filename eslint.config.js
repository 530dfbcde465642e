import { basename } from "node:path";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** The folders of src. Each imports only from those before it. */
const FOLDERS = [
  "core/text",
  "core/diagnostics",
  "core/source",
  "core/syntax",
  "core/semantic",
  "core/sections",
  "write",
  "schema/json-schema",
  "schema/typing",
  "schema/libraries",
  "settings",
  "node",
  "tools/convert",
  "tools/schema-comment",
  "tools/editor",
  "tools/cli",
];
const DIRECTION = "Imports run one way: see docs/architecture.md.";

const restrict = (patterns) => ({ "no-restricted-imports": ["error", { patterns }] });

function importsOnlyFromAbove(folder, index) {
  // From within tools/, the way to tools/cli/ is ../cli/.
  const later = FOLDERS.slice(index + 1).flatMap((name) => [`${name}/`, `${basename(name)}/`]);
  const entryPoints = "(core|index|node|prettier)\\.js$";
  const patterns = [
    { regex: `^(\\.\\./)+(${[...later, entryPoints].join("|")})`, message: DIRECTION },
  ];
  if (folder !== "core/syntax")
    patterns.push({ regex: "/grammar/", message: "Use syntax/grammar.ts." });
  if (folder !== "schema/typing")
    patterns.push({ regex: "/(raw-node|verdict|evaluate)\\.js$", message: "Use a TypedNode." });
  const runsAnywhere = index < FOLDERS.indexOf("node");
  if (runsAnywhere)
    patterns.push({ regex: "^node:", message: "This folder runs in browsers too." });
  return {
    files: [`src/${folder}/**/*.ts`],
    rules: {
      ...restrict(patterns),
      ...(runsAnywhere && { "no-restricted-globals": ["error", "process", "Buffer"] }),
    },
  };
}

export default defineConfig(
  { ignores: ["dist", "out", "grammar/parser.js"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "grammar/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": "error" },
  },
  ...FOLDERS.map(importsOnlyFromAbove),
  { files: ["src/core/prelude.ts"], rules: restrict([{ regex: ".", message: DIRECTION }]) },
  { files: ["grammar/**/*.ts"], rules: restrict([{ regex: "/src/", message: DIRECTION }]) },
);
