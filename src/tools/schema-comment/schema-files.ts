import { parse, type ParseError } from "jsonc-parser";
import { statSync } from "node:fs";
import { dirname, relative, resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { ConfigError } from "../../core/diagnostics/config-error.js";
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { unlessThrown } from "../../core/prelude.js";
import { schemaNameIn } from "../../core/semantic/mark.js";
import { textOf } from "../../core/source/decode.js";
import { resolveOptions } from "../../core/source/options.js";
import { LineCounter } from "../../core/text/line-counter.js";
import { withoutBomAndFinalNewline } from "../../core/text/position.js";
import { readBytesSync } from "../../node/read-bytes.js";
import { systemReason } from "../../node/system.js";
import { isObject, type JsonSchema } from "../../schema/json-schema/json-schema.js";
import { unescaped, type LoadReference } from "../../schema/json-schema/references.js";
import type { Pattern } from "../../schema/json-schema/rules.js";
import {
  invalidSchema,
  layerSchema,
  TOO_DEEP,
  type LayerSchema,
  type SchemaSource,
} from "./layer-schema.js";
import { timedPattern } from "./timed-patterns.js";

const NOT_LOCAL = "is not a local file, and nothing is fetched";

/** Each file that was read for a schema, or looked for, with its state on disk at that time. */
type FilesRead = Map<string, { stamp: string; content: Content }>;

/** Reads the JSON Schemas that marks name, and keeps each until one of its files changes. */
export class SchemaFiles {
  private readonly known = new Map<string, { reads: FilesRead; loaded: LayerSchema | Problem }>();

  /** The schemas of a file in `folder`. */
  from(folder: string): SchemaSource {
    return (argument) => {
      const name = schemaNameIn(argument);
      if (!name) return invalidSchema("mark", "this comment names no schema");
      const path = localPath(name, folder);
      if (path === undefined) return invalidSchema("remote", `the schema ${NOT_LOCAL}`);
      if (!this.known.has(path)) {
        const reads: FilesRead = new Map();
        this.known.set(path, { reads, loaded: loadUnlessTooDeep(path, reads) });
      }
      return this.known.get(path)!.loaded;
    };
  }

  /** Forgets the schemas that have changed, and tells whether there were any. */
  refresh(): boolean {
    const { size } = this.known;
    for (const [path, { reads }] of this.known) {
      if ([...reads].some(([file, { stamp }]) => stampOf(file) !== stamp)) this.known.delete(path);
    }
    return this.known.size < size;
  }
}

function loadUnlessTooDeep(path: string, reads: FilesRead): LayerSchema | Problem {
  try {
    return load(path, reads);
  } catch (error) {
    if (error instanceof RangeError) return TOO_DEEP;
    throw error;
  }
}

function load(rootPath: string, reads: FilesRead): LayerSchema | Problem {
  const read = (path: string): Content => {
    if (!reads.has(path)) reads.set(path, { stamp: stampOf(path), content: readSchema(path) });
    return reads.get(path)!.content;
  };

  const root = read(rootPath);
  if (!("json" in root)) {
    const lead = root.kind === "invalid" ? "the schema is invalid" : "cannot read the schema";
    return invalidSchema(root.kind, `${lead}: ${root.reason}`);
  }
  const folder = dirname(rootPath);
  const files = new Map<JsonSchema, string>();
  const failures = new Map<string, string>();
  const loadReference: LoadReference = (address, from) => {
    const name = /^file:/i.test(address) ? address : unescaped(address);
    const path = localPath(name, resolve(folder, dirname(files.get(from) ?? "")));
    const content = path === undefined ? { reason: `it ${NOT_LOCAL}` } : read(path);
    if (!("json" in content)) return void failures.set(address, content.reason);
    if (path !== rootPath) files.set(content.json, relative(folder, path!));
    return content.json;
  };
  const slowPatterns = new Set<string>();
  const patternOf = (source: string): Pattern => timedPattern(source, slowPatterns);
  return layerSchema(root.json, { loadReference, patternOf, files, failures, slowPatterns });
}

function stampOf(path: string): string {
  const stats = unlessThrown(() => statSync(path));
  return stats ? [stats.ino, stats.size, stats.mtimeMs, stats.ctimeMs].join() : "absent";
}

/** A URL, or a path on another machine. A drive's letter is no scheme. */
const REMOTE = /^[a-z][a-z\d+.-]+:|^[\\/]{2}/i;

/** The path that a name or a `file:` URL means in `folder`, unless it is not on this machine. */
function localPath(name: string, folder: string): string | undefined {
  const ofUrl = (): string => fileURLToPath(new URL(name, pathToFileURL(`${folder}/`)));
  const path = /^file:/i.test(name) ? unlessThrown(ofUrl) : name;
  return path === undefined || REMOTE.test(path) ? undefined : resolve(folder, path);
}

/** A file's schema, or why it has none. `reason` quotes nothing of it, since it can be any file at all. */
type Content = { json: JsonSchema } | { kind: "unreadable" | "invalid"; reason: string };

function readSchema(path: string): Content {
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
