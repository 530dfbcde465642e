import type { ast } from "peggy";

export type Expression = ast.Expression | ast.Named;
type CharacterSet = (code: number) => boolean;

/** The UTF-16 code units that `node` matches, if all it ever does is match one of them. */
export function characterSet(
  node: Expression,
  rule: (name: string) => Expression,
): CharacterSet | undefined {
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

/** Writes tests for character sets: a comparison for one character, a table look-up for more. */
export class CharacterTests {
  private readonly tables: string[] = [];

  /** Code that tells whether the character at `p` is in `set`. */
  test(set: CharacterSet): string {
    const ranges: [start: number, end: number][] = [];
    for (let code = 0; code <= 0xffff; code++) {
      if (!set(code)) continue;
      const last = ranges.at(-1);
      if (last?.[1] === code) last[1]++;
      else ranges.push([code, code + 1]);
    }
    const [start, end] = ranges.length === 1 ? ranges[0]! : [0, 0];
    if (end - start === 0x10000) return "p < input.length";
    if (end - start === 1) return `p < input.length && input.charCodeAt(p) === ${start}`;

    const table = JSON.stringify(ranges);
    if (!this.tables.includes(table)) this.tables.push(table);
    return `p < input.length && set${this.tables.indexOf(table)}[input.charCodeAt(p)] === 1`;
  }

  declarations(): string {
    return `function table(ranges) {
      const set = new Uint8Array(0x10000);
      for (const [start, end] of ranges) set.fill(1, start, end);
      return set;
    }
    ${this.tables.map((table, n) => `const set${n} = /* @__PURE__ */ table(${table});`).join("\n")}`;
  }
}
