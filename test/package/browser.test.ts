import { runInNewContext } from "node:vm";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleForBrowser } from "../bench/bundle.js";

test("the main entry runs where no Node global exists", async () => {
  const program = `${await bundleForBrowser("*")}
    const text = "# A\\nk v\\n名 1\\n名 2";
    const { diagnostics } = library.parse(text, { recover: true });
    JSON.stringify([
      [typeof process, typeof Buffer, typeof require, typeof global],
      [...library.toFlatMap(new Uint8Array([107, 32, 128]), { encoding: "windows-1252" })],
      library.formatDiagnostics(diagnostics, text).split("\\n")[6],
      library.renderHeader(library.sections(text)[1].header),
    ]);`;
  expect(JSON.parse(runInNewContext(program, { TextDecoder }))).toEqual([
    Array(4).fill("undefined"),
    [["k", "€"]],
    "   | ^^",
    "<h1>A</h1>",
  ]);
});

test("toFlatMap alone is under 16 kB, minified and gzipped", async () => {
  expect(gzipSync(await bundleForBrowser("{ toFlatMap }")).length).toBeLessThan(16_000);
});
