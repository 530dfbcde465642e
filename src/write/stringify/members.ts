import { refusal } from "../../diagnostics/config-error.js";
import { mayBlurPaths } from "../../semantic/duplicates.js";
import { FlatKeys } from "../../semantic/flat-keys.js";
import type { ResolvedOptions } from "../../source/options.js";
import { checkLimit, exceedsMaxLines } from "../../source/size.js";
import { readable } from "../refuse.js";
import { checkEntry, commentText, fenceText, newHeader, valueText } from "../spelling.js";

/** An entry or a subsection. */
export interface Member {
  name: string;
  value: string | Member[];
  /** The info string of a fence that the value needs even if it would fit on a line. */
  fence?: "" | "list";
  /** Tells `"80"` from `80`, among the items of a list. */
  isString?: boolean;
  /** The comments above it. */
  comments?: string[];
}

/** A whole file, in the canonical layout. Entries come before subsections, as they must. */
export function writeMembers(
  root: Member[],
  options: ResolvedOptions,
  comments?: { first: string[]; last: string[] },
): string {
  const flatKeys = new FlatKeys(options);
  let mayHaveDuplicates = false;
  let text = "";
  const linesOf = (comments: string[]): string =>
    comments.map((c) => `${commentText(c)}\n`).join("");

  const write = (members: Member[], path: readonly string[]): void => {
    let gap = text && "\n";
    for (const { name, value, fence, comments } of members) {
      mayHaveDuplicates ||= mayBlurPaths(name, options.separator);
      if (typeof value !== "string") continue;
      const excess = flatKeys.admit(path, name);
      if (excess) throw refusal(excess, options.filename);
      checkEntry(path, name, value, options);
      const above = comments ? gap + linesOf(comments) : gap;
      const written = fence === undefined ? valueText(name, value) : fenceText(value, "", fence);
      text += `${above}${name}${written}\n`;
      gap = "";
      checkLimit("maxLength", text.length, options);
    }
    for (const { name, value, comments } of members) {
      if (typeof value === "string") continue;
      const below = [...path, name];
      checkLimit("maxDepth", below.length, options);
      if (comments?.length) text += `${text && "\n"}${linesOf(comments)}`;
      text += `${text && "\n"}${newHeader(below, options)}\n`;
      checkLimit("maxLength", text.length, options);
      write(value, below);
    }
  };

  if (comments?.first.length) text = linesOf(comments.first);
  write(root, []);
  if (comments?.last.length) text += `${text && "\n"}${linesOf(comments.last)}`;
  checkLimit("maxLength", text.length, options);
  const mayBeRefused =
    mayHaveDuplicates || text.includes("<<<<<<<") || exceedsMaxLines(text, options.limits);
  return mayBeRefused ? readable(text, options) : text;
}
