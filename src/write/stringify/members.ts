import { refusal } from "../../core/diagnostics/config-error.js";
import { mayCollide } from "../../core/semantic/duplicates.js";
import { FlatKeys } from "../../core/semantic/flat-keys.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import { checkLimit, exceedsMaxLines } from "../../core/source/size.js";
import { isKey, isOneLineValue } from "../../core/syntax/grammar.js";
import { jsonIn } from "../../core/text/exact-json.js";
import { holdsPlaceholder, jsonScalarIn } from "../../core/text/scalars.js";
import { Anchors } from "../anchors.js";
import { checkEntry, commentText, newHeader, valueText } from "../node-text.js";
import { readable } from "../refuse.js";

export const BLANK_LINE = null;

/** The text of a comment, or a blank line that parts groups of comments and entries. */
export type CommentLine = string | typeof BLANK_LINE;

/** What a whole file is written from. */
export interface MemberTree {
  members: Member[];
  firstComments?: CommentLine[];
  lastComments?: CommentLine[];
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
  /** The comments right below its entry or header, which are its own too. */
  commentsBelow?: string[];
}

/** A string as `coerce` reads it back. Beside its key, `["a"]` could be a list, and `null` null. */
export function stringMember(name: string, value: string): Member {
  const needsFence = (value === "null" || jsonIn(value) !== undefined) && isKey(name);
  return { name, value, isString: true, fence: needsFence ? "" : undefined };
}

/**
 * An array as `coerce` reads it back: a fence marked `list` if its items are plain scalars, and
 * otherwise a section with the members `0`, `1`, ...
 */
export function listMember(name: string, items: Member[]): Member {
  // Among other scalars, only a fence keeps the string "80" from being read as a number.
  const isMixed = items.some(({ value, isString }) => typeof value === "string" && !isString);
  const isAmbiguous = ({ value, isString }: Member): boolean =>
    isMixed && !!isString && jsonScalarIn(value as string) !== undefined;
  const isPlain = (item: Member): boolean =>
    typeof item.value === "string" &&
    item.value !== "" &&
    item.fence === undefined &&
    isOneLineValue(item.value) &&
    !isAmbiguous(item);

  if (!isKey(name) || !items.every(isPlain)) {
    return {
      name,
      value: items.map((item) => (isAmbiguous(item) ? { ...item, fence: "" } : item)),
    };
  }
  const value = items.map((item) => item.value as string).join("\n");
  const comments = items.flatMap((item) => [item.comments ?? [], item.commentsBelow ?? []].flat());
  return { name, value, fence: "list", comments: comments.filter((line) => line !== BLANK_LINE) };
}

/** A whole file in the canonical layout. If the reader might refuse it, `check` must throw why. */
export function writeMembers(
  tree: MemberTree,
  options: ResolvedOptions,
  check: (text: string) => unknown = (text) => readable(text, options),
): string {
  fencePlaceholders(tree.members);
  const { text, mayHaveDuplicates } = layOutMembers(tree, options);
  const mayBeRefused =
    mayHaveDuplicates || text.includes("<<<<<<<") || exceedsMaxLines(text, options.limits);
  if (mayBeRefused) check(text);
  return text;
}

/** In data, `${HOME}` is meant as it is. On a line, it would draw a warning that nothing is expanded. */
function fencePlaceholders(members: Member[]): void {
  for (const member of members) {
    const { name, value, isString } = member;
    if (typeof value !== "string") fencePlaceholders(value);
    else if (isString && holdsPlaceholder(value) && isKey(name)) member.fence = "";
  }
}

/** The layout alone, which is not read back. Entries come before subsections, as they must. */
export function layOutMembers(
  tree: MemberTree,
  options: ResolvedOptions,
): { text: string; mayHaveDuplicates: boolean } {
  const flatKeys = new FlatKeys(options);
  const anchors = new Anchors();
  let mayHaveDuplicates = false;
  let text = "";
  let wantsBlankLine = false;
  /** No blank line has been written yet. */
  let isAtTop = true;

  const add = (lines: string): void => {
    if (wantsBlankLine && text) {
      text += "\n";
      isAtTop = false;
    }
    text += `${lines}\n`;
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
    for (const { name, value, fence, comments, commentsBelow = [] } of members) {
      mayHaveDuplicates ||= mayCollide(name, options.separator);
      if (typeof value !== "string") continue;
      const excess = flatKeys.admit(path, name);
      if (excess) throw refusal(excess, options.filename);
      checkEntry(path, name, value, options);
      addComments(comments);
      add(name + valueText(name, value, "", fence));
      addComments(commentsBelow);
      wantsBlankLine = commentsBelow.length > 0;
    }
    for (const { name, value, comments, commentsBelow } of members) {
      if (typeof value === "string") continue;
      const below = [...path, name];
      checkLimit("maxDepth", below.length, options);
      wantsBlankLine = true;
      addComments(comments);
      // A blank line goes between a header and its comments, but at the top it would disown them.
      if (!isAtTop) wantsBlankLine = true;
      add(newHeader(below, options, anchors));
      addComments(commentsBelow);
      write(value, below);
    }
  };

  addComments(tree.firstComments);
  write(tree.members, []);
  wantsBlankLine = true;
  addComments(tree.lastComments);
  return { text, mayHaveDuplicates };
}
