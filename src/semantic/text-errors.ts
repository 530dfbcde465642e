// The errors that configuration and free text have in common.
import {
  invalidCharacter,
  unclosedComment,
  unclosedFence,
} from "../diagnostics/messages/reading.js";
import type { Report } from "../diagnostics/report.js";
import type { FenceSyntax } from "../syntax/listener.js";

/** One error a line, or text in the wrong encoding would give one for every other character. */
export function reportNuls(text: string, errors: Report): void {
  if (!text.includes("\0")) return;
  for (const { index } of text.matchAll(/\0[^\r\n]*/g)) {
    errors.add(index, index + 1, invalidCharacter);
  }
}

export function reportUnclosedComment(start: number, errors: Report): void {
  errors.add(start, start + "<!--".length, unclosedComment);
}

export function reportUnclosedFence({ start, marker }: FenceSyntax, errors: Report): void {
  errors.add(start, start + marker.length, () => unclosedFence(marker));
}
