import { refusal } from "../../core/diagnostics/config-error.js";
import { mayCollide } from "../../core/semantic/duplicates.js";
import { FlatKeys } from "../../core/semantic/flat-keys.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import { checkLimit, exceedsMaxLines } from "../../core/source/size.js";
import { readable } from "../refuse.js";
import { checkEntry, commentText, fenceText, newHeader, valueText } from "../spelling.js";

export const BLANK_LINE = null;

/** The text of a comment, or a blank line that parts groups of comments and entries. */
export type CommentLine = string | typeof BLANK_LINE;

/** The comments at the top and at the end of a file. */
interface OuterComments {
  first: CommentLine[];
  last: CommentLine[];
}

/** An entry or a subsection. */
export interface Member {
  name: string;
  value: string | Member[];
  /** The info string of a fence that the value needs even if it would fit on a line. */
  fence?: "" | "list";
  /** Tells `"80"` from `80`, among the items of a list. */
  isString?: boolean;
  /** The comments above it. */
  comments?: CommentLine[];
  /** The anchor of a subsection's header. */
  anchor?: string;
}

/** A whole file in the canonical layout, which is sure to be readable. */
export function writeMembers(
  root: Member[],
  options: ResolvedOptions,
  comments?: OuterComments,
): string {
  const { text, mayHaveDuplicates } = layOutMembers(root, options, comments);
  const mayBeRefused =
    mayHaveDuplicates || text.includes("<<<<<<<") || exceedsMaxLines(text, options.limits);
  return mayBeRefused ? readable(text, options) : text;
}

/** `writeMembers` without the reading back. Entries come before subsections, as they must. */
export function layOutMembers(
  root: Member[],
  options: ResolvedOptions,
  outer?: OuterComments,
): { text: string; mayHaveDuplicates: boolean } {
  const flatKeys = new FlatKeys(options);
  let mayHaveDuplicates = false;
  let text = "";
  let wantsBlankLine = false;

  const add = (lines: string): void => {
    text += wantsBlankLine && text ? `\n${lines}\n` : `${lines}\n`;
    wantsBlankLine = false;
    checkLimit("maxLength", text.length, options);
  };
  const addComments = (comments: CommentLine[] = []): void => {
    for (const comment of comments) {
      if (comment === BLANK_LINE) wantsBlankLine = true;
      else add(commentText(comment));
    }
  };

  const write = (members: Member[], path: readonly string[]): void => {
    wantsBlankLine = true;
    for (const { name, value, fence, comments } of members) {
      mayHaveDuplicates ||= mayCollide(name, options.separator);
      if (typeof value !== "string") continue;
      const excess = flatKeys.admit(path, name);
      if (excess) throw refusal(excess, options.filename);
      checkEntry(path, name, value, options);
      addComments(comments);
      add(name + (fence === undefined ? valueText(name, value) : fenceText(value, "", fence)));
    }
    for (const { name, value, comments, anchor } of members) {
      if (typeof value === "string") continue;
      const below = [...path, name];
      checkLimit("maxDepth", below.length, options);
      wantsBlankLine = true;
      addComments(comments);
      wantsBlankLine = true;
      add(newHeader(below, options, anchor));
      write(value, below);
    }
  };

  addComments(outer?.first);
  write(root, []);
  wantsBlankLine = true;
  addComments(outer?.last);
  return { text, mayHaveDuplicates };
}
