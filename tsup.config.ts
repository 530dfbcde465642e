import { defineConfig } from "tsup";

export default defineConfig([
  {
    entry: ["src/index.ts", "src/node.ts"],
    format: ["esm", "cjs"],
    target: "es2022",
    // The Standard Schema types are copied in, so that users need not install them.
    dts: { resolve: ["@standard-schema/spec"] },
    clean: ["!cli.cjs"],
    removeNodeProtocol: false,
  },
  {
    // One CommonJS file, because Node starts that sooner than a graph of ES modules.
    entry: { cli: "src/cli/main.ts" },
    format: "cjs",
    target: "node20",
    removeNodeProtocol: false,
  },
]);
