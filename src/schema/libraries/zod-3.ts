// Zod 3's asynchronous parse has two habits that a load cannot have. An object waits for its members
// in turn, so a second rejection goes unhandled and ends the process. And a union runs all its
// alternatives, so `z.literal("off").or(z.string().transform(JSON.parse))` throws on `off`.

type Outcome = { status: string };

/** The part of a Zod 3 node that is used here. */
interface Node {
  _def: { typeName: string; options?: Node[] };
  _parse(input: unknown): Outcome | Promise<Outcome>;
  _parseAsync(input: unknown): Promise<Outcome>;
}

/** A stand-in without those habits, for a schema or for any part of its definition. */
export function tamed(part: unknown, name?: string): unknown {
  if (Array.isArray(part)) return part.map((item) => tamed(item));
  if (part instanceof Map) return new Map(Array.from(part, ([tag, one]) => [tag, tamed(one)]));
  if (name === "getter") return () => tamed((part as () => Node)());
  if (name === "shape") return () => tamedMembers((part as () => object)(), false);
  if (!(part as Partial<Node> | undefined)?._parse) return part;

  const node = part as Node;
  // `_cached` is where an object keeps its members.
  const copy = derive(node, { _def: tamedMembers(node._def, true), _cached: null });
  copy._parse = (input): Outcome | Promise<Outcome> => {
    const outcome = node._parse.call(
      node._def.typeName === "ZodUnion" ? inTurn(copy) : copy,
      input,
    );
    if ("then" in outcome) outcome.catch(() => {});
    return outcome;
  };
  return copy;
}

function tamedMembers(members: object, isDefinition: boolean): object {
  return Object.fromEntries(
    Object.entries(members).map(([name, one]) => [name, tamed(one, isDefinition ? name : "")]),
  );
}

/** A union for one parse, in which an alternative runs only if none before it fits. */
function inTurn(union: Node): Node {
  let last: Promise<Outcome> = Promise.resolve({ status: "aborted" });
  const options = union._def.options!.map((option) => ({
    _parseAsync: (input: unknown): Promise<Outcome> =>
      (last = last.then((before) =>
        before.status === "valid" ? before : option._parseAsync(input),
      )),
  }));
  return derive(union, { _def: { ...union._def, options } });
}

function derive(node: Node, changes: object): Node {
  return Object.assign(Object.create(node) as Node, changes);
}
