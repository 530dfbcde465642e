// A JSON Schema tells what a schema takes, and nothing of its functions or of what follows them. That
// is read from the library's own nodes, which are never changed here. In Zod, Valibot and ArkType
// alike, a node's definition holds other nodes, and the name of the field tells their role.
import { memoize } from "../../core/prelude.js";
import { entriesIn, listIn } from "../json-schema/json-schema.js";
import type { TypedNode } from "../typing/typed-node.js";

/** A node or its definition, which are one object in Valibot. */
export interface LibraryNode {
  [field: string]: unknown;
  _zod?: { def: LibraryNode; innerType?: LibraryNode };
  _def?: LibraryNode;
  inner?: LibraryNode;
  type?: string;
  in?: LibraryNode;
  wrapped?: LibraryNode;
  effect?: LibraryNode;
  checks?: LibraryNode[];
}

interface Children {
  /** Those for the same value: what a wrapper, a union or a pipe holds, and the checks. */
  same: LibraryNode[];
  /** Those for a member, by its name or its place in a tuple. */
  named: Map<string, LibraryNode[]>;
  /** Those for any other member or item. */
  others: LibraryNode[];
}

const FOR_ANY_MEMBER = /^(?:catchall|element|item|rest|sequence|type|value|valueType)$/;

export function definitionOf(node: LibraryNode): LibraryNode {
  return node._zod?.def ?? node._def ?? node.inner ?? node;
}

export const childrenOf = /* @__PURE__ */ memoize((node: LibraryNode): Children => {
  const children: Children = { same: [], named: new Map(), others: [] };
  for (const field of Object.keys(definitionOf(node))) {
    try {
      const held = contentOf(node, field);
      if (typeof held !== "object" && !isNode(held)) continue;
      const members = membersIn(field, held);
      // Zod 3 has both an array's item and a branded schema in `type`.
      const isForAny = FOR_ANY_MEMBER.test(field) && node._def?.typeName !== "ZodBranded";
      if (members) for (const [name, part] of members) children.named.set(name, nodesOf(part));
      else children[isForAny ? "others" : "same"].push(...nodesOf(held));
    } catch {
      // A getter may need an input, or a schema that is not defined yet. The parse may never call it.
    }
  }
  return children;
});

function isNode(part: unknown): part is LibraryNode {
  const { _zod, _def, inner, reference } = Object(part) as LibraryNode;
  return !!(_zod ?? _def ?? inner) || typeof reference === "function";
}

function nodesOf(held: unknown): LibraryNode[] {
  return (Array.isArray(held) ? (held as unknown[]) : [held]).filter(isNode);
}

function contentOf(node: LibraryNode, field: string): unknown {
  // Reading Zod's `defaultValue` would call the default's function.
  if (field === "defaultValue" || field === "~standard") return undefined;
  if (field === "getter" && node._zod) return node._zod.innerType;
  if (field === "reference" && node.kind === "alias") return node.resolution;
  const held: unknown = definitionOf(node)[field];
  const isDeferred = (field === "getter" && !node.async) || field === "shape";
  return isDeferred && typeof held === "function" ? (held as () => unknown)() : held;
}

function membersIn(field: string, held: unknown): [string, unknown][] | undefined {
  if (field === "shape" || field === "entries") return entriesIn(held);
  if (field === "items") return Object.entries(listIn(held));
  if (field !== "required" && field !== "optional") return undefined;
  return (listIn(held) as LibraryNode[]).map(({ key, value }) => [String(key), value]);
}

/** `roots`, and all that `next` leads to. A schema that a function builds anew at each level is cut. */
export function reach(
  roots: LibraryNode[],
  next = (node: LibraryNode): LibraryNode[] => childrenOf(node).same,
): LibraryNode[] {
  const depths = new Map(roots.map((root) => [root, 0]));
  for (const [node, depth] of depths) {
    if (depth > 100 || (depth > 8 && depths.size > 10_000)) break;
    for (const child of next(node)) if (!depths.has(child)) depths.set(child, depth + 1);
  }
  return [...depths.keys()];
}

export const nodesIn = /* @__PURE__ */ memoize((root: LibraryNode): LibraryNode[] =>
  reach([root], (node) => {
    const { same, named, others } = childrenOf(node);
    return same.concat(others, [...named.values()].flat());
  }),
);

export function nodesOfMember(owners: LibraryNode[], name: string, expand = reach): LibraryNode[] {
  return expand(owners)
    .map(childrenOf)
    .flatMap(({ named, others }) => named.get(name) ?? others);
}

/** The outermost nodes for a value: one, unless it is within a union or a pipe. */
export function nodesAt(root: LibraryNode, place: TypedNode, expand = reach): LibraryNode[] {
  const { parent, keyInValue } = place;
  if (!parent) return [root];
  return nodesOfMember(nodesAt(root, parent, expand), keyInValue, expand);
}

/** Like `reach`, but without the later steps of Zod's pipes, which get what a value has become. */
export function reachInput(roots: LibraryNode[]): LibraryNode[] {
  return reach(roots, (node) => {
    const later: unknown = preprocessOf(node) ? undefined : definitionOf(node).out;
    return childrenOf(node).same.filter((child) => child !== later);
  });
}

/** The function of a `z.preprocess`. */
export function preprocessOf(node: LibraryNode): unknown {
  const { effect, in: first } = definitionOf(node);
  if (effect?.type === "preprocess") return effect.transform;
  return first?._zod?.def.type === "transform" ? first._zod.def.transform : undefined;
}

export function isRefinement(node: LibraryNode): boolean {
  const { check, effect, kind, predicate } = definitionOf(node);
  return check === "custom" || kind === "validation" || !!(effect?.refinement ?? predicate);
}
