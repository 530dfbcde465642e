import { statSync } from "node:fs";
import { dirname, relative } from "node:path";
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { invalidSchema, NOT_LOCAL, TOO_DEEP } from "./messages.js";
import type { JsonSchema } from "../../schema/json-schema/json-schema.js";
import { unescaped, type LoadReference } from "../../schema/json-schema/references.js";
import { schemaNameIn } from "../../core/semantic/mark.js";
import { layerSchema, type LayerSchema, type SchemaSource } from "./layer-schema.js";
import { localPath, readSchema } from "./read-schema.js";
import { timedPattern } from "./timed-patterns.js";

/** The state on disk of each file that was read for a schema, or looked for. */
type Stamps = Map<string, string>;

/** Reads the JSON Schemas that marks name, and keeps each until one of its files changes. */
export class SchemaFiles {
  private readonly known = new Map<string, { stamps: Stamps; loaded: LayerSchema | Problem }>();

  /** The schemas of a file in `folder`. */
  from(folder: string): SchemaSource {
    return (argument) => {
      const name = schemaNameIn(argument);
      if (!name) return invalidSchema("mark", "this comment names no schema");
      const path = localPath(name, folder);
      if (path === undefined) return invalidSchema("remote", `the schema ${NOT_LOCAL}`);
      if (!this.known.has(path)) {
        const stamps: Stamps = new Map();
        this.known.set(path, { stamps, loaded: loadUnlessTooDeep(path, stamps) });
      }
      return this.known.get(path)!.loaded;
    };
  }

  /** Forgets the schemas that have changed, and tells whether there were any. */
  refresh(): boolean {
    const { size } = this.known;
    for (const [path, { stamps }] of this.known) {
      if ([...stamps].some(([file, stamp]) => stampOf(file) !== stamp)) this.known.delete(path);
    }
    return this.known.size < size;
  }
}

function loadUnlessTooDeep(path: string, stamps: Stamps): LayerSchema | Problem {
  try {
    return load(path, stamps);
  } catch (error) {
    if (error instanceof RangeError) return invalidSchema("invalid", TOO_DEEP);
    throw error;
  }
}

function load(rootPath: string, stamps: Stamps): LayerSchema | Problem {
  const contents = new Map<string, ReturnType<typeof readSchema>>();
  const paths = new Map<JsonSchema, string>();
  const read = (path: string): ReturnType<typeof readSchema> => {
    if (!contents.has(path)) {
      stamps.set(path, stampOf(path));
      contents.set(path, readSchema(path));
    }
    const content = contents.get(path)!;
    if ("json" in content) paths.set(content.json, path);
    return content;
  };

  const root = read(rootPath);
  if (!("json" in root)) {
    const lead = root.kind === "invalid" ? "the schema is invalid" : "cannot read the schema";
    return invalidSchema(root.kind, `${lead}: ${root.reason}`);
  }
  const files = new Map<JsonSchema, string>();
  const failures = new Map<string, string>();
  const loadReference: LoadReference = (address, from) => {
    const name = /^file:/i.test(address) ? address : unescaped(address);
    const path = localPath(name, dirname(paths.get(from)!));
    const content = path === undefined ? { reason: `it ${NOT_LOCAL}` } : read(path);
    if (!("json" in content)) return void failures.set(address, content.reason);
    if (path !== rootPath) files.set(content.json, relative(dirname(rootPath), path!));
    return content.json;
  };
  const slowPatterns = new Set<string>();
  const patternOf = (source: string): ReturnType<typeof timedPattern> =>
    timedPattern(source, slowPatterns);
  return layerSchema(root.json, { loadReference, patternOf, files, failures, slowPatterns });
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return "absent";
  }
}
