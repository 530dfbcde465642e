import {
  findForeignSyntax,
  lineAboveFence,
  quotedLength,
  type ForeignSyntaxMatch,
} from "../../core/semantic/warnings/foreign-syntax.js";
import { isKey } from "../../core/syntax/grammar.js";
import type { Entry } from "../../core/syntax/nodes.js";
import {
  assignedText,
  canWriteEntry,
  commentText,
  drawsWarning,
  fenceText,
  valueText,
} from "../spelling.js";
import { bracketsToHeader, moveNoteOutOfTitle } from "./foreign-headers.js";
import { doubtAboutValue, meantBy, commentBody } from "./foreign-value.js";
import { isBullet, isNestedIn, fixList } from "./lists.js";
import type { PlannedFix, FixContext, FixTarget } from "./context.js";

/** A quoted value of a `.env` file, such as a private key, is looked for this far. */
const LONGEST_QUOTED = 20_000;

export function fixForeignSyntax(context: FixContext, target: FixTarget): PlannedFix[] {
  const entry = context.nodes[target.index];
  if (entry?.type === "header") return moveNoteOutOfTitle(context, entry, target);
  if (entry?.type !== "entry") return [];
  const start = entry.position.start.offset;
  const line = entry.fenceStart
    ? lineAboveFence(entry.key, start)
    : { ...entry, start, end: entry.position.end.offset };
  const match = findForeignSyntax(line);
  if (match?.start !== target.start) return [];

  const source = context.text.slice(start, line.end);
  if (entry.fenceStart) return trimFencedKey(context, entry, match);
  switch (match.kind) {
    case "listItem":
      return fixList(context, target.index);
    case "lineComment":
      return [
        {
          title: "Make it a comment",
          splices: [context.replace(entry, commentText(commentBody(source)!))],
        },
      ];
    case "brackets":
      return bracketsToHeader(context, entry, target.index, source);
    case "commentEnd":
      return fixCommentEnd(context, entry, match);
    case "quotes":
    case "noteInValue":
      return [
        rewrite(context, entry, match, entry.key, entry.value),
        fenceValue(context, entry),
      ].flat();
    default:
      return [
        dropSign(context, entry, target.index, match),
        match.kind === "equalsInValue" ? fenceValue(context, entry) : [],
      ].flat();
  }
}

/** `key = value`, `key=value`, `export key=value` and `key: value`. */
function dropSign(
  context: FixContext,
  entry: Entry,
  index: number,
  match: ForeignSyntaxMatch,
): PlannedFix[] {
  const { start, end } = entry.position;
  const words = context.text.slice(start.offset, match.start).trim().split(/\s+/);
  const key = (words[0] === "export" && words.length > 1 ? words.slice(1) : words).join("-");
  // In JSON, `"a": 1,` has a comma to drop and brackets around it.
  if (/^["'{]/.test(key)) return [];
  const written = context.text.slice(match.end, end.offset).trim();
  const below = context.nodes[index + 1];
  if (written === "" && isBullet(below)) return fixList(context, index + 1);
  // The value is in the lines below, as in YAML or INI, and those would stay entries of their own.
  if (/^([|>][-+]?)?$/.test(written) && isNestedIn(entry, below)) return [];
  const isOpen = /^["']/.test(written) && quotedLength(written) < 0;
  return (
    (isOpen && joinQuoted(context, entry, key, end.offset - written.length)) ||
    rewrite(context, entry, match, key, written)
  );
}

function rewrite(
  context: FixContext,
  entry: Entry,
  { kind }: ForeignSyntaxMatch,
  givenKey: string,
  written: string,
): PlannedFix[] {
  const isAssigned = kind !== "quotes" && kind !== "noteInValue";
  const { value, note } = meantBy(written, isAssigned);
  const key = isAssigned ? givenKey.replace(/(?<!:):+$/, "") : givenKey;
  if (!canWriteEntry(key, value) || drawsWarning(key, "")) return [];
  const indent = context.indentAt(entry.position.start);
  const above = note === undefined ? "" : `${commentText(note)}\n${indent}`;
  const titles = { quotes: "Remove the quotes", noteInValue: "Move the comment to its own line" };
  const title = isAssigned ? 'Write it as "key value"' : titles[kind];
  // In `debug # note`, the key is a flag.
  const spell = kind === "noteInValue" ? valueText : assignedText;
  if (value === "" && !isKey(key)) return [];
  const splices = [context.replace(entry, above + key + spell(key, value, indent))];
  const mayBeNested = kind === "colon" && indent !== "";
  const doubt = mayBeNested ? "it may be nested, as in YAML" : doubtAboutValue(written, value);
  return [{ title, splices, doubt }];
}

function fixCommentEnd(context: FixContext, entry: Entry, match: ForeignSyntaxMatch): PlannedFix[] {
  const start = entry.position.start.offset;
  const before = context.text.slice(start, match.start).trimEnd();
  const removal = {
    title: 'Remove the "-->"',
    splices: [{ start: start + before.length, end: match.end, text: "" }],
    doubt: "the line may have been meant as a comment, or the arrow as text",
  };
  return [
    removal,
    { title: "Make the line a comment", splices: [context.replace(entry, commentText(before))] },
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
  if (context.text.slice(opening + length, context.lineEnd(opening + length)).trim() !== "")
    return undefined;
  const { value } = meantBy(ahead.slice(0, length).replace(/\r\n?/g, "\n"), true);
  const { start } = entry.position;
  const lines = key + fenceText(value, context.indentAt(start));
  return [
    {
      title: "Put the quoted lines in a fence",
      splices: [context.splice(start.offset, opening + length, lines)],
    },
  ];
}

function fenceValue(context: FixContext, entry: Entry): PlannedFix[] {
  const { key, value, position } = entry;
  if (!isKey(key) || drawsWarning(key, "")) return [];
  const lines = key + fenceText(value, context.indentAt(position.start));
  const splices = [context.replace(entry, lines)];
  const doubt = "it is unclear what the line was meant to say";
  return [{ title: "Keep the value as it is, in a fence", splices, doubt }];
}

function trimFencedKey(
  context: FixContext,
  entry: Entry,
  { kind, start, end }: ForeignSyntaxMatch,
): PlannedFix[] {
  const key = entry.key.slice(0, -1);
  const isLast = end === entry.position.start.offset + entry.key.length;
  const isSign = kind === "colon" || kind === "equalsInKey";
  if (!isSign || !isLast || !isKey(key) || drawsWarning(key, "")) return [];
  return [{ title: `Remove the "${entry.key.at(-1)}"`, splices: [{ start, end, text: "" }] }];
}
