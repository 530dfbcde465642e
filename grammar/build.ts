import { readFileSync, writeFileSync } from "node:fs";
import peggy from "peggy";
import { plainLoops } from "./plugin/index.js";

const grammarSource = "header-config.peggy";

const parser = peggy.generate(readFileSync(new URL(grammarSource, import.meta.url), "utf8"), {
  grammarSource,
  allowedStartRules: ["Nodes", "FreeText", "HeaderLine", "IsKey", "IsOneLineValue"],
  output: "source",
  plugins: [plainLoops],
});

writeFileSync(new URL("parser.js", import.meta.url), parser);
