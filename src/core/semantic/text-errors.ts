// The errors that configuration and free text have in common.
import { invalidCharacter, unclosedComment, unclosedFence } from "../diagnostics/messages.js";
import type { Report } from "../diagnostics/report.js";
import type { CommentSyntax, FenceSyntax } from "../syntax/grammar.js";

/** One error a line, or text in the wrong encoding would give one for every other character. */
export function reportNuls(text: string, errors: Report): void {
  if (!text.includes("\0")) return;
  for (const { index } of text.matchAll(/\0[^\r\n]*/g)) {
    errors.add(index, index + 1, invalidCharacter);
  }
}

export function reportUnclosed(node: CommentSyntax | FenceSyntax, errors: Report): void {
  if (node.closed) return;
  const { start } = node;
  if (node.type === "comment") errors.add(start, start + "<!--".length, unclosedComment);
  else errors.add(start, start + node.marker.length, () => unclosedFence(node.marker));
}
