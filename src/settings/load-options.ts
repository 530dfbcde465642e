import type { StandardSchemaV1 } from "@standard-schema/spec";
import { diagnose, type Diagnostic } from "../core/diagnostics/diagnostic.js";
import { checkKey } from "../core/semantic/key.js";
import { checkOptional, checkString, kindOf, wrongArgument } from "../core/source/arguments.js";
import type { ReadOptions, Source } from "../core/source/options.js";
import { DEEPEST } from "../core/text/exact-json.js";
import { nearest } from "../core/text/nearest.js";
import { quote, visible } from "../core/text/quote.js";
import type { EnvOptions } from "./env/variables.js";
import type { CoerceOption } from "./prepared-schema.js";
import type { ListMode } from "./replacing.js";
import { isData } from "./settings.js";

/** A file, and whether it may be absent. */
export interface FileChoice {
  path: string | URL;
  optional?: boolean;
}

/** The content of a file that is not on the disk. */
export interface TextLayer {
  text: Source;
  /** What diagnostics and origins call it. Default: such as `<files[0]>`. */
  filename?: string;
  /** A text has neither. They are named so that code can read them from any object in `files`. */
  path?: undefined;
  optional?: undefined;
}

/** What to load, and how. Write `satisfies LoadOptions`, since an annotation forgets the schema's type. */
export interface LoadOptions<
  Schema extends StandardSchemaV1 | undefined = StandardSchemaV1 | undefined,
>
  extends Omit<ReadOptions, "filename">, CoerceOption {
  /** Later files win, key by key. An optional one is skipped if it does not exist. */
  files?: readonly (string | URL | FileChoice | TextLayer)[];
  /** Without this, no variable is read. */
  env?: EnvOptions;
  /** Nested values that win over all else. They keep their types, and `undefined` is skipped. */
  overrides?: object;
  /** Any Standard Schema. Without one, the result is nested strings. */
  schema?: Schema;
  /**
   * Whether a later file's list of objects is merged into an earlier one's item by item, or replaces
   * it. By default it is merged, with a warning if the items are numbered.
   */
  lists?: ListMode;
}

const OPTION_NAMES =
  "files env overrides schema coerce lists encoding separator limits onWarning".split(" ");
const ENV_NAMES = "prefix source aliases fileSuffix ignoreEmpty".split(" ");

export function checkLoadOptions(options: LoadOptions): void {
  if (kindOf(options) !== "object") throw wrongArgument("options", "an object", options);
  const { files = [], env, schema, coerce, lists } = options;
  // A misspelled `file` would otherwise load nothing, in silence.
  const unknown = Object.keys(options).find((name) => !OPTION_NAMES.includes(name));
  if (options.files === undefined && unknown !== undefined) {
    const hint = hintForOption(unknown, OPTION_NAMES, "");
    throw new TypeError(`files is missing, and ${quote(unknown)} is not an option; ${hint}`);
  }
  if (kindOf(files) !== "array") throw wrongArgument("files", "an array", files);
  if (coerce && schema === undefined) throw new TypeError("coerce needs a schema to go with it");
  if (lists !== undefined && lists !== "merge" && lists !== "replace") {
    throw wrongArgument("lists", '"merge" or "replace"', lists);
  }
  checkOptional("env", env, "object");
  if (!env) return;
  checkString("env.prefix", env.prefix);
  checkOptional("env.source", env.source, "object");
  checkOptional("env.aliases", env.aliases, "object");
  for (const [name, key] of Object.entries(env.aliases ?? {})) checkKey(`env.aliases.${name}`, key);
  checkOptional("env.fileSuffix", env.fileSuffix, "string");
  checkOptional("env.ignoreEmpty", env.ignoreEmpty, "boolean");
}

/** An entry with a `path` is a file, whatever else it has. */
export function isTextLayer(file: object): file is TextLayer {
  return "text" in file && (file as Partial<FileChoice>).path === undefined;
}

/** A warning for each option that nothing reads. */
export function unknownOptions(options: LoadOptions): Diagnostic[] {
  const within = (given: object, names: string[], lead: string): Diagnostic[] =>
    Object.entries(given)
      .filter(([name, value]) => value !== undefined && !names.includes(name))
      .map(([name]) => {
        const message = `${quote(lead + name)} is not an option, and is ignored`;
        const hint = hintForOption(name, names, lead);
        return diagnose({ code: "unused-setting", message, hint, isWarning: true }, "<options>");
      });
  const inFiles = (options.files ?? []).flatMap((file, layer) => {
    // A URL may have properties of its own.
    if (typeof file === "string" || "href" in file) return [];
    const names = isTextLayer(file) ? ["text", "filename"] : ["path", "optional"];
    return within(file, names, `files[${layer}].`);
  });
  return [
    ...within(options, OPTION_NAMES, ""),
    ...inFiles,
    ...within(options.env ?? {}, ENV_NAMES, "env."),
  ];
}

function hintForOption(name: string, names: string[], lead: string): string {
  if (lead === "" && ENV_NAMES.includes(name)) return `did you mean ${quote(`env.${name}`)}?`;
  const meant = nearest(name, names);
  return meant
    ? `did you mean ${quote(lead + meant)}?`
    : `the options here are ${names.join(", ")}`;
}

/** Checks the `overrides`, and copies them without the keys that are `undefined`. */
export function overridesIn(given: unknown, hasSchema: boolean): object {
  if (!isData(given) || Array.isArray(given))
    throw wrongArgument("overrides", "a plain object", given);
  return copyOf(given, ["overrides"], hasSchema) ?? {};
}

function copyOf(value: unknown, path: string[], hasSchema: boolean, isInList = false): unknown {
  // With no schema a list becomes its JSON, which would have `null` for `NaN` and `Infinity`.
  if (isInList && !hasSchema && typeof value === "number" && !Number.isFinite(value))
    throw new TypeError(
      `${visible(path.join("."))} must be a finite number, as its list becomes JSON`,
    );
  if (value === null || /undefined|string|number|boolean/.test(typeof value)) return value;
  if (!isData(value)) {
    const expected = "a string, a number, a boolean, null, an array or a plain object";
    throw wrongArgument(visible(path.join(".")), expected, value);
  }
  // They may be as deep as JSON in a variable. Something that holds itself is deeper.
  if (path.length > DEEPEST)
    throw new TypeError(`overrides.${visible(path[1]!)} holds itself, or nests too deeply`);
  if (Array.isArray(value)) {
    // An item keeps its place, so only those at the end are left out.
    const items = value.slice(0, value.findLastIndex((item) => item !== undefined) + 1);
    return Array.from(items, (item, index) => {
      const copy = copyOf(item, [...path, String(index)], hasSchema, true);
      return copy === undefined && item !== undefined ? {} : copy;
    });
  }
  const all = Object.entries(value).map(
    ([name, member]) => [name, copyOf(member, [...path, name], hasSchema, isInList)] as const,
  );
  const kept = all.filter(([, member]) => member !== undefined);
  // `{ Tls: { cert: undefined } }` is a flag that was not given, and must not bring `Tls` about.
  return kept.length === 0 && all.length > 0 ? undefined : Object.fromEntries(kept);
}
