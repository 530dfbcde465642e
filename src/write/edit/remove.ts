import { nextHeader, ownNodes, touches } from "../../core/semantic/extent.js";
import { checkKey, type Key } from "../../core/semantic/key.js";
import { parse } from "../../core/semantic/parse.js";
import { READS_AS_COMMENT } from "../../core/semantic/warnings/suspicious-header.js";
import { checkOptional } from "../../core/source/arguments.js";
import type { Options } from "../../core/source/options.js";
import type { Node } from "../../core/syntax/nodes.js";
import { bomLength, lineStart } from "../../core/text/position.js";
import { Draft, type Splice } from "../draft.js";
import { needsRoomAbove } from "../node-text.js";
import { existingEntry, existingHeaders } from "./find.js";

/** The options of `removeKey` and `removeSection`. */
export interface RemoveOptions extends Options {
  /** Also remove the comments that belong to the entry or header, as `extentOf` finds them. */
  comments?: boolean;
}

/**
 * Removes the lines of one entry. Its comments stay, unless `comments` is set.
 * @throws {ConfigError} if `text` has errors, or the key is `not-found`.
 */
export function removeKey(text: string, key: Key, options?: RemoveOptions): string {
  checkKey("key", key);
  const draft = new Draft(text, options);
  checkOptional("options.comments", options?.comments, "boolean");
  const index = draft.nodes.indexOf(existingEntry(draft, key));
  if (!options?.comments) return draft.apply([cut(draft, index, index, false)]);
  return draft.apply(cutWithComments(draft, ...ownNodes(draft.nodes, index)));
}

/**
 * Removes a section with its subsections, wherever it is opened. The comments above its header
 * stay, unless `comments` is set. Those of the header after it always stay.
 * @throws {ConfigError} if `text` has errors, or the section is `not-found`.
 */
export function removeSection(text: string, path: Key, options?: RemoveOptions): string {
  checkKey("path", path);
  const draft = new Draft(text, options);
  checkOptional("options.comments", options?.comments, "boolean");
  const { nodes } = draft;
  // Where it is opened twice in a row, both go in one cut, which then knows its true neighbours.
  const runs: { first: number; last: number }[] = [];
  for (const header of existingHeaders(draft, path)) {
    const [first, last] = ownNodes(nodes, header);
    const run = runs.at(-1);
    if (run && nextHeader(nodes, run.last) === header) run.last = last;
    else runs.push({ first: options?.comments ? first : header, last });
  }
  return draft.apply(
    runs.flatMap(({ first, last }) =>
      options?.comments ? cutWithComments(draft, first, last) : cut(draft, first, last, true),
    ),
  );
}

/** If a header's comments come to open the file, they must touch it to remain its own. */
function cutWithComments(draft: Draft, first: number, last: number): Splice[] {
  const { nodes } = draft;
  const splices = [cut(draft, first, last, true)];
  const next = first === 0 ? nodes.findIndex((n, i) => i > last && n.type !== "comment") : -1;
  if (nodes[next]?.type !== "header") return splices;
  for (let index = last + 1; index < next; index++) {
    const start = draft.lineEnd(nodes[index]!.position.end.offset);
    const end = lineStart(nodes[index + 1]!.position.start);
    splices.push({ start, end, text: draft.endingAt(start) });
  }
  return splices;
}

/** Cuts the lines of the nodes `first` to `last`. `withGap` takes the blank lines on one side too. */
function cut(draft: Draft, first: number, last: number, withGap: boolean): Splice {
  const { nodes, text } = draft;
  const [above, below] = [nodes[first - 1], nodes[last + 1]];
  const lastEnd = draft.lineEnd(nodes[last]!.position.end.offset);
  const ending = draft.endingAt(lastEnd);
  const nextLine = (offset: number): number =>
    draft.lineEnd(offset) + draft.endingAt(offset).length;

  let start = lineStart(nodes[first]!.position.start);
  let end = lastEnd + ending.length;
  const isGapAbove = !touches(above, nodes[first]);
  if (withGap && below && isGapAbove) end = lineStart(below.position.start);
  if (withGap && !below) start = above ? nextLine(above.position.end.offset) : bomLength(text);

  // A missing final newline stays missing.
  if (ending === "" && start > bomLength(text)) start -= text.endsWith("\r\n", start) ? 2 : 1;

  // What is left on either side must not read differently for touching, nor become one CRLF.
  const wouldTouch = !isGapAbove && touches(nodes[last], below);
  if (wouldTouch && needsGap(text, above!, below!))
    return { start, end, text: draft.endingAt(above!.position.end.offset) };
  const wouldMerge = text[start - 1] === "\r" && text[end] === "\n";
  return wouldMerge ? { start, end: end + 1, text: "\r\n" } : { start, end, text: "" };
}

/** An entry could become a title, and `# db` directly above `#cache` makes that look like a comment. */
function needsGap(text: string, above: Node, below: Node): boolean {
  if (above.type === "entry") return !above.fenceStart && needsRoomAbove(below);
  if (above.type !== "header" || below.type !== "header") return false;
  const lines = [above, below].map(({ position: p }) => text.slice(p.start.offset, p.end.offset));
  const findings = (gap: string): number =>
    parse(lines.join(gap), { recover: true }).diagnostics.filter(
      ({ message }) => message === READS_AS_COMMENT.message,
    ).length;
  return findings("\n") > findings("\n\n");
}
