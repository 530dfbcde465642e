// What JavaScript's own library lacks.

/** What `action` gives, or `undefined` if it throws. */
export function unlessThrown<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/** Such as `Map`. Unlike `instanceof`, this knows values from another realm, such as a test runner's. */
export function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/**
 * Keeps the result for each argument, for as long as that argument lives. Annotate a call as pure, or
 * bundlers keep its function in programs that never use it.
 */
export function memoize<Argument extends object, Result>(
  compute: (argument: Argument) => Result,
): (argument: Argument) => Result {
  const results = new WeakMap<Argument, Result>();
  return (argument) => {
    if (!results.has(argument)) results.set(argument, compute(argument));
    return results.get(argument)!;
  };
}

/** A binary search below `length`, or -1. `holds` must be true up to some index, and false after it. */
export function lastIndexWhere(length: number, holds: (index: number) => boolean): number {
  let low = -1;
  let high = length - 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (holds(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Computes a value when it is first asked for. */
export function once<Result>(compute: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= compute());
}
