// Which types and scalars a schema allows, whatever their bounds and members.
import { kindOf } from "../../core/source/arguments.js";
import type { Rule } from "./rules.js";

/** Every value of `types`, and each of `values`. */
export class Allowed {
  /** @param isOpen anything else is allowed too, and the types and values are only those that were named */
  constructor(
    readonly types: string[],
    readonly values = new Set<unknown>(),
    readonly isOpen = false,
  ) {}

  /** Whether a scalar is allowed. */
  admits(scalar: unknown): boolean {
    return this.isOpen || this.values.has(scalar) || hasType(this.types, scalar);
  }

  /** Whether a list, or an object, is allowed. */
  takes(type: "array" | "object"): boolean {
    return this.isOpen || this.types.includes(type);
  }

  /** The types that are named, those of the values included. */
  get namedTypes(): string[] {
    const { types, values } = this;
    return values.size === 0 ? types : [...new Set([...types, ...Array.from(values, kindOf)])];
  }

  /** Whether only some scalars are allowed, as by an `enum`. */
  get isChoice(): boolean {
    return !this.isOpen && this.types.length === 0 && this.values.size > 0;
  }

  get isEmpty(): boolean {
    return !this.isOpen && this.types.length === 0 && this.values.size === 0;
  }
}

export const OPEN = /* @__PURE__ */ new Allowed([], new Set(), true);

export function hasType(types: string[], scalar: unknown): boolean {
  return types.includes(kindOf(scalar)) || (types.includes("integer") && Number.isInteger(scalar));
}

export function union(sets: Allowed[]): Allowed {
  if (sets.length === 1) return sets[0]!;
  const types = new Set(sets.flatMap(({ types }) => types));
  const values = new Set(sets.flatMap(({ values }) => [...values]));
  const isOpen = sets.some(({ isOpen }) => isOpen);
  return new Allowed([...types], values, isOpen);
}

export function intersection(a: Allowed, b: Allowed): Allowed {
  if (a === b || b === OPEN) return a;
  if (a === OPEN) return b;
  if (a.isOpen || b.isOpen) return !a.isOpen ? a : !b.isOpen ? b : union([a, b]);
  const isIn = (type: string, { types }: Allowed): boolean =>
    types.includes(type) || (type === "integer" && types.includes("number"));
  const types = [...a.types, ...b.types].filter((type) => isIn(type, a) && isIn(type, b));
  const values = [...a.values, ...b.values].filter((value) => a.admits(value) && b.admits(value));
  return new Allowed([...new Set(types)], new Set(values));
}

const known = new WeakMap<Rule, Allowed>();

export function allowedBy(rule: Rule): Allowed {
  let allowed = known.get(rule);
  if (allowed) return allowed;
  // A union that has itself as an alternative gains nothing by that.
  known.set(rule, new Allowed([]));
  allowed = limitsOf(rule).reduce(intersection, OPEN);
  known.set(rule, allowed);
  return allowed;
}

function limitsOf({ types, values, items, tuple, all, unions, conditions }: Rule): Allowed[] {
  const parts = all.map(allowedBy);
  if (types) parts.push(new Allowed(types));
  else if (items ?? tuple) parts.push(new Allowed(["array"], new Set(), true));
  if (values) parts.push(new Allowed([], values));
  for (const { typedAlternatives } of unions) parts.push(union(typedAlternatives.map(allowedBy)));
  for (const { test, then, otherwise } of conditions) {
    parts.push(union([intersection(allowedBy(test), allowedBy(then)), allowedBy(otherwise)]));
  }
  return parts;
}
