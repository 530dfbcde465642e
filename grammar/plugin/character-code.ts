import type { CharacterSet } from "./character-sets.js";

type Range = [start: number, end: number];

/** Writes the code that tests characters, and the constants that it needs. */
export class CharacterCode {
  private readonly constants: string[] = [];

  /** An expression that tells whether the character at `p` is in `set`. */
  test(set: CharacterSet): string {
    const ranges = rangesOf(set);
    if (sizeOf(ranges) === 0x10000) return "p < input.length";
    if (sizeOf(ranges) === 1) return `p < input.length && input.charCodeAt(p) === ${ranges[0]![0]}`;
    const table = this.constant(`/* @__PURE__ */ table(${JSON.stringify(ranges)})`);
    return `p < input.length && ${table}[input.charCodeAt(p)] === 1`;
  }

  /**
   * A statement that skips a run of `set`, if that lacks so few characters that runs will be long.
   * A regular expression takes longer to start than a loop, but less time for each character.
   */
  longRun(set: CharacterSet): string | undefined {
    const stops = rangesOf((code) => !set(code));
    if (sizeOf(stops) > 2) return undefined;
    const escape = (code: number): string => `\\u${code.toString(16).padStart(4, "0")}`;
    const parts = stops.map(([start, end]) => `${escape(start)}-${escape(end - 1)}`);
    const run = this.constant(`/[^${parts.join("")}]*/y`);
    return `${run}.lastIndex = p; ${run}.test(input); p = ${run}.lastIndex;`;
  }

  declarations(): string {
    return `function table(ranges) {
      const set = new Uint8Array(0x10000);
      for (const [start, end] of ranges) set.fill(1, start, end);
      return set;
    }
    ${this.constants.map((code, n) => `const set${n} = ${code};`).join("\n")}`;
  }

  private constant(code: string): string {
    if (!this.constants.includes(code)) this.constants.push(code);
    return `set${this.constants.indexOf(code)}`;
  }
}

function rangesOf(set: CharacterSet): Range[] {
  const ranges: Range[] = [];
  for (let code = 0; code <= 0xffff; code++) {
    if (!set(code)) continue;
    const last = ranges.at(-1);
    if (last?.[1] === code) last[1]++;
    else ranges.push([code, code + 1]);
  }
  return ranges;
}

function sizeOf(ranges: Range[]): number {
  return ranges.reduce((size, [start, end]) => size + end - start, 0);
}
