// What other languages open on one line and close on another.
import type { Span } from "../../syntax/grammar.js";

export interface Block {
  opening: RegExp;
  closing: RegExp;
}

export const C_COMMENT: Block = {
  // Paths have stars too, as in `/*.html`, `/* /index.html` and `src/**/`.
  opening: /\/(?<!\S\/)\*+(?![*/.]|[ \t]+\/(?!\/))/,
  closing: /(?<![/*])\*+\/(?!\S)/,
};

/** An HTML comment, after a word processor or an input method has replaced its signs. */
export const MANGLED_COMMENT: Block = {
  opening: /[<＜](?<!\S.)(?!!--)[!！][-‐-―−－]+/,
  closing: /(?:[-‐-―−－]{1,3}[>＞]|→)(?=[ \t]*$)/,
};

export const BRACES: Block = { opening: /\{(?=[ \t]*$)/, closing: /\}(?<=^[ \t]*\})/ };

/**
 * The sign that shows that a block opens at `start`: its closing, or for braces, which nest, the next
 * opening. The search ends at an opening, so it passes over a whole comment in a fence, and is linear.
 */
export function continuation(
  block: Block,
  text: string,
  start: number,
): (Span & { closes: boolean }) | undefined {
  const opening = new RegExp(block.opening, "my");
  opening.lastIndex = start;
  if (!opening.test(text)) return undefined;
  const signs = new RegExp(`(${block.closing.source})|${block.opening.source}`, "gm");
  signs.lastIndex = opening.lastIndex;
  const match = signs.exec(text);
  const closes = !!match?.[1];
  if (!match || (!closes && block !== BRACES)) return undefined;
  return { start: match.index, end: signs.lastIndex, closes };
}
