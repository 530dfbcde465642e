import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { checkOptional, wrongArgument } from "./arguments.js";

/** The text of a file, or its bytes. */
export type Source = string | Uint8Array;

/** Bounds on what is read. Past one, the result is a single `limit-exceeded` error. */
export interface Limits {
  /** Characters of a string, or bytes. Default: 64 Mi. */
  maxLength: number;
  /** Default: 2,000,000. */
  maxLines: number;
  /** Headers open at once. Default: 256. */
  maxDepth: number;
  /** Characters of one flat key. Default: 4,096. */
  maxKeyLength: number;
  /** Characters of all flat keys together. Default: 256 Mi. */
  maxTotalKeyLength: number;
}

/** The options that all readers and writers share. */
export interface Options {
  /** The name that diagnostics give the source. */
  filename?: string;
  /** How to decode bytes that have no byte-order mark: a label of the Encoding Standard. */
  encoding?: string;
  /** What joins the parts of a flat key. Default: `":"`. */
  separator?: string;
  limits?: Partial<Limits>;
}

/** The options of readers whose result has no place for warnings. */
export interface ReadOptions extends Options {
  /** Called with each warning, in file order. */
  onWarning?: (warning: Diagnostic) => void;
}

/** Options that are checked, and have their defaults filled in. */
export interface ResolvedOptions extends ReadOptions {
  separator: string;
  limits: Limits;
}

const DEFAULT_LIMITS: Limits = {
  maxLength: 64 * 2 ** 20,
  maxLines: 2_000_000,
  maxDepth: 256,
  // V8 hashes very long strings by their length alone, which makes a Map of them quadratic.
  maxKeyLength: 4096,
  maxTotalKeyLength: 256 * 2 ** 20,
};

export function resolveOptions(options: ReadOptions = {}): ResolvedOptions {
  checkOptional("options", options, "object");
  const { filename, encoding, separator = ":", limits, onWarning } = options;
  checkOptional("options.filename", filename, "string");
  checkOptional("options.encoding", encoding, "string");
  checkOptional("options.limits", limits, "object");
  checkOptional("options.onWarning", onWarning, "function");
  if (typeof separator !== "string" || separator === "") {
    throw wrongArgument("options.separator", "a string that is not empty", separator);
  }
  return { filename, encoding, separator, limits: resolveLimits(limits), onWarning };
}

function resolveLimits(given: Partial<Limits> | undefined): Limits {
  if (!given) return DEFAULT_LIMITS;
  const limits = { ...DEFAULT_LIMITS };
  for (const name of Object.keys(given) as (keyof Limits)[]) {
    if (!Object.hasOwn(limits, name)) {
      throw new TypeError(`options.limits.${name} is not one of ${Object.keys(limits).join(", ")}`);
    }
    const value = given[name];
    if (value === undefined) continue;
    if (!(Number.isInteger(value) && value >= 0) && value !== Infinity) {
      throw wrongArgument(`options.limits.${name}`, "a whole number from 0, or Infinity", value);
    }
    limits[name] = value;
  }
  return limits;
}
