// Packs out/header-config.vsix. `npm run vsix` installs the packer and builds the server first.
import { execFileSync } from "node:child_process";
import { copyFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, resolve } from "node:path";
import { build } from "tsup";
import { version } from "../../../../package.json";
import { program } from "../../../../tsup.config.js";
import manifest from "./manifest.json";

const SOURCE = "src/tools/editor/vscode";
const STAGE = "out/vscode";

rmSync(STAGE, { recursive: true, force: true });
await build({
  ...program,
  config: false,
  entry: [`${SOURCE}/extension.ts`],
  external: ["vscode"],
  outDir: STAGE,
});

const own = ["README.md", "highlighting.json", "language-configuration.json"];
for (const path of ["LICENSE", "dist/server.cjs", ...own.map((name) => `${SOURCE}/${name}`)]) {
  copyFileSync(path, `${STAGE}/${basename(path)}`);
}
writeFileSync(`${STAGE}/package.json`, JSON.stringify({ ...manifest, version }, null, 2));

const vsce = createRequire(resolve(SOURCE, "packer/package.json")).resolve("@vscode/vsce/vsce");
const flags = ["--no-dependencies", "--allow-missing-repository", "--out", "../header-config.vsix"];
execFileSync(process.execPath, [vsce, "package", ...flags], { cwd: STAGE, stdio: "inherit" });
