import type { Rule } from "./rules.js";

/** The rule stands in an `if`: it asks about a value, and demands nothing. */
const IN_CONDITION = 0;
/** The rule is one possibility of a union or an `if` that is not settled. */
export const POSSIBLE = 1;
export const CERTAIN = 2;

/** The rules for one value, each with how surely it applies. */
export type Gathered = Map<Rule, number>;

/** Settles unions and conditions by what a value holds. */
export interface BranchChooser {
  /** The alternatives that may be meant. */
  choose(alternatives: Rule[]): Rule[];
  /** Whether an `if` holds, or `undefined` if that cannot be told. */
  holds(test: Rule): boolean | undefined;
}

/** With no value to look at, every possibility stays. */
export const UNSETTLED: BranchChooser = {
  choose: (alternatives) => alternatives,
  holds: () => undefined,
};

/**
 * `roots`, and the subschemas that they apply to the same value. Each union and each `if` is settled
 * on its own and adds to one set, so the work grows with their number, and not with their product.
 */
export function gather(roots: Gathered, chooser: BranchChooser): Gathered {
  const gathered: Gathered = new Map();
  const visit = (rule: Rule, certainty: number): void => {
    if (!addRule(gathered, rule, certainty)) return;
    const unsure = Math.min(certainty, POSSIBLE);
    for (const part of rule.all) visit(part, certainty);
    for (const { typedAlternatives } of rule.unions) {
      const meant = chooser.choose(typedAlternatives);
      for (const alternative of meant) visit(alternative, meant.length === 1 ? certainty : unsure);
    }
    for (const { test, then, otherwise } of rule.conditions) {
      const holds = chooser.holds(test);
      visit(test, IN_CONDITION);
      if (holds !== false) visit(then, holds ? certainty : unsure);
      if (holds !== true) visit(otherwise, holds === false ? certainty : unsure);
    }
  };
  for (const [rule, certainty] of roots) visit(rule, certainty);
  return gathered;
}

/** Adds a rule, unless it applies at least as surely already. Tells whether it did. */
export function addRule(gathered: Gathered, rule: Rule, certainty: number): boolean {
  const isNew = (gathered.get(rule) ?? -1) < certainty;
  if (isNew) gathered.set(rule, certainty);
  return isNew;
}

export function rulesThatAre(rules: Gathered, certainty: number): Rule[] {
  return [...rules.keys()].filter((rule) => rules.get(rule) === certainty);
}
