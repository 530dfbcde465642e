// What Zod 4 has no option for is done by replacing a node's method, for the time of one blocking call.

/** It changes how a schema runs, and gives the function that undoes that. */
export type Patch = () => () => void;

export interface Payload {
  value: unknown;
  issues: unknown[];
}

/** The part of a Zod 4 node, or of one of its checks, that is used here. */
export interface ZodNode {
  _zod: {
    def: {
      type: string;
      coerce?: boolean;
      defaultValue?: unknown;
      in?: ZodNode;
      transform?: unknown;
      check?: string;
      format?: string;
      position?: number;
      fn?: unknown;
      pattern?: RegExp;
      checks?: ZodNode[];
      shape?: Record<string, ZodNode>;
    };
    /** What a `z.lazy` stands for. */
    innerType?: ZodNode;
    run: Method;
    check?: Method;
  };
  safeParseAsync?(input: unknown): Promise<{ data?: unknown }>;
}

/** A check gives nothing, or a promise of that. */
type Method = (payload: Payload, context: { async: true }) => Payload | Promise<Payload>;

/** It is called in place of the `usual` method. */
type StandIn = (usual: Method, ...given: Parameters<Method>) => unknown;

export function withPatches<Result>(patches: Patch[], action: () => Result): Result {
  const restorers = patches.map((apply) => apply());
  try {
    return action();
  } finally {
    for (const restore of restorers.reverse()) restore();
  }
}

export function patch(node: ZodNode, name: "run" | "check", standIn: StandIn): Patch {
  return () => {
    const usual = node._zod[name]!;
    node._zod[name] = (payload, context): Payload => standIn(usual, payload, context) as Payload;
    return () => void (node._zod[name] = usual);
  };
}

/**
 * Zod stops waiting for a value's second refinement once the first has rejected, and for every
 * promise once a plain function has thrown. A rejection of one of those would end the process.
 */
export function handleRejections(root: ZodNode): Patch[] {
  let hasThrown = false;
  const handled = <Result>(result: Result): Result => {
    if (!(result instanceof Promise)) return result;
    // Zod has built promises on this one, and dropped them. They must not reject either.
    const promise = result.catch(() => (hasThrown ? new Promise(() => {}) : result));
    promise.catch(() => {});
    return promise as Result;
  };
  const ofUserCode = nodesIn(root)
    .filter(runsUserCode)
    .map((node) =>
      patch(node, node._zod.check ? "check" : "run", (usual, ...given) => handled(usual(...given))),
    );
  const ofRoot = patch(root, "run", (run, payload, context) => {
    // A recursive schema meets its root again, and the outermost call has the last word.
    try {
      const result = run(payload, context);
      hasThrown = false;
      return result;
    } catch (error) {
      hasThrown = true;
      throw error;
    }
  });
  return ofUserCode.length > 0 ? [...ofUserCode, ofRoot] : [];
}

/** A recursive schema that a function builds anew at each level has no last node. */
const MAX_DEPTH = 50;
const MAX_NODES = 10_000;

function nodesIn(root: ZodNode): ZodNode[] {
  const depths = new Map([[root, 0]]);
  for (const [node, depth] of depths) {
    if (depth > MAX_DEPTH || depths.size > MAX_NODES) break;
    const { def, innerType } = node._zod;
    // Reading `defaultValue` would call the default's function.
    const names = Object.keys(def).filter((name) => name !== "defaultValue");
    const parts = names.flatMap((name): unknown => Reflect.get(def, name));
    for (const part of [...parts, ...Object.values(def.shape ?? {}), innerType] as ZodNode[])
      if (part?._zod && !depths.has(part)) depths.set(part, depth + 1);
  }
  return [...depths.keys()];
}

function runsUserCode({ _zod: { def } }: ZodNode): boolean {
  return def.check === "custom" || !!def.transform;
}
