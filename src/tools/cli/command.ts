import { createRequire } from "node:module";
import { dirname } from "node:path";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { SchemaSource } from "../schema-comment/layer-schema.js";
import type { SchemaFiles } from "../schema-comment/schema-files.js";

export const SUCCESS = 0;
/** An invalid file or a missing key. */
export const INVALID = 1;
/** Wrong usage, or a file that cannot be read or written. */
export const TROUBLE = 2;

export interface Flag {
  help: string;
  /** The name of the value that the flag takes, or all the values that it accepts. */
  value?: string | string[];
  short?: string;
}

/** A flag that takes no value has the empty string. */
export type Flags = Map<string, string>;

export interface Invocation {
  /** As many as `Command.operands` asks for, which for `[FILE...]` can be none. */
  operands: [string, ...string[]];
  flags: Flags;
  options: ResolvedOptions;
}

export interface Command {
  summary: string;
  /** Such as `FILE KEY`, `FILE...` for one or more, or `[FILE...]` for any number. */
  operands: string;
  flags?: Record<string, Flag>;
  notes?: string;
  example: string;
  /** Resolves to the exit status. */
  run(invocation: Invocation): Promise<number>;
}

/** Stops the command with a message and the status `TROUBLE`. */
export class CommandError extends Error {}

/** A `CommandError` that reading the help would have avoided. */
export class UsageError extends CommandError {}

/** Loads a file that is built beside the command, so that its libraries slow no other command. */
export function loadBundle(name: "convert" | "server"): unknown {
  return createRequire(__filename)(`./${name}.cjs`);
}

let schemaFiles: SchemaFiles | undefined;

/** The schemas that a file's mark can name. Only this waits for jsonc-parser to fill its tables. */
export async function schemasOf(file: string): Promise<SchemaSource> {
  schemaFiles ??= new (await import("../schema-comment/schema-files.js")).SchemaFiles();
  return schemaFiles.from(dirname(file));
}
