import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

export default defineConfig(
  { ignores: ["dist", "grammar/parser.js"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["src/**/*.ts", "grammar/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": "error" },
  },
  {
    files: ["src/**/*.ts"],
    ignores: ["src/node.ts", "src/files/**", "src/cli/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: ["node:*", "../files/*", "../cli/*"] }],
      "no-restricted-globals": ["error", "process", "Buffer"],
    },
  },
);
