import type { Expectation } from "../../schema/expectation.js";
import { memberRules, type Rule } from "../../schema/rules.js";

function hasMark({ source }: Rule): boolean {
  const marks = [source.secret, source["x-secret"], source.writeOnly];
  return marks.includes(true) || source.format === "password";
}

/** Whether any rule that could apply here has a mark. */
export function isMarkedSecret({ rules }: Expectation): boolean {
  for (const rule of rules.keys()) if (hasMark(rule)) return true;
  return false;
}

const holding = new WeakMap<Expectation, boolean>();

/** Whether anything below has a mark. A text is masked whole, even if it is JSON with a slip in it. */
export function holdsMarkedSecret(expected: Expectation): boolean {
  if (!holding.has(expected)) {
    const reached = new Set(expected.rules.keys());
    for (const member of reached) {
      for (const inner of memberRules(member)) {
        for (const rule of expected.only(inner).rules.keys()) reached.add(rule);
      }
    }
    holding.set(expected, [...reached].some(hasMark));
  }
  return holding.get(expected)!;
}
