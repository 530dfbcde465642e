// A JSON Schema can lack a mark that the schema has: ArkType 3 exports none, Zod and Valibot none
// after a transform, and one that the caller gives may have been written by hand.
import type { StandardSchemaV1 } from "@standard-schema/spec";
import { unlessThrown } from "../../core/prelude.js";
import { isObject, type JsonSchema } from "../../schema/json-schema/json-schema.js";
import {
  compile,
  itemRules,
  memberRules,
  propertyRules,
  type Rule,
} from "../../schema/json-schema/rules.js";
import { childrenOf, nodesIn, reach, type LibraryNode } from "../../schema/libraries/nodes.js";
import { rootOf } from "../../schema/libraries/standard.js";
import { Expectation } from "../../schema/typing/expectation.js";
import { isNumber } from "../../schema/typing/given.js";
import { isData } from "../settings.js";
import { declaresSecret, isDeclaredSecret } from "./declared.js";

/** A caller's own JSON Schema with the marks. It may be incomplete, so a key that it lacks is added. */
export function withMarks(given: JsonSchema, schema: StandardSchemaV1): JsonSchema {
  const root = rootOf(schema);
  if (!root || !holdsMark(root)) return given;
  const json = unshared(given) as JsonSchema;
  addMarks(json, schema, { addsKeys: true });
  return json;
}

/**
 * Sets `secret` in `json` wherever the schema's own nodes have a mark. A marked key that an export
 * lacks was made by a transform, from anything in its section, so the whole section is marked.
 */
export function addMarks(
  json: JsonSchema,
  schema: StandardSchemaV1,
  { addsKeys = false } = {},
): void {
  const root = rootOf(schema);
  if (!root || !holdsMark(root)) return;
  const rootRule = compile(json)[0]!;
  const expected = Expectation.of(rootRule);
  // For each node, the sets of rules that it has been seen with, since both may be recursive.
  const seen = new Map(nodesIn(root).map((node) => [node, new Set<string>()]));

  const mark = (rules: Rule[]): void => {
    for (const rule of rules)
      if (!isDeclaredSecret(expected.only(rule))) Object.assign(rule.source, { secret: true });
  };
  const visit = (outermost: LibraryNode, rules: Rule[]): void => {
    const ids = rules.map(({ id }) => id).join();
    if (seen.get(outermost)?.has(ids) !== false) return;
    seen.get(outermost)!.add(ids);
    const nodes = reach([outermost]);
    if (nodes.some(isMarked)) return mark(rules);

    const parts = rules.flatMap((rule) => expected.only(rule).rules);
    for (const [name, member] of nodes.flatMap(membersOf)) {
      if (!holdsMark(member)) continue;
      // `true` and `false` are rules with no object of their own.
      const own = new Set(
        parts.flatMap((part) => rulesFor(part, name)).filter(({ id }) => id >= 0),
      );
      const listed = addsKeys && name && parts.find(({ properties }) => properties);
      if (own.size > 0) visit(member, [...own]);
      else if (listed)
        Object.assign(listed.source.properties as object, { [name]: { secret: true } });
      else mark(rules);
    }
  };
  visit(root, [rootRule]);
}

function holdsMark(node: LibraryNode): boolean {
  return nodesIn(node).some(isMarked);
}

export function isMarked(node: LibraryNode): boolean {
  const source = metadataOf(node);
  return isObject(source) && declaresSecret({ source });
}

/** What its author has noted on it. `zod/mini` keeps that only in the registry that all copies share. */
function metadataOf(node: LibraryNode): unknown {
  if (!node._zod) return node.metadata ?? node.meta;
  const registry = Reflect.get(globalThis, "__zod_globalRegistry") as
    Map<object, unknown> | undefined;
  // Zod cannot bind `meta` to a frozen node.
  return unlessThrown(() => (node as { meta?(): unknown }).meta?.()) ?? registry?.get(node);
}

/** The node for the items of a list, or the values of a record, has no name. */
function membersOf(node: LibraryNode): [name: string | undefined, node: LibraryNode][] {
  const { named, others } = childrenOf(node);
  return [...named, [undefined, others] as const].flatMap(([name, members]) =>
    members.map((member): [typeof name, LibraryNode] => [name, member]),
  );
}

function rulesFor(rule: Rule, name: string | undefined): Rule[] {
  if (name === undefined) return memberRules(rule);
  return [...propertyRules(rule, name), ...(isNumber(name) ? itemRules(rule, Number(name)) : [])];
}

/** A copy in which an object that two settings share has become two. A cycle stays one. */
function unshared(data: unknown, above = new Map<object, object>()): unknown {
  if (!isData(data) || above.has(data)) return above.get(data as object) ?? data;
  const copy = Array.isArray(data) ? [] : { ...data };
  above.set(data, copy);
  for (const [name, member] of Object.entries(data))
    Reflect.set(copy, name, unshared(member, above));
  above.delete(data);
  return copy;
}
