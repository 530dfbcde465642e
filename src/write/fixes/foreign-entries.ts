// Fixes of keys and values that are written in another format's style.
import { memoize } from "../../core/prelude.js";
import { isQuoted, quotedLength } from "../../core/semantic/warnings/foreign-rules.js";
import { looksForeign } from "../../core/semantic/warnings/foreign-syntax.js";
import { isKey, type Span } from "../../core/syntax/grammar.js";
import type { Entry } from "../../core/syntax/nodes.js";
import type { Splice } from "../draft.js";
import { canWriteEntry, commentText, fenceText, valueText } from "../node-text.js";
import { fixBy, isNestedIn, type FixContext, type FixTarget, type PlannedFix } from "./context.js";
import { disagreementOn, mayBeTemplate, meantBy, noteOnType, type Meant } from "./foreign-value.js";
import { fixList, isBullet } from "./lists.js";
import { DOUBTS, NOT_EXPANDED } from "./remarks.js";

/** A quoted value of a `.env` file, such as a private key, is looked for this far. */
const LONGEST_QUOTED = 20_000;

/** `key = value`, `key=value`, `export key=value` and `key: value`. */
export function dropSign(context: FixContext, entry: Entry, sign: FixTarget): PlannedFix[] {
  if (entry.fenceStart) return trimFencedKey(context, entry, sign);
  const { start, end } = entry.position;
  const key = keyBefore(context, entry, sign);
  if (key === undefined) return [];
  const rest = context.text.slice(sign.end, end.offset);
  const written = rest.trim();
  const below = context.nodes[sign.index + 1];
  if (written === "" && isBullet(below)) return fixList(context, sign.index + 1);
  // The value is in the lines below, as in YAML or INI, and those would stay entries of their own.
  if (/^([|>][-+]?)?$/.test(written) && isNestedIn(entry, below)) return [];

  const mayBeNested = /[:：﹕]/.test(context.text[sign.start]!) && context.indentAt(start) !== "";
  const mayBeContinued = continuedInIni(context).has(entry);
  const doubtAboutLine = mayBeContinued ? DOUBTS.continued : disagreementOn(rest);
  const doubt = mayBeNested ? DOUBTS.nested : doubtAboutLine;
  const fixAs = (meant: Meant, detail = ""): PlannedFix[] => {
    const note = mayBeTemplate(meant.value, true) ? NOT_EXPANDED : noteOnType(written, meant);
    const splice = rewrite(context, entry, key, meant);
    return splice ? [fixBy(`Write it as "key value"${detail}`, splice, { doubt, note })] : [];
  };
  // In `PORT=3000 #web`, most programs see a comment, but some see more of the value.
  const [whole, cut] = [meantBy(written, true), meantBy(written, true, /(?<=\s)[#;]|^[#;]\s/)];
  if (cut.value === whole.value) return fixAs(whole);
  return [
    ...fixAs(cut, ", taking its end as a comment"),
    ...fixAs(whole, ", keeping all of the value"),
  ];
}

/** There is none in JSON, where `"a": 1,` has a comma to drop and brackets around it. */
function keyBefore({ text }: FixContext, entry: Entry, sign: Span): string | undefined {
  const words = text.slice(entry.position.start.offset, sign.start).trim().split(/\s+/);
  const name = (words[0] === "export" && words.length > 1 ? words.slice(1) : words).join("-");
  return /^["'{]/.test(name) ? undefined : name.replace(/(?<!:):+$/, "");
}

/** The fix of an assignment whose quote closes at the end of a later line. */
export function joinQuoted(context: FixContext, sign: FixTarget): PlannedFix | undefined {
  const entry = context.nodes[sign.index] as Entry;
  const firstLine = context.text.slice(sign.end, entry.position.end.offset).trim();
  const isOpen = !entry.fenceStart && /^["']/.test(firstLine) && quotedLength(firstLine) < 0;
  const key = isOpen ? keyBefore(context, entry, sign) : undefined;
  if (key === undefined || !isKey(key)) return undefined;

  const opening = entry.position.end.offset - firstLine.length;
  const length = quotedLength(context.text.slice(opening, opening + LONGEST_QUOTED));
  if (length < 0) return undefined;
  const end = context.lineEnd(opening + length);
  if (!/^\s*(?:#|$)/.test(context.text.slice(opening + length, end))) return undefined;
  const written = context.text.slice(opening, end).trimEnd().replace(/\r\n?/g, "\n");
  const splice = rewrite(context, entry, key, meantBy(written, true));
  const doubt = disagreementOn(written);
  return splice && fixBy("Put the quoted lines in a fence", { ...splice, end }, { doubt });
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
export function trimValue(context: FixContext, entry: Entry): PlannedFix[] {
  const meant = meantBy(entry.value, false);
  const losesQuotes = meant.needsFence || !entry.value.startsWith(meant.value);
  const moving = losesQuotes ? "Remove the quotes, and move the comment" : "Move the comment";
  const title = isQuoted(entry.value) ? "Remove the quotes" : `${moving} to its own line`;
  const hasEscapes = entry.value.startsWith('"') && /\\["\\n]/.test(meant.value);
  const isLeftOver = entry.value.endsWith("-->") && meant.value.endsWith("-->");
  const doubt = hasEscapes ? DOUBTS.backslash : isLeftOver ? DOUBTS.commentEnd : undefined;
  const note = losesQuotes ? noteOnType(entry.value, meant) : undefined;
  const splice = rewrite(context, entry, entry.key, meant);
  return splice ? [fixBy(title, splice, { doubt, note })] : [];
}

export function dropTypographicQuotes(context: FixContext, entry: Entry): PlannedFix[] {
  const inner = entry.value.slice(1, -1);
  // French puts a space inside its quotation marks.
  const value = /^[«‹]\s/.test(entry.value) ? inner.trim() : inner;
  const splice = rewrite(context, entry, entry.key, { value, needsFence: value === "" });
  return splice ? [fixBy("Remove the quotes", splice)] : [];
}

export function dropSemicolon(
  context: FixContext,
  _entry: Entry,
  { start, end }: Span,
): PlannedFix[] {
  return [fixBy('Remove the ";"', context.splice(start, end, ""))];
}

/** The splice that writes an entry anew, below its comment. There is none if the key would not do. */
function rewrite(
  context: FixContext,
  entry: Entry,
  key: string,
  { value, needsFence, note }: Meant,
): Splice | undefined {
  if (!canWriteEntry(key, value) || looksForeign(key, "")) return undefined;
  const indent = context.indentAt(entry.position.start);
  const above = note === undefined ? "" : `${commentText(note)}\n${indent}`;
  const text = needsFence && isKey(key) ? fenceText(value, indent) : valueText(key, value, indent);
  return context.replace(entry, above + key + text);
}

export function fenceValue(context: FixContext, entry: Entry): PlannedFix[] {
  const { key, value, position } = entry;
  if (!isKey(key) || looksForeign(key, "")) return [];
  const lines = key + fenceText(value, context.indentAt(position.start));
  const doubt = "it is unclear what the line was meant to say";
  return [fixBy("Keep the value as it is, in a fence", context.replace(entry, lines), { doubt })];
}

function trimFencedKey({ text }: FixContext, entry: Entry, { start, end }: Span): PlannedFix[] {
  const key = entry.key.slice(0, -1);
  const endsKey = end === entry.position.start.offset + entry.key.length;
  if (!endsKey || !isKey(key) || looksForeign(key, "")) return [];
  return [fixBy(`Remove the "${text.slice(start, end)}"`, { start, end, text: "" })];
}
