import { checkLayer } from "../../src/tools/schema-comment/check-layer.js";
import { SchemaFiles } from "../../src/tools/schema-comment/schema-files.js";
import { resolveOptions } from "../../src/core/source/options.js";
import { folderWith } from "./command.js";

/** The diagnostics of a text, in a folder whose `s.json` is `schema`. */
export function found(text, schema) {
  const json = typeof schema === "string" ? schema : JSON.stringify(schema);
  const { cwd } = folderWith({ "s.json": json });
  return checkLayer(text, resolveOptions(), new SchemaFiles().from(cwd)).diagnostics;
}
