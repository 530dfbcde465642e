import { complement, sizeOf, type CharacterSet } from "./character-sets.js";
import type { Declarations } from "./runtime.js";

const ASCII = 128;
/** Up to this many characters are compared one by one. */
const FEW = 3;

/** Writes the code that tests characters. */
export class CharacterCode {
  constructor(private readonly declarations: Declarations) {}

  /** An expression that tells whether `next`, a code unit or -1 at the end, is in `set`. */
  test(set: CharacterSet, next = "peg$next()"): string {
    if (sizeOf(set) > FEW) return `${this.predicate(set)}(${next})`;
    return `(${
      membersOf(set)
        .map((code) => `${next} === ${code}`)
        .join(" || ") || "false"
    })`;
  }

  /** An expression that skips one character of `set`, and tells whether there was one. */
  step(set: CharacterSet): string {
    return sizeOf(set) === 1 ? `peg$take(${set[0]![0]})` : `(${this.test(set)} && ++peg$p > 0)`;
  }

  /** An expression that skips a run of `set`, and gives its length. */
  run(set: CharacterSet): string {
    const stops = complement(set);
    if (sizeOf(set) <= FEW && set.length === 1) {
      const skip = this.loop("low, high", "c >= low && c < high");
      return `${skip}(${set[0]!.join(", ")})`;
    }
    if (sizeOf(stops) > FEW) {
      const letters = set.find(([start, end]) => start <= 97 && end > 122);
      const shortCut = letters ? `c >= ${letters[0]} && c < ${letters[1]} || ` : "";
      return `${this.loop("", `${shortCut}${this.predicate(set)}(c)`)}()`;
    }

    // A regular expression takes longer to start than a loop, but less time for each character.
    const escape = (code: number): string =>
      ({ 10: "\\n", 13: "\\r" })[code] ?? `\\u${code.toString(16).padStart(4, "0")}`;
    const pattern = this.declarations.add(`/[^${membersOf(stops).map(escape).join("")}]*/y`);
    const skip = this.declarations.add(`(pattern) => {
      const start = pattern.lastIndex = peg$p;
      pattern.test(peg$input);
      return (peg$p = pattern.lastIndex) - start;
    }`);
    if (membersOf(stops).join() !== "10,13") return `${skip}(${pattern})`;

    // Most texts have no CR, and searching for a single character is faster still.
    const skipLine = this.declarations.add(`() => {
      const start = peg$p, end = peg$hasCr ? -1 : peg$input.indexOf("\\n", start);
      return end < 0 ? ${skip}(${pattern}) : (peg$p = end) - start;
    }`);
    return `${skipLine}()`;
  }

  private loop(parameters: string, test: string): string {
    return this.declarations.add(`(${parameters}) => {
      const input = peg$input, start = peg$p;
      let p = start, c;
      while (p < input.length && (c = input.charCodeAt(p), ${test})) p++;
      return (peg$p = p) - start;
    }`);
  }

  /** A function that tests a code unit. Nearly all are ASCII, so those take the fewest steps. */
  private predicate(set: CharacterSet): string {
    return this.declarations.add(`(c) => ${this.comparisons(set)}`);
  }

  private comparisons(set: CharacterSet): string {
    const others = complement(set);
    if (sizeOf(others) < sizeOf(set)) return `c >= 0 && !${this.predicate(others)}(c)`;
    const low = set.filter(([start]) => start < ASCII);
    const high = set.slice(low.length);
    if (low.length > 0 && high.length > 0) {
      return `c < ${high[0]![0]} ? ${this.comparisons(low)} : ${this.predicate(high)}(c)`;
    }
    const tests = set.map(([start, end]) =>
      end - start === 1 ? `c === ${start}` : `c >= ${start} && c < ${end}`,
    );
    return tests.reverse().join(" || ") || "false";
  }
}

function membersOf(set: CharacterSet): number[] {
  return set.flatMap(([start, end]) => Array.from({ length: end - start }, (_, n) => start + n));
}
