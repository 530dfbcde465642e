import { mkdirSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { CLI, folderWith, ROOT } from "../support/command.js";

export const read = (path) => readFileSync(join(ROOT, path), "utf8");
const docs = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));
export const pages = ["README.md", ...docs.map((name) => `docs/${name}`)];

export const blocksOf = (page) =>
  Array.from(read(page).matchAll(/^(`{3,})(\w+)(?: file=(\S+))?\n([^]*?)^\1$/gm), (match) => ({
    language: match[2],
    file: match[3],
    code: match[4],
  }));

/** A project that has this package installed, and those that the examples use. */
export function project() {
  const folder = folderWith({ "package.json": '{ "type": "module" }' });
  mkdirSync(folder.path("node_modules/.bin"), { recursive: true });
  symlinkSync(ROOT, folder.path("node_modules/header-config"));
  for (const name of [
    "zod",
    "tsx",
    "smol-toml",
    "@eslint",
    "@types",
    ".bin/tsx",
    ".bin/esbuild",
    ".bin/eslint",
    ".bin/peggy",
    ".bin/prettier",
  ]) {
    symlinkSync(join(ROOT, "node_modules", name), folder.path(`node_modules/${name}`));
  }
  symlinkSync(CLI, folder.path("node_modules/.bin/header-config"));
  return folder;
}
