// What can be known of an expression before any text is read.
import type { ast } from "peggy";
import { EVERY, complement, rangeOf, union, without, type CharacterSet } from "./character-sets.js";

export type Expression = ast.Expression | ast.Named;
export type Rules = (name: string) => Expression;

export function refuse(
  what: string,
  { location }: { location: ast.Node<string>["location"] },
): never {
  throw new Error(
    `The plugin cannot compile ${what}, on line ${location.start.line} of the grammar`,
  );
}

/** The code units that `node` matches, if all it ever does is match one of them. */
export function characterSet(node: Expression, rule: Rules): CharacterSet | undefined {
  if ("ignoreCase" in node && node.ignoreCase) refuse("the i flag", node);
  switch (node.type) {
    case "any":
      return EVERY;
    case "literal":
      return node.value.length === 1 ? rangeOf(node.value) : undefined;
    case "class":
      return classSet(node);
    case "group":
      return characterSet(node.expression, rule);
    case "rule_ref":
      return characterSet(rule(node.name), rule);
    case "choice": {
      const sets = node.alternatives.map((alternative) => characterSet(alternative, rule));
      return sets.every((set) => set !== undefined) ? union(...sets) : undefined;
    }
    case "sequence": {
      // `!A B` is B without A.
      const [first, second, third] = node.elements;
      if (first?.type !== "simple_not" || !second || third) return undefined;
      const unwanted = characterSet(first.expression, rule);
      const set = unwanted && characterSet(second, rule);
      return set && without(set, unwanted);
    }
    default:
      return undefined;
  }
}

function classSet(node: ast.CharacterClass): CharacterSet {
  if (node.unicode) refuse("a class of code points", node);
  const parts = node.parts as (string | [string, string])[];
  const set = union(
    ...parts.map((part) => (typeof part === "string" ? rangeOf(part) : rangeOf(...part))),
  );
  return node.inverted ? complement(set) : set;
}

/** At a character outside `set`, an expression runs no code, and fails unless it can be `empty`. */
export interface Opening {
  set: CharacterSet;
  empty: boolean;
}

const ANYTHING: Opening = { set: EVERY, empty: true };

export function openingOf(node: Expression, rule: Rules): Opening {
  const set = characterSet(node, rule);
  if (set) return { set, empty: false };
  switch (node.type) {
    case "literal":
      return node.value === ""
        ? { set: [], empty: true }
        : { set: rangeOf(node.value), empty: false };
    case "rule_ref":
      return openingOf(rule(node.name), rule);
    case "choice": {
      const all = node.alternatives.map((alternative) => openingOf(alternative, rule));
      return { set: union(...all.map(({ set }) => set)), empty: all.some(({ empty }) => empty) };
    }
    case "sequence":
      return sequenceOpening(node.elements, rule);
    case "action": {
      const opening = openingOf(node.expression, rule);
      return opening.empty ? ANYTHING : opening;
    }
    case "optional":
    case "simple_not":
    case "zero_or_more":
      return { ...openingOf(node.expression, rule), empty: true };
    case "repeated": {
      const { set, empty } = openingOf(node.expression, rule);
      const min = node.min ?? node.max;
      return { set, empty: empty || min.type !== "constant" || !min.value };
    }
    case "group":
    case "labeled":
    case "named":
    case "one_or_more":
    case "simple_and":
    case "text":
      return openingOf(node.expression, rule);
    default:
      return ANYTHING;
  }
}

function sequenceOpening(elements: Expression[], rule: Rules): Opening {
  let set: CharacterSet = [];
  for (const element of elements) {
    const opening = openingOf(element, rule);
    set = union(set, opening.set);
    if (!opening.empty) return { set, empty: false };
  }
  return { set, empty: true };
}
