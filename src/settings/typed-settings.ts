import { Expectation } from "../schema/typing/expectation.js";
import { follow, type TypedNode } from "../schema/typing/follow.js";
import { isText } from "../schema/typing/given.js";
import type { RawNode, WalkOptions } from "../schema/typing/raw-node.js";
import type { Variables } from "./env/variables.js";
import type { SchemaFacts } from "./prepared-schema.js";
import { isData, type Setting, type Settings } from "./settings.js";

/** Merged settings beside what their schema expects of them. All reports are made from this. */
export interface TypedSettings {
  settings: Settings;
  /** Present if the environment was read. */
  variables: Variables | undefined;
  schema: SchemaFacts | undefined;
  /** Whether the schema is given the tree's values, and not the texts. */
  coerces: boolean;
  tree: TypedNode;
}

export function typeSettings(given: Omit<TypedSettings, "tree">, walk: WalkOptions): TypedSettings {
  const { settings, schema, coerces } = given;
  const expected = schema?.expected ?? Expectation.of();
  const tree = follow(settings.root, expected, walk, coerces ? schema?.preprocessors : undefined);
  return { ...given, tree };
}

/** The setting that a node is, or whose text it is an item or a JSON member of. */
export function settingOf(raw: RawNode): Setting {
  return isSetting(raw) ? (raw.given as Setting) : settingOf(raw.parent!);
}

export function isSetting({ given }: RawNode): boolean {
  return "place" in given;
}

/** The members that the schema gets. Without `coerce`, a text has none. */
export function membersOf(
  { coerces }: TypedSettings,
  typed: TypedNode,
): Map<string, TypedNode> | undefined {
  return coerces || !isText(typed.instance.raw.given) ? typed.members : undefined;
}

/** The member of the schema's output that came from a member of its input, if that can be told. */
export function outputOf(
  output: unknown,
  { name, index }: RawNode,
): { value: unknown } | undefined {
  const key = Array.isArray(output) ? index : name;
  const isThere = isData(output) && Object.hasOwn(output, key);
  return isThere ? { value: Reflect.get(output, key) } : undefined;
}

/** What is expected at a path, with what is there, if anything. */
export interface Found {
  expected: Expectation;
  typed: TypedNode | undefined;
}

/** As far as the settings go, they have settled the unions on the way. */
export function findAt({ tree }: TypedSettings, path: readonly string[]): Found {
  let found: Found = { expected: tree.expected, typed: tree };
  for (const name of path) {
    const typed = found.typed?.members?.get(name);
    found = { expected: typed?.expected ?? found.expected.member(name), typed };
  }
  return found;
}
