import type { StandardSchemaV1 } from "@standard-schema/spec";
import { visible } from "../text/quote.js";

/** The clauses in which Valibot and ArkType 2 quote their input, which may be a transformed value. */
const QUOTING_TAIL = /(?: but received |: Received | \(was | \(SyntaxError)[^]*/;
const QUOTING_HEAD = /^[^]*\) (?=must be\.\.\.)/;

const HIDDEN = "[value]";
const LONGEST_REASON = 500;
/** A shorter value is hidden only where it stands alone, or `e` would ruin every word. */
const DISTINCTIVE = 8;

/** An issue's message, on one line, without the values that it may quote. */
export function redact(issue: StandardSchemaV1.Issue, values: Iterable<string>): string {
  let message = String(issue.message).replace(QUOTING_HEAD, "").replace(QUOTING_TAIL, "");

  // Messages that are translated, or the schema author's own, can quote it anywhere.
  const { received, actual } = issue as { received?: unknown; actual?: unknown };
  for (const shown of [received, actual]) {
    if (typeof shown === "string" && shown.startsWith('"'))
      message = message.replaceAll(shown, HIDDEN);
  }
  for (const value of [...values].sort((a, b) => b.length - a.length)) {
    const escaped = JSON.stringify(value).slice(1, -1);
    const forms = [value, escaped, value.trim(), value.toLowerCase(), value.toUpperCase()];
    for (const form of new Set(forms)) if (form) message = hide(form, message);
  }
  return visible(message.slice(0, LONGEST_REASON).replace(/\s+/g, " "));
}

function hide(value: string, message: string): string {
  return message.replaceAll(value, (_match, at: number) => {
    if (value.length >= DISTINCTIVE) return HIDDEN;
    const before = message.slice(Math.max(at - 5, 0), at);
    const isInWord = /[a-z\d]$/i.test(before) || /[a-z\d]/i.test(message.charAt(at + value.length));
    // In "expected number to be >0", the number is the schema's bound, whatever the value was.
    const isBound = /(?:[<>]=?|than )$/.test(before) && /^-?[\d.]+$/.test(value);
    return isInWord || isBound ? value : HIDDEN;
  });
}
