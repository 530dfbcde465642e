import { mkdirSync, readFileSync, symlinkSync, unlinkSync } from "node:fs";
import { promisify } from "node:util";
import * as esbuild from "esbuild";
import * as vite from "vite";
import { describe, expect, test } from "vitest";
import webpack from "webpack";
import { folderWith, printed, ROOT } from "../support/command.js";

// A URL, a legacy encoding and a file between them need each of the built-in modules that we load.
const USE = `
  const url = new URL("file://" + process.cwd() + "/config.md");
  const value = readConfigSync(url, { encoding: "latin1" }).get("k");
  readConfig("gone.md").catch((error) => console.log(value, error instanceof ConfigError));`;
const USE_ALL = `
  console.log(parse("k v").type, format("k  v").trim(), typeof readConfigSync);`;
const NAMES = "{ ConfigError, readConfig, readConfigSync }";
const FILES = {
  "config.md": Buffer.from("k é\n", "latin1"),
  "imports.mjs": `import ${NAMES} from "header-config/node";${USE}`,
  "requires.cjs": `const ${NAMES} = require("header-config/node");${USE}`,
  "all.mjs": `import { parse } from "header-config/core";
    import { format } from "header-config";
    import { readConfigSync } from "header-config/node";${USE_ALL}`,
  "all.cjs": `const { parse } = require("header-config/core");
    const { format } = require("header-config");
    const { readConfigSync } = require("header-config/node");${USE_ALL}`,
  "node-20.15.cjs": "delete process.getBuiltinModule;",
};

type Job = { cwd: string; entry: string; output: string; isModule: boolean };

/** Each bundles `entry` for Node into `out/`, and gives its warnings and errors. */
const BUNDLERS = {
  async webpack({ cwd, entry, output, isModule }: Job) {
    const stats = await promisify(webpack)({
      mode: "production",
      target: "node20",
      context: cwd,
      entry: `./${entry}`,
      experiments: { outputModule: isModule },
      optimization: { minimize: false },
      output: { path: `${cwd}/out`, filename: output, module: isModule },
    });
    const { warnings, errors } = stats.compilation;
    return [...warnings, ...errors].map(({ message }) => message);
  },

  async esbuild({ cwd, entry, output, isModule }: Job) {
    const { warnings } = await esbuild.build({
      absWorkingDir: cwd,
      entryPoints: [entry],
      bundle: true,
      platform: "node",
      format: isModule ? "esm" : "cjs",
      outfile: `out/${output}`,
    });
    return warnings.map(({ text }) => text);
  },

  async vite({ cwd, entry, output, isModule }: Job) {
    const warnings = [];
    await vite.build({
      root: cwd,
      logLevel: "silent",
      ssr: { noExternal: true },
      build: {
        ssr: entry,
        outDir: "out",
        rollupOptions: {
          onwarn: ({ message }) => warnings.push(message),
          output: { format: isModule ? "es" : "cjs", entryFileNames: output },
        },
      },
    });
    return warnings;
  },
};

describe.each(Object.entries(BUNDLERS))("%s", (_name, bundle) => {
  test.each([
    ["imports.mjs", "bundle.mjs"],
    ["imports.mjs", "bundle.cjs"],
    ["requires.cjs", "bundle.cjs"],
  ])("makes of %s, with no warning, a %s that needs no getBuiltinModule", async (entry, output) => {
    const { cwd, path, exec } = folderWith(FILES);
    mkdirSync(path("node_modules"));
    symlinkSync(ROOT, path("node_modules/header-config"));
    expect(await bundle({ cwd, entry, output, isModule: output.endsWith(".mjs") })).toEqual([]);

    unlinkSync(path("node_modules/header-config"));
    for (const flags of [[], ["-r", "./node-20.15.cjs"]]) {
      expect(exec(process.execPath, [...flags, `out/${output}`])).toEqual(printed("é true\n"));
    }
  });

  test.each(["all.mjs", "all.cjs"])("puts one parser in the bundle of %s", async (entry) => {
    const { cwd, path, exec } = folderWith(FILES);
    mkdirSync(path("node_modules"));
    symlinkSync(ROOT, path("node_modules/header-config"));
    expect(await bundle({ cwd, entry, output: "bundle.cjs", isModule: false })).toEqual([]);

    const code = readFileSync(path("out/bundle.cjs"), "utf8");
    expect(code.match(/this fence is the value of no key/g)).toHaveLength(1);
    expect(exec(process.execPath, ["out/bundle.cjs"])).toEqual(printed("document k v function\n"));
  });
});
