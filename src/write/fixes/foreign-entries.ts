import { memoize } from "../../core/prelude.js";
import {
  findForeignSyntax,
  lineAboveFence,
  quotedLength,
  type ForeignSyntaxMatch,
} from "../../core/semantic/warnings/foreign-syntax.js";
import { isKey } from "../../core/syntax/grammar.js";
import type { Entry } from "../../core/syntax/nodes.js";
import type { Splice } from "../draft.js";
import { canWriteEntry, commentText, drawsWarning, fenceText, valueText } from "../node-text.js";
import { fixBy, isNestedIn, type FixContext, type FixTarget, type PlannedFix } from "./context.js";
import { bracketsToHeader } from "./foreign-headers.js";
import {
  commentBody,
  disagreementOn,
  mayBeTemplate,
  meantBy,
  noteOnType,
  type Meant,
} from "./foreign-value.js";
import { fixList, isBullet } from "./lists.js";
import { DOUBTS, NOT_EXPANDED } from "./remarks.js";

/** A quoted value of a `.env` file, such as a private key, is looked for this far. */
const LONGEST_QUOTED = 20_000;

export function fixForeignSyntax(context: FixContext, target: FixTarget): PlannedFix[] {
  const entry = context.nodes[target.index];
  if (entry?.type !== "entry") return [];
  const start = entry.position.start.offset;
  const line = entry.fenceStart
    ? lineAboveFence(entry.key, start)
    : { ...entry, start, end: entry.position.end.offset };
  const match = findForeignSyntax(line);
  if (match?.start !== target.start) return [];

  if (entry.fenceStart) return trimFencedKey(entry, match);
  switch (match.kind) {
    case "listItem":
      return fixList(context, target.index);
    case "lineComment": {
      const comment = commentText(commentBody(context.text.slice(start, line.end))!);
      return [fixBy("Make it a comment", context.replace(entry, comment))];
    }
    case "brackets":
      return bracketsToHeader(context, entry);
    case "commentEnd":
      return fixCommentEnd(context, entry, match);
    case "quotes":
    case "noteInValue":
      return [...trimValue(context, entry, match), ...fenceValue(context, entry)];
    case "equalsInValue":
      return [...dropSign(context, entry, match), ...fenceValue(context, entry)];
    default:
      return dropSign(context, entry, match);
  }
}

/** `key = value`, `key=value`, `export key=value` and `key: value`. */
function dropSign(context: FixContext, entry: Entry, match: ForeignSyntaxMatch): PlannedFix[] {
  const { start, end } = entry.position;
  const index = context.indexAt(start.offset);
  const words = context.text.slice(start.offset, match.start).trim().split(/\s+/);
  const name = (words[0] === "export" && words.length > 1 ? words.slice(1) : words).join("-");
  const key = name.replace(/(?<!:):+$/, "");
  // In JSON, `"a": 1,` has a comma to drop and brackets around it.
  if (/^["'{]/.test(key)) return [];
  const rest = context.text.slice(match.end, end.offset);
  const written = rest.trim();
  const below = context.nodes[index + 1];
  if (written === "" && isBullet(below)) return fixList(context, index + 1);
  // The value is in the lines below, as in YAML or INI, and those would stay entries of their own.
  if (/^([|>][-+]?)?$/.test(written) && isNestedIn(entry, below)) return [];
  const isOpen = /^["']/.test(written) && quotedLength(written) < 0;
  const joined = isOpen && joinQuoted(context, entry, key, end.offset - written.length);
  if (joined) return joined;

  const meant = meantBy(written, true);
  const mayBeNested = match.kind === "colon" && context.indentAt(start) !== "";
  const mayBeContinued = continuedInIni(context).has(entry);
  const doubtAboutLine = mayBeContinued ? DOUBTS.continued : disagreementOn(rest);
  const doubt = mayBeNested ? DOUBTS.nested : doubtAboutLine;
  const note = mayBeTemplate(meant.value, true) ? NOT_EXPANDED : noteOnType(written, meant);
  const splice = rewrite(context, entry, key, meant);
  return splice ? [fixBy('Write it as "key value"', splice, { doubt, note })] : [];
}

/** The entries that INI would read as lines of a longer value: `a = 1`, and those indented below it. */
const continuedInIni = /* @__PURE__ */ memoize(({ nodes }: FixContext): Set<Entry> => {
  const continued = new Set<Entry>();
  let first: Entry | undefined;
  for (const node of nodes) {
    if (node.type === "header") first = undefined;
    if (node.type !== "entry") continue;
    if (first && isNestedIn(first, node)) continued.add(first).add(node);
    else first = /=|:$/.test(node.key) || node.value.startsWith("=") ? node : undefined;
  }
  return continued;
});

/** `key "value"` and `key value # note`. */
function trimValue(context: FixContext, entry: Entry, { kind }: ForeignSyntaxMatch): PlannedFix[] {
  const meant = meantBy(entry.value, false);
  const losesQuotes = meant.needsFence || !entry.value.startsWith(meant.value);
  const moving = losesQuotes ? "Remove the quotes, and move the comment" : "Move the comment";
  const title = kind === "quotes" ? "Remove the quotes" : `${moving} to its own line`;
  const hasEscapes = entry.value.startsWith('"') && /\\["\\n]/.test(meant.value);
  const isLeftOver = entry.value.endsWith("-->") && meant.value.endsWith("-->");
  const doubt = hasEscapes ? DOUBTS.backslash : isLeftOver ? DOUBTS.commentEnd : undefined;
  const note = losesQuotes ? noteOnType(entry.value, meant) : undefined;
  const splice = rewrite(context, entry, entry.key, meant);
  return splice ? [fixBy(title, splice, { doubt, note })] : [];
}

/** The splice that writes an entry anew, below its comment. There is none if the key would not do. */
function rewrite(
  context: FixContext,
  entry: Entry,
  key: string,
  { value, needsFence, note }: Meant,
): Splice | undefined {
  if (!canWriteEntry(key, value) || drawsWarning(key, "")) return undefined;
  const indent = context.indentAt(entry.position.start);
  const above = note === undefined ? "" : `${commentText(note)}\n${indent}`;
  const text = needsFence && isKey(key) ? fenceText(value, indent) : valueText(key, value, indent);
  return context.replace(entry, above + key + text);
}

function fixCommentEnd(context: FixContext, entry: Entry, match: ForeignSyntaxMatch): PlannedFix[] {
  const start = entry.position.start.offset;
  const before = context.text.slice(start, match.start).trimEnd();
  const doubt = "the line may have been meant as a comment, or the arrow as text";
  return [
    fixBy('Remove the "-->"', context.splice(start + before.length, match.end, ""), { doubt }),
    fixBy("Make the line a comment", context.replace(entry, commentText(before))),
    ...fenceValue(context, entry),
  ];
}

/** A value whose quote, at `opening`, closes at the end of a later line. */
function joinQuoted(
  context: FixContext,
  entry: Entry,
  key: string,
  opening: number,
): PlannedFix[] | undefined {
  const ahead = context.text.slice(opening, opening + LONGEST_QUOTED);
  const length = quotedLength(ahead);
  if (length < 0 || !isKey(key)) return undefined;
  const end = context.lineEnd(opening + length);
  const written = context.text.slice(opening, end).trimEnd().replace(/\r\n?/g, "\n");
  if (!/^\s*(?:#|$)/.test(context.text.slice(opening + length, end))) return undefined;
  const splice = rewrite(context, entry, key, meantBy(written, true));
  const doubt = disagreementOn(written);
  return splice ? [fixBy("Put the quoted lines in a fence", { ...splice, end }, { doubt })] : [];
}

function fenceValue(context: FixContext, entry: Entry): PlannedFix[] {
  const { key, value, position } = entry;
  if (!isKey(key) || drawsWarning(key, "")) return [];
  const lines = key + fenceText(value, context.indentAt(position.start));
  const doubt = "it is unclear what the line was meant to say";
  return [fixBy("Keep the value as it is, in a fence", context.replace(entry, lines), { doubt })];
}

function trimFencedKey(entry: Entry, { kind, start, end }: ForeignSyntaxMatch): PlannedFix[] {
  const key = entry.key.slice(0, -1);
  const isSign = kind === "colon" || kind === "equalsInKey";
  // Where the sign is not last, as in `a=b`, the shorter key still draws the warning.
  if (!isSign || !isKey(key) || drawsWarning(key, "")) return [];
  return [fixBy(`Remove the "${entry.key.at(-1)}"`, { start, end, text: "" })];
}
