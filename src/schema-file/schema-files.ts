import type { StandardSchemaV1 } from "@standard-schema/spec";
import { statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { diagnosticsOf } from "../diagnostics/config-error.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { systemReason } from "../diagnostics/messages/files.js";
import { invalidSchema } from "../diagnostics/messages/schema-file.js";
import { readBytesSync } from "../files/read-bytes.js";
import { isObject, type JsonSchema } from "../schema/json-schema.js";
import { contractOf, type Contract } from "../settings/contract.js";
import { textOf } from "../source/decode.js";
import { resolveOptions } from "../source/options.js";
import { withoutWrapping } from "../text/position.js";

/** A schema that is ready for use, or why it is not. */
export type Loaded =
  { contract: Contract; problem?: never } | { problem: Problem; contract?: never };

/** Gives the schema that a mark's setting names. */
export type SchemaSource = (setting: string) => Loaded;

/** A URL of any scheme but `file`, or a path on another machine. A drive's letter is no scheme. */
const REMOTE = /^(?!file:\/\/\/)[a-z][a-z\d+.-]+:|^[\\/]{2}/i;

/** Reads the JSON Schema files that marks name, and keeps each until it changes on disk. */
export class SchemaFiles {
  private readonly known = new Map<string, { stamp: string; loaded: Loaded }>();

  constructor(private readonly compile: (json: JsonSchema) => StandardSchemaV1) {}

  /** The schemas of a file in `folder`. */
  from(folder: string): SchemaSource {
    return (setting) => {
      const name = /^schema\s*=\s*(["']?)(.+)\1$/.exec(setting)?.[2];
      if (!name) return { problem: invalidSchema("mark", "this comment names no schema") };
      if (REMOTE.test(name))
        return {
          problem: invalidSchema(
            "remote",
            "the schema is not a local file, and nothing is fetched",
          ),
        };
      try {
        return this.at(resolve(folder, /^file:/i.test(name) ? fileURLToPath(name) : name));
      } catch (error) {
        return unreadable(systemReason(error));
      }
    };
  }

  /** Forgets the schemas that have changed, and tells whether there were any. */
  refresh(): boolean {
    const stale = [...this.known].filter(([path, { stamp }]) => stampOf(path) !== stamp);
    for (const [path] of stale) this.known.delete(path);
    return stale.length > 0;
  }

  private at(path: string): Loaded {
    if (!this.known.has(path))
      this.known.set(path, { stamp: stampOf(path), loaded: this.load(path) });
    return this.known.get(path)!.loaded;
  }

  private load(path: string): Loaded {
    const options = resolveOptions();
    let text: string;
    try {
      // Reading a pipe could wait for ever.
      if (!statSync(path).isFile()) return unreadable("it is not a regular file");
    } catch (error) {
      return unreadable(systemReason(error));
    }
    try {
      text = withoutWrapping(textOf(readBytesSync(path, options), options));
    } catch (caught) {
      return unreadable(diagnosticsOf(caught)[0]!.message);
    }
    return this.parse(text);
  }

  private parse(text: string): Loaded {
    let json: unknown;
    try {
      json = JSON.parse(text);
    } catch (error) {
      // The message may quote the file, which can be any file at all.
      const offset = /at position (\d+)/.exec(String(error))?.[1];
      const line = offset && ` on line ${text.slice(0, Number(offset)).split("\n").length}`;
      return invalid(`it is not JSON${line ?? ""}`);
    }
    if (!isObject(json)) return invalid("it is not an object");
    try {
      return { contract: contractOf(this.compile(json), json) };
    } catch (error) {
      return invalid((error as Error).message);
    }
  }
}

function stampOf(path: string): string {
  try {
    const { ino, size, mtimeMs, ctimeMs } = statSync(path);
    return [ino, size, mtimeMs, ctimeMs].join();
  } catch {
    return "absent";
  }
}

function unreadable(reason: string): Loaded {
  return { problem: invalidSchema("unreadable", `cannot read the schema: ${reason}`) };
}

export function invalid(reason: string): Loaded & { problem: Problem } {
  return { problem: invalidSchema("invalid", `the schema is invalid: ${reason}`) };
}
