import { TRANSFORMED, UNCHECKED } from "../schema/json-schema/json-schema.js";
import { Expectation } from "../schema/typing/expectation.js";
import { follow, type FollowOptions } from "../schema/typing/follow.js";
import { isText } from "../schema/typing/given.js";
import type { TypedNode } from "../schema/typing/typed-node.js";
import type { Merged } from "./merge-layers.js";
import { expectedAt } from "./paths.js";
import type { SchemaFacts } from "./prepared-schema.js";
import { isData, type Setting } from "./settings.js";

export type SettingNode = TypedNode<Setting>;

/** Merged settings beside what their schema expects of them. All reports are made from this. */
export interface TypedSettings extends Merged {
  schema: SchemaFacts | undefined;
  /** Whether the schema is given the tree's values, and not the texts. */
  coerces: boolean;
  tree: SettingNode;
  /** The names that are errors already, and so need no warning. */
  refused: Set<SettingNode>;
}

export function typeSettings(
  settings: Omit<TypedSettings, "tree" | "refused">,
  walk: FollowOptions,
): TypedSettings {
  const expected = settings.schema?.expected ?? Expectation.of();
  return { ...settings, tree: follow<Setting>(settings.root, expected, walk), refused: new Set() };
}

/** The members that the schema gets. Without `coerce`, a text has none. */
export function membersOf(
  { coerces }: TypedSettings,
  node: SettingNode,
): Map<string, SettingNode> | undefined {
  return coerces || !isText(node.given) ? node.members : undefined;
}

/** The member of the schema's output that came from a member of its input, if that can be told. */
export function outputOf(
  output: unknown,
  { name, index }: SettingNode,
): { value: unknown } | undefined {
  const key = Array.isArray(output) ? index : name;
  const isThere = isData(output) && Object.hasOwn(output, key);
  return isThere ? { value: Reflect.get(output, key) } : undefined;
}

/**
 * Whether a member has no effect, given its section's `output`. Under `{ host } | { host, port }`, Zod
 * takes the first alternative that fits, and drops `port`.
 */
export function isDropped(
  { schema }: TypedSettings,
  member: SettingNode,
  output: unknown,
): boolean {
  const section = member.parent!;
  if (section.type !== "object" || outputOf(output, member)) return false;
  const { expected } = section;
  if (expected.statusOf(member.name) === "unused") return true;
  if (!schema?.tellsOfTransforms) return false;
  const isOnlyInAlternatives =
    expected.names.has(member.name) && member.expected.certainRules.length === 0;
  return isOnlyInAlternatives && isData(output) && !mayBeTransformed(section);
}

/** Whether a transform, a preprocess or a `catch` is on a section, or on one above it. */
function mayBeTransformed({ expected, parent }: SettingNode): boolean {
  const isOwn = [TRANSFORMED, UNCHECKED].some((keyword) => expected.keyword(keyword).length > 0);
  return isOwn || (!!parent && mayBeTransformed(parent));
}

/** How far a path leads in the settings, and the steps that go on from there. */
export interface Reach {
  node: SettingNode;
  rest: string[];
}

export function reachOf(
  tree: SettingNode,
  path: readonly string[],
  memberAt = (node: SettingNode, step: string): SettingNode | undefined => node.members?.get(step),
): Reach {
  let node = tree;
  for (const [depth, step] of path.entries()) {
    const member = memberAt(node, step);
    if (!member) return { node, rest: path.slice(depth) };
    node = member;
  }
  return { node, rest: [] };
}

/** What is expected at a path, with what is there, if anything. */
export interface Found {
  expected: Expectation;
  typed: SettingNode | undefined;
}

/** As far as the settings go, they have settled the unions on the way. */
export function findAt({ tree }: TypedSettings, path: readonly string[]): Found {
  const { node, rest } = reachOf(tree, path);
  return { expected: expectedAt(rest, node.expected), typed: rest.length > 0 ? undefined : node };
}
