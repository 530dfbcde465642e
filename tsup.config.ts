import { readdirSync, readFileSync } from "node:fs";
import type { Plugin } from "esbuild";
import { defineConfig, type Options } from "tsup";

/** Ends each bundle with the licence of every package that has code in it. */
export const licenceNotices: Plugin = {
  name: "licence-notices",
  setup(build) {
    build.initialOptions.metafile = true;
    build.onEnd(({ metafile, outputFiles = [] }) => {
      for (const [index, { inputs }] of Object.values(metafile?.outputs ?? {}).entries()) {
        const used = Object.keys(inputs).filter((path) => inputs[path]!.bytesInOutput > 0);
        const folders = used.flatMap(
          (path) => /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [],
        );
        const file = outputFiles[index]!;
        file.contents = Buffer.from(
          file.text + [...new Set(folders)].sort().map(noticeOf).join(""),
        );
      }
    });
  },
};

function noticeOf(folder: string): string {
  const { name, version } = JSON.parse(readFileSync(`${folder}/package.json`, "utf8")) as Record<
    string,
    string
  >;
  const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
  if (!licence) throw new Error(`${name} has no licence file`);
  const text = readFileSync(`${folder}/${licence}`, "utf8").replaceAll("\r", "").trim();
  return `\n/*! This file includes ${name} ${version}:\n\n${text.replaceAll("*/", "* /")}\n*/\n`;
}

/** Node imports ASCII sooner. esbuild escapes the other characters in strings, but not in patterns. */
const asciiOnly: Plugin = {
  name: "ascii-only",
  setup(build) {
    const escape = (unit: string): string =>
      `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
    build.onEnd(({ outputFiles = [] }) => {
      for (const file of outputFiles)
        file.contents = Buffer.from(file.text.replace(/[\x80-\uffff]/g, escape));
    });
  },
};

/** One CommonJS file with all that it needs, because Node starts that sooner than a graph of modules. */
export const program: Options = {
  format: "cjs",
  target: "node20",
  removeNodeProtocol: false,
  esbuildPlugins: [licenceNotices],
  esbuildOptions(options) {
    // The CommonJS build of jsonc-parser cannot be bundled.
    options.mainFields = ["module", "main"];
  },
};

export default defineConfig([
  {
    entry: ["src/core.ts", "src/index.ts", "src/node.ts", "src/prettier.ts"],
    format: ["esm", "cjs"],
    target: "es2022",
    // Each entry is one file, because most of a first read is the time it takes to import.
    splitting: false,
    esbuildPlugins: [asciiOnly],
    // The Standard Schema types are copied in, so that users need not install them.
    dts: { resolve: ["@standard-schema/spec"] },
    // `npm test` builds no declarations, and leaves those that are there.
    clean: ["!{cli,convert,server}.cjs", "!*.d.{ts,cts}", "!bundler/**"],
    removeNodeProtocol: false,
  },
  {
    // Bundlers choose these by the "module" condition. They share chunks, so a bundle holds one parser.
    entry: ["src/core.ts", "src/index.ts", "src/node.ts"],
    outDir: "dist/bundler",
    format: "esm",
    target: "es2022",
    clean: true,
    removeNodeProtocol: false,
  },
  {
    ...program,
    entry: {
      cli: "src/tools/cli/main.ts",
      convert: "src/tools/convert/index.ts",
      server: "src/tools/editor/server.ts",
    },
  },
]);
