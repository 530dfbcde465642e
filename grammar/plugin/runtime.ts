/**
 * What every generated parser starts with. All its names but Peggy's own helpers start with `peg$`,
 * as in a stock parser, so that a code block sees nothing of ours.
 */
export const RUNTIME = `
// With let, V8 would check at every use that these have been initialised.
var peg$input = "", peg$p = 0, peg$options, peg$value, peg$from = 0, peg$hasCr;

function offset() { return peg$from; }
function range() { return { source: peg$options.grammarSource, start: peg$from, end: peg$p }; }
function text() { return peg$input.slice(peg$from, peg$p); }

// Reading past the end would make V8 give up its fast code.
function peg$next() { return peg$p < peg$input.length ? peg$input.charCodeAt(peg$p) : -1; }

function peg$take(code) { return peg$next() === code && ++peg$p > 0; }

function peg$literal(literal) {
  return peg$input.startsWith(literal, peg$p) && (peg$p += literal.length, true);
}

// A code block may start another parse, so the outer one's state is put back.
function peg$run(rule, input, options = {}) {
  const outer = [peg$input, peg$p, peg$options, peg$from, peg$hasCr];
  peg$input = input; peg$p = 0; peg$options = options; peg$hasCr = input.includes("\\r");
  try {
    if (!rule() || peg$p < input.length) throw new SyntaxError("no match");
    return peg$value;
  } finally {
    peg$input = outer[0]; peg$p = outer[1]; peg$options = outer[2]; peg$from = outer[3]; peg$hasCr = outer[4];
    peg$value = undefined;
  }
}`;

/** The top-level constants of a parser. The same code is declared only once. */
export class Declarations {
  private readonly names = new Map<string, string>();

  /** The name of a constant whose value is `code`. */
  add(code: string): string {
    if (!this.names.has(code)) this.names.set(code, `peg$${this.names.size}`);
    return this.names.get(code)!;
  }

  toString(): string {
    return Array.from(this.names, ([code, name]) => `const ${name} = ${code};`).join("\n");
  }
}
