import { loadConfigSync } from "../../src/node.js";
import { folderWith } from "./command.js";

/** Loads `texts` as layers, with `coerce`, under the variables of `source` that start with `APP_`. */
export function load(schema, texts, source = {}, { env = {}, ...options } = {}) {
  const { path } = folderWith({ ...texts });
  const warnings = [];
  const loaded = loadConfigSync({
    files: texts.map((_, layer) => path(String(layer))),
    env: { prefix: "APP_", source, ...env },
    schema,
    coerce: true,
    onWarning: (warning) => warnings.push(warning),
    ...options,
  });
  return { ...loaded, warnings, codes: warnings.map(({ code }) => code) };
}
