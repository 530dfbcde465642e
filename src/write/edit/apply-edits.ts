import { checkString, wrongArgument } from "../../core/source/arguments.js";
import type { Point } from "../../core/text/position.js";
import { spliced, type Splice } from "../draft.js";

/** Puts `text` in place of a range. Only the offsets are read. */
export interface Edit {
  position: Record<"start" | "end", Partial<Point> & { offset: number }>;
  text: string;
}

/**
 * Applies edits that all refer to `text` as it is. They may come in any order; insertions at one
 * place stay in theirs. The result is not read, so it may have errors.
 * @throws {TypeError} if edits overlap, or lie outside the text.
 */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  checkString("text", text);
  if (!Array.isArray(edits)) throw wrongArgument("edits", "an array", edits);
  const splices = Array.from(edits, (edit: Edit, index) => spliceOf(edit, `edits[${index}]`, text));
  splices.sort((a, b) => a.start - b.start || a.end - b.end);
  const overlap = splices.find(({ start }, index) => index > 0 && start < splices[index - 1]!.end);
  if (overlap) throw new TypeError(`edits must not overlap (two do at offset ${overlap.start})`);
  return spliced(text, splices);
}

function spliceOf(edit: Edit, name: string, text: string): Splice {
  checkString(`${name}.text`, edit?.text);
  const [start, end] = [edit.position?.start?.offset, edit.position?.end?.offset];
  const isWithin = start >= 0 && start <= end && end <= text.length;
  if (isWithin && Number.isInteger(start) && Number.isInteger(end))
    return { start, end, text: edit.text };
  throw new TypeError(
    `${name}.position must have a start and an end, in order, with offsets from 0 to ${text.length}`,
  );
}
