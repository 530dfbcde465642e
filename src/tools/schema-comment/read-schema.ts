import { parse, type ParseError } from "jsonc-parser";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ConfigError } from "../../core/diagnostics/config-error.js";
import { systemReason } from "../../node/messages.js";
import { readBytesSync } from "../../node/read-bytes.js";
import { isObject, type JsonSchema } from "../../schema/json-schema/json-schema.js";
import { textOf } from "../../core/source/decode.js";
import { resolveOptions } from "../../core/source/options.js";
import { LineCounter } from "../../core/text/line-counter.js";
import { withoutBomAndFinalNewline } from "../../core/text/position.js";

/** A URL, or a path on another machine. A drive's letter is no scheme. */
const REMOTE = /^[a-z][a-z\d+.-]+:|^[\\/]{2}/i;

/** The path that a name or a `file:` URL means in `folder`, unless it is not on this machine. */
export function localPath(name: string, folder: string): string | undefined {
  try {
    const base = pathToFileURL(`${folder}/`);
    const path = /^file:/i.test(name) ? fileURLToPath(new URL(name, base)) : name;
    return REMOTE.test(path) ? undefined : resolve(folder, path);
  } catch {
    return undefined;
  }
}

/** Why a file gives no schema. `reason` quotes nothing of it, since it can be any file at all. */
export interface ReadFailure {
  kind: "unreadable" | "invalid";
  reason: string;
}

export function readSchema(path: string): { json: JsonSchema } | ReadFailure {
  const options = resolveOptions();
  let text: string;
  try {
    // Reading a pipe could wait for ever.
    if (!statSync(path).isFile()) return { kind: "unreadable", reason: "it is not a regular file" };
    text = withoutBomAndFinalNewline(textOf(readBytesSync(path, options), options));
  } catch (error) {
    const reason =
      error instanceof ConfigError ? error.diagnostics[0]!.message : systemReason(error);
    return { kind: "unreadable", reason };
  }
  const errors: ParseError[] = [];
  const json: unknown = parse(text, errors, { allowTrailingComma: true });
  if (errors[0]) {
    const { line } = new LineCounter(text).pointAt(errors[0].offset);
    return { kind: "invalid", reason: `it is not JSON on line ${line}` };
  }
  return isObject(json) ? { json } : { kind: "invalid", reason: "it is not an object" };
}
