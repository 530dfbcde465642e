// What the author of a line in another format's style meant by its value.
import {
  commentIn,
  HASH_COMMENT,
  quotedLength,
} from "../../core/semantic/warnings/foreign-syntax.js";

export interface Meant {
  value: string;
  /** What followed the value as a comment. */
  note?: string;
}

/** `isAssigned` tells that an `=` or a `:` came before, so that INI's and JSON's ways apply too. */
export function meantBy(written: string, isAssigned: boolean): Meant {
  const length = quotedLength(written);
  const tail = written.slice(Math.max(length, 0)).trim();
  if (length > 0 && (tail === "" || /^[#;]/.test(tail) || commentIn(tail) === 0)) {
    return { value: unquoted(written.slice(0, length), isAssigned), note: commentBody(tail) };
  }
  const sign = written.search(isAssigned ? /(?<!\S)[#;]\s/ : HASH_COMMENT);
  const start = sign >= 0 ? sign : commentIn(written);
  if (start < 0) return { value: written };
  return { value: written.slice(0, start).trimEnd(), note: commentBody(written.slice(start)) };
}

/** Why `value`, as `meantBy` gave it, may not be what was meant. */
export function doubtAboutValue(written: string, value: string): string | undefined {
  if (/\s\\$/.test(written)) return "the backslash may join the next line";
  if (value.includes("\n") && /^"[a-z]:\\[^\\]/i.test(written)) {
    return "a backslash in this path may be text, or start an escape";
  }
  const isCommentEnd = written.endsWith("-->") && value.endsWith("-->");
  return isCommentEnd ? 'the "-->" may be left over from a comment' : undefined;
}

/** Whether what stands in brackets looks like an IPv6 address, as in `[::1]`, not like a title. */
export function mayBeAddress(name: string): boolean {
  return /^[\da-f]{0,4}(?::[\da-f.]*){2,7}$/i.test(name);
}

/** A comment of any style without its signs. */
export function commentBody(comment: string): string | undefined {
  if (comment === "") return undefined;
  return comment.startsWith("<!--")
    ? comment.slice(4, -3)
    : comment.replace(/^(?:#+|;+|\/\/+)/, "");
}

/** Only the escapes on which TOML, YAML and dotenv readers mostly agree are undone. */
function unquoted(quoted: string, hasEscapes: boolean): string {
  const inner = quoted.slice(1, -1);
  const isEscaped =
    hasEscapes && quoted[0] === '"' && !inner.replace(/\\["\\n]/g, "").includes("\\");
  return isEscaped
    ? inner.replace(/\\(.)/g, (_, sign: string) => (sign === "n" ? "\n" : sign))
    : inner;
}
