import type { ast } from "peggy";

export type Expression = ast.Expression | ast.Named;
export type Rules = (name: string) => Expression;
export type CharacterSet = (code: number) => boolean;

/** The UTF-16 code units that `node` matches, if all it ever does is match one of them. */
export function characterSet(node: Expression, rule: Rules): CharacterSet | undefined {
  if ("ignoreCase" in node && node.ignoreCase) throw new Error("The i flag is not supported");
  switch (node.type) {
    case "any":
      return () => true;
    case "literal":
      return node.value.length === 1 ? (code): boolean => code === unit(node.value) : undefined;
    case "class":
      return classSet(node);
    case "group":
      return characterSet(node.expression, rule);
    case "rule_ref":
      return characterSet(rule(node.name), rule);
    case "choice": {
      const sets = node.alternatives.map((alternative) => characterSet(alternative, rule));
      return sets.every((set) => set !== undefined)
        ? (code): boolean => sets.some((set) => set(code))
        : undefined;
    }
    case "sequence": {
      // `!A B` is B without A.
      const [first, second, third] = node.elements;
      if (first?.type !== "simple_not" || !second || third) return undefined;
      const [without, set] = [characterSet(first.expression, rule), characterSet(second, rule)];
      return without && set && ((code): boolean => !without(code) && set(code));
    }
    default:
      return undefined;
  }
}

/** The characters that a match of `node` can start with, and whether it can also be empty. */
export function firstSet(node: Expression, rule: Rules): { sets: CharacterSet[]; empty: boolean } {
  const set = characterSet(node, rule);
  if (set) return { sets: [set], empty: false };
  switch (node.type) {
    case "literal":
      if (node.value === "") return { sets: [], empty: true };
      return firstSet({ ...node, value: node.value[0]! }, rule);
    case "rule_ref":
      return firstSet(rule(node.name), rule);
    case "choice":
    case "sequence": {
      const isChoice = node.type === "choice";
      const all = (isChoice ? node.alternatives : node.elements).map((n) => firstSet(n, rule));
      const solid = all.findIndex(({ empty }) => !empty);
      const reached = isChoice || solid < 0 ? all : all.slice(0, solid + 1);
      const empty = isChoice ? all.some(({ empty }) => empty) : solid < 0;
      return { sets: reached.flatMap(({ sets }) => sets), empty };
    }
    case "optional":
    case "zero_or_more":
      return { ...firstSet(node.expression, rule), empty: true };
    case "repeated": {
      const { sets, empty } = firstSet(node.expression, rule);
      return { sets, empty: empty || node.min?.type !== "constant" || node.min.value === 0 };
    }
    case "action":
    case "group":
    case "labeled":
    case "one_or_more":
    case "text":
      return firstSet(node.expression, rule);
    default:
      // What is left only looks ahead.
      return { sets: [], empty: true };
  }
}

function classSet(node: ast.CharacterClass): CharacterSet {
  if (node.unicode) throw new Error("Classes of code points are not supported");
  const ranges = (node.parts as (string | [string, string])[]).map((part) =>
    typeof part === "string" ? ([part, part] as const) : part,
  );
  return (code) =>
    ranges.some(([low, high]) => unit(low) <= code && code <= unit(high)) !== node.inverted;
}

function unit(character: string): number {
  return character.charCodeAt(0);
}
