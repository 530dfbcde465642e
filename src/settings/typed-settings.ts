import { Expectation } from "../schema/expectation.js";
import { follow, type Typed } from "../schema/follow.js";
import type { Subject, Walk } from "../schema/subject.js";
import type { Variables } from "./env/variables.js";
import type { SchemaFacts } from "./prepared-schema.js";
import type { Setting, Settings } from "./settings.js";

/** Merged settings beside what their schema expects of them. All reports are made from this. */
export interface TypedSettings {
  settings: Settings;
  /** Present if the environment was read. */
  variables: Variables | undefined;
  schema: SchemaFacts | undefined;
  /** Whether the schema is given the tree's values, and not the texts. */
  coerces: boolean;
  tree: Typed;
}

export function typeSettings(given: Omit<TypedSettings, "tree">, walk: Walk): TypedSettings {
  const { settings, schema, coerces } = given;
  const expected = schema?.expected ?? Expectation.of();
  const tree = follow(settings.root, expected, walk, coerces ? schema?.preprocessors : undefined);
  return { ...given, tree };
}

/** The setting that a subject is, or whose text it is an item or a JSON member of. */
export function settingOf(subject: Subject): Setting {
  return isSetting(subject) ? (subject.given as Setting) : settingOf(subject.parent!);
}

export function isSetting({ given }: Subject): boolean {
  return "place" in given;
}

/** The members that the schema gets. Without `coerce`, a text has none. */
export function membersOf(
  { coerces }: TypedSettings,
  typed: Typed,
): Map<string, Typed> | undefined {
  return coerces || typeof typed.instance.subject.given.value === "object"
    ? typed.members
    : undefined;
}

/** The member of the schema's output that came from a member of its input, if that can be told. */
export function outputOf(
  output: unknown,
  { name, index }: Subject,
): { value: unknown } | undefined {
  const key = Array.isArray(output) ? index : name;
  const isThere = isData(output) && Object.hasOwn(output, key);
  return isThere ? { value: Reflect.get(output, key) } : undefined;
}

/** An array or a plain object. A schema may also give a date, a URL or a client. */
export function isData(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}
