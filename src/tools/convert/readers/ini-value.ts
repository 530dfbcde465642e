import { isQuoted, quotedLength } from "../../../core/semantic/warnings/foreign-rules.js";
import { NOTES, type Conversion } from "../conversion.js";
import { blankLinesIn, endsInBackslash, statementOf, type IniEntry } from "./ini-statements.js";

export function iniValue(entry: IniEntry, conversion: Conversion): string {
  const { line, rest, more } = entry;
  conversion.checkAgreement(line, rest);
  const at = commentStartIn(rest);
  const first = (at < 0 ? rest : rest.slice(0, at)).trim();
  if (at >= 0) {
    conversion.comments.push({ start: line.end - rest.length + at, end: line.end });
    conversion.note(line, NOTES.trailingComment);
  }
  const joined = more.length > 0 ? joinLines(first, entry, conversion) : first;
  if (endsInBackslash(joined)) conversion.note(more.at(-1) ?? line, NOTES.finalBackslash);

  if (isQuoted(joined)) return joined.slice(1, -1);
  if (/\s[#;]/.test(joined)) conversion.note(line, NOTES.commentInValue);
  return joined;
}

/** A comment follows a quoted value, or else has whitespace around its sign, unlike `#f00`. */
function commentStartIn(rest: string): number {
  const value = rest.trimStart();
  const length = quotedLength(value);
  const tail = length > 0 ? value.slice(length) : rest;
  const followsQuote = length > 0 && /^\s*[#;]/.test(tail);
  const at = tail.search(followsQuote ? /[#;]/ : /(?<=\s)[#;]\s/);
  return at < 0 ? -1 : rest.length - tail.length + at;
}

/** A backslash joins two lines into one. Indentation keeps them apart, with the blank lines between. */
function joinLines(first: string, { line, more }: IniEntry, conversion: Conversion): string {
  const pieces = [first];
  let previous = line;
  for (const next of more) {
    const above = pieces.at(-1)!;
    const blanks = blankLinesIn(conversion.text.slice(previous.end, next.start));
    const isJoined = blanks === 0 && endsInBackslash(above);
    if (isJoined) pieces[pieces.length - 1] = above.slice(0, -1);
    else pieces.push("\n".repeat(blanks + 1));
    pieces.push(next.text);

    // Below `deps =` or a backslash, indented lines are expected. Below `a = 1`, they may be a slip.
    const isExpected = next.indent > line.indent && (isJoined || first === "");
    const looksOwn = /^[\w .-]+=(?!=)/.test(next.text) || statementOf(next).type === "section";
    // The backslash of `dir = C:\temp\` may be part of the path.
    const mayFollowPath = previous === line && /\S\\$/.test(above) && next.indent <= line.indent;
    if ((looksOwn && !isExpected) || mayFollowPath) conversion.doubt(next, NOTES.continuation);
    previous = next;
  }
  return pieces.join("").trim();
}
