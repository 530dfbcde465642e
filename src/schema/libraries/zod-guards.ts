// Zod's asynchronous parse drops some of the promises that a user's functions return, and Node ends
// the process if one of those rejects. Zod has no option for that, so these guards reach into its
// nodes. They change no answer, and leave alone any node that is not as they expect.
import { definitionOf, isRefinement, nodesIn, type LibraryNode } from "./nodes.js";

/** A node's `run` gets the context of its parse. A `check` gets none. */
type Method = (payload: unknown, context?: object) => unknown;

/**
 * Zod 4 stops waiting for a value's second refinement once the first has rejected, and for every
 * promise once a plain function has thrown. Methods are wrapped only until `parse` returns.
 */
export function guardZod4<Result>(root: LibraryNode, parse: () => Result): Result {
  let ownContext: object | undefined;
  let areChecksOurs = false;
  let hasThrown = false;
  const restorers: (() => void)[] = [];

  const handled = (result: unknown): unknown => {
    if (!(result instanceof Promise)) return result;
    // Zod chains promises of its own to this one, and after a throw nobody awaits those. So a
    // rejection is then kept from them, by a promise that stays pending. Otherwise it is passed on.
    const promise = result.catch((error: unknown) => {
      if (hasThrown) return new Promise(() => {});
      throw error;
    });
    promise.catch(() => {});
    return promise;
  };
  const wrap = (node: LibraryNode, name: "run" | "check"): void => {
    const usual = Reflect.get(node._zod!, name) as Method;
    const callsUser = name === "check" || !!definitionOf(node).transform;
    const wrapper: Method = (payload, context) => {
      const outer = areChecksOurs;
      // A user's function may start a parse of its own, with the same nodes. That one is not touched.
      const isOurs = context ? context === (ownContext ??= context) : outer;
      areChecksOurs = isOurs && name === "run" && hasRefinement(node);
      try {
        return isOurs && callsUser ? handled(usual(payload, context)) : usual(payload, context);
      } catch (error) {
        hasThrown ||= isOurs;
        throw error;
      } finally {
        areChecksOurs = outer;
      }
    };
    const isWrapped = typeof usual === "function" && Reflect.set(node._zod!, name, wrapper);
    if (isWrapped) restorers.push(() => Reflect.set(node._zod!, name, usual));
  };

  if (Object.isFrozen(root._zod)) return parse();
  for (const node of nodesIn(root).filter(({ _zod }) => _zod)) {
    if (isRefinement(node)) wrap(node, "check");
    if (node === root || definitionOf(node).transform || hasRefinement(node)) wrap(node, "run");
  }
  try {
    return parse();
  } finally {
    for (const restore of restorers) restore();
  }
}

function hasRefinement(node: LibraryNode): boolean {
  return [node, ...(definitionOf(node).checks ?? [])].some(isRefinement);
}

interface Zod3Node {
  _def: { typeName: string; options?: Zod3Node[] };
  _parse(input: unknown): unknown;
  _parseAsync(input: unknown): Promise<{ status: string }>;
}

const HOLDS_NODES =
  /^Zod(?:Array|Branded|Catch|Default|(?:Discriminated)?Union|Effects|Intersection|Lazy|Nullable|Object|Optional|Pipeline|Readonly|Record|Tuple)$/;

/**
 * A Zod 3 object waits for its members in turn, so a second rejection goes unhandled. And a union
 * runs all its alternatives, so `z.literal("off").or(z.string().transform(JSON.parse))` throws on
 * `off`. This gives a stand-in without those habits, for a schema or any part of its definition.
 */
export function guardZod3(part: unknown, field?: string): unknown {
  if (Array.isArray(part)) return part.map((item) => guardZod3(item));
  if (part instanceof Map) return new Map(Array.from(part, ([tag, one]) => [tag, guardZod3(one)]));
  if (field === "getter") return () => guardZod3((part as () => unknown)());
  if (field === "shape") return () => guardAll((part as () => object)(), false);
  const node = part as Zod3Node | undefined;
  if (!node?._parse || !HOLDS_NODES.test(node._def?.typeName) || isOfSubclass(node)) return part;

  const _parse = (input: unknown): unknown => {
    const self = node._def.typeName === "ZodUnion" ? inTurn(copy) : copy;
    const outcome: unknown = node._parse.call(self, input);
    if (outcome instanceof Promise) outcome.catch(() => {});
    return outcome;
  };
  // `_cached` is where an object keeps its members.
  const copy = derive(node, { _def: guardAll(node._def, true), _cached: null, _parse });
  return copy;
}

function guardAll(parts: object, isDefinition: boolean): object {
  return Object.fromEntries(
    Object.entries(parts).map(([name, one]) => [name, guardZod3(one, isDefinition ? name : "")]),
  );
}

/** Zod's own classes extend the one that has `safeParse`. A user's may have private fields. */
function isOfSubclass(node: object): boolean {
  const base = Reflect.getPrototypeOf(Reflect.getPrototypeOf(node) ?? {});
  return !base || !Object.hasOwn(base, "safeParse");
}

/** A union for one parse, in which an alternative runs only if none before it fits. */
function inTurn(union: Zod3Node): Zod3Node {
  let last = Promise.resolve({ status: "aborted" });
  const options = union._def.options!.map((option) => ({
    _parseAsync: (input: unknown): typeof last =>
      (last = last.then((before) =>
        before.status === "valid" ? before : option._parseAsync(input),
      )),
  }));
  return derive(union, { _def: { ...union._def, options } });
}

/** The changes are defined, since nothing can be assigned to the heir of a frozen node. */
function derive(node: Zod3Node, changes: object): Zod3Node {
  return Object.create(node, Object.getOwnPropertyDescriptors(changes)) as Zod3Node;
}
