// The errors that configuration and free text have in common.
import type { Report } from "../diagnostics/report.js";
import type { CommentSyntax, FenceSyntax } from "../syntax/grammar.js";

/** One error a line, or text in the wrong encoding would give one for every other character. */
export function reportNuls(text: string, errors: Report): void {
  if (!text.includes("\0")) return;
  for (const { index } of text.matchAll(/\0[^\r\n]*/g)) {
    errors.add(index, index + 1, {
      code: "invalid-character",
      message: "a NUL character cannot stand in the text",
      hint: "remove it; if the file is UTF-16 or UTF-32, save it as UTF-8",
    });
  }
}

export function reportUnclosed(node: CommentSyntax | FenceSyntax, errors: Report): void {
  if (node.closed) return;
  const opening = node.type === "comment" ? "<!--" : node.marker;
  const signs = opening.startsWith("`") ? "backticks" : "tildes";
  const closing =
    node.type === "comment"
      ? '"-->"'
      : `a line of ${opening.length} or more ${signs} and nothing else`;
  errors.add(node.start, node.start + opening.length, {
    code: `unclosed-${node.type}`,
    message: `this ${node.type} is never closed`,
    hint: `end it with ${closing}`,
  });
}
