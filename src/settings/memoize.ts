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
