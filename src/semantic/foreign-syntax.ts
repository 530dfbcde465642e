import type { Habit } from "../diagnostics/messages/warnings.js";
import type { Span } from "../syntax/grammar.js";

/** A habit of another format, and the part of the line that shows it. */
export interface Shown extends Span {
  habit: Habit;
}

/** An entry's line. That of a fenced entry has no value. */
export interface Line extends Span {
  key: string;
  value: string;
}

/** Nearly every habit has one of these, and most entries have none. */
const SUSPECT_KEY = /^[[/;*-]|=|:$|^export$/;
const SUSPECT_VALUE = /^["'=]|[#<]/;

/** The first habit that a line shows. Below `[section]` lines, it is also read as INI would. */
export function habitOf({ key, value, start, end }: Line, isInIni = false): Shown | undefined {
  if (!isInIni && !SUSPECT_KEY.test(key) && !SUSPECT_VALUE.test(value)) return undefined;
  const keyEnd = start + key.length;
  const valueStart = end - value.length;
  const sign = (habit: Habit, at: number): Shown => ({ habit, start: at, end: at + 1 });

  if (key.startsWith("//") || key.startsWith(";")) return { habit: "lineComment", start, end };
  if ((key === "-" || key === "*") && value) return sign("listItem", start);
  if (key.startsWith("[") && /]($|\s*[;#])/.test(`${key} ${value}`.trim())) {
    return { habit: "brackets", start, end };
  }
  if (key.indexOf("=") > 0) return sign("equalsInKey", start + key.indexOf("="));
  if (key.endsWith(":")) return sign("colon", keyEnd - 1);
  // INI's keys may hold spaces.
  const assignment = isInIni || key === "export" ? /^[\w .-]*=/ : /^=(\s|$)/;
  if (assignment.test(value)) {
    return sign("equalsInValue", valueStart + value.indexOf("="));
  }
  if (quotedLength(value) === value.length) return { habit: "quotes", start: valueStart, end };

  const hash = value.search(/(?<!\S)#\s/);
  const note = hash >= 0 ? hash : commentIn(value);
  return note >= 0 ? { habit: "noteInValue", start: valueStart + note, end } : undefined;
}

/** The length of the quoted string that a text starts with, or -1. */
export function quotedLength(text: string): number {
  const quote = text[0];
  if (quote !== '"' && quote !== "'") return -1;
  let end = text.indexOf(quote, 1);
  // A backslash escapes a quote, unless it is the last, as in "C:\".
  while (text[end - 1] === "\\" && text.includes(quote, end + 1))
    end = text.indexOf(quote, end + 1);
  return end < 0 ? -1 : end + 1;
}

/** Where the `<!-- -->` starts that a text ends with, or -1. */
export function commentIn(text: string): number {
  return text.endsWith("-->") ? text.search(/(?<!\S)<!--/) : -1;
}
