// Which types and scalars a schema allows, whatever their bounds and members.
import { kindOf } from "../../core/source/arguments.js";
import type { Rule } from "./rules.js";

/** Every value of `types`, and each of `values`. */
export interface Allowed {
  types: string[];
  values: Set<unknown>;
  /** Anything else is allowed too, and the types and values are only those that were named. */
  isOpen: boolean;
}

export const OPEN: Allowed = { types: [], values: new Set(), isOpen: true };
const NONE: Allowed = { types: [], values: new Set(), isOpen: false };

/** Whether a scalar is allowed. */
export function admits({ types, values, isOpen }: Allowed, scalar: unknown): boolean {
  return isOpen || values.has(scalar) || hasType(types, scalar);
}

export function hasType(types: string[], scalar: unknown): boolean {
  return types.includes(kindOf(scalar)) || (types.includes("integer") && Number.isInteger(scalar));
}

/** Whether a list, or an object, is allowed. */
export function allows({ types, isOpen }: Allowed, type: "array" | "object"): boolean {
  return isOpen || types.includes(type);
}

/** The types that are named, those of the values included. */
export function namedTypes({ types, values }: Allowed): string[] {
  return values.size === 0 ? types : [...new Set([...types, ...Array.from(values, kindOf)])];
}

/** Whether only some scalars are allowed, as by an `enum`. */
export function isChoice({ types, values, isOpen }: Allowed): boolean {
  return !isOpen && types.length === 0 && values.size > 0;
}

export function isEmpty({ types, values, isOpen }: Allowed): boolean {
  return !isOpen && types.length === 0 && values.size === 0;
}

export function union(sets: Allowed[]): Allowed {
  if (sets.length === 1) return sets[0]!;
  return {
    types: [...new Set(sets.flatMap(({ types }) => types))],
    values: new Set(sets.flatMap(({ values }) => [...values])),
    isOpen: sets.some(({ isOpen }) => isOpen),
  };
}

export function intersection(a: Allowed, b: Allowed): Allowed {
  if (a === b || b === OPEN) return a;
  if (a === OPEN) return b;
  if (a.isOpen || b.isOpen) return !a.isOpen ? a : !b.isOpen ? b : union([a, b]);
  const isIn = (type: string, { types }: Allowed): boolean =>
    types.includes(type) || (type === "integer" && types.includes("number"));
  const types = [...a.types, ...b.types].filter((type) => isIn(type, a) && isIn(type, b));
  const values = [...a.values, ...b.values].filter((value) => admits(a, value) && admits(b, value));
  return { types: [...new Set(types)], values: new Set(values), isOpen: false };
}

const known = new WeakMap<Rule, Allowed>();

export function allowedBy(rule: Rule): Allowed {
  let allowed = known.get(rule);
  if (allowed) return allowed;
  // A union that has itself as an alternative gains nothing by that.
  known.set(rule, NONE);
  allowed = limitsOf(rule).reduce(intersection, OPEN);
  known.set(rule, allowed);
  return allowed;
}

function limitsOf({ types, values, items, tuple, all, unions, conditions }: Rule): Allowed[] {
  const parts = all.map(allowedBy);
  if (types) parts.push({ ...NONE, types });
  else if (items ?? tuple) parts.push({ ...OPEN, types: ["array"] });
  if (values) parts.push({ ...NONE, values });
  for (const { typedAlternatives } of unions) parts.push(union(typedAlternatives.map(allowedBy)));
  for (const { test, then, otherwise } of conditions) {
    parts.push(union([intersection(allowedBy(test), allowedBy(then)), allowedBy(otherwise)]));
  }
  return parts;
}
