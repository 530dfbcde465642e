import { foreignSyntax, type Habit } from "../diagnostics/messages/warnings.js";
import type { Report } from "../diagnostics/report.js";
import type { Token } from "../syntax/listener.js";

/** Every habit of an entry has one of these, and most entries have none. */
const SUSPECT_KEY = /^[[/;*-]|=|:$/;
const SUSPECT_VALUE = /^=|[#<]/;

/** Warns of the first habit of another format that an entry's line shows. */
export function checkEntryHabits(
  key: string,
  value: string,
  start: number,
  end: number,
  warnings: Report,
): void {
  if (!SUSPECT_KEY.test(key) && !SUSPECT_VALUE.test(value)) return;
  const found = findHabit(key, value, start, end);
  if (found) warn(warnings, ...found);
}

export function checkTitleHabits({ text, start }: Token, warnings: Report): void {
  const note = commentIn(text);
  if (note >= 0) warn(warnings, "noteInTitle", start + note, start + text.length);
}

type Found = [habit: Habit, start: number, end: number];

function findHabit(key: string, value: string, start: number, end: number): Found | undefined {
  const keyEnd = start + key.length;
  const valueStart = end - value.length;
  if (key.startsWith("//") || key.startsWith(";")) return ["lineComment", start, end];
  if ((key === "-" || key === "*") && value) return ["listItem", start, keyEnd];
  if (key.startsWith("[") && (value || key).endsWith("]")) return ["brackets", start, end];

  const equals = key.indexOf("=");
  if (equals > 0) return ["equalsInKey", start + equals, start + equals + 1];
  if (key.endsWith(":")) return ["colon", keyEnd - 1, keyEnd];
  if (/^=(\s|$)/.test(value)) return ["equalsInValue", valueStart, valueStart + 1];

  const hash = value.search(/(?<!\S)#\s/);
  const note = hash >= 0 ? hash : commentIn(value);
  return note >= 0 ? ["noteInValue", valueStart + note, end] : undefined;
}

function commentIn(text: string): number {
  return text.endsWith("-->") ? text.search(/(?<!\S)<!--/) : -1;
}

function warn(warnings: Report, ...[habit, start, end]: Found): void {
  warnings.add(start, end, () => foreignSyntax(habit));
}

/** Whether a value would draw a warning beside any key. */
export function hasValueHabit(value: string): boolean {
  return SUSPECT_VALUE.test(value) && findHabit("key", value, 0, 0) !== undefined;
}
