// What the author of a line in another format's style meant by its value.
import { C_COMMENT, MANGLED_COMMENT } from "../../core/semantic/warnings/foreign-blocks.js";
import {
  commentIn,
  HASH_COMMENT,
  quotedLength,
} from "../../core/semantic/warnings/foreign-rules.js";
import { jsonScalarIn } from "../../core/text/scalars.js";
import { BARE_NULL, DOUBTS, QUOTED_SCALAR } from "./remarks.js";

export interface Meant {
  value: string;
  /** Beside its key, the value would mean something else: `null`, or for no text at all, true. */
  needsFence: boolean;
  /** What followed the value as a comment. */
  note?: string;
}

/** `isAssigned` tells that an `=` or a `:` came before, so that INI's and JSON's ways apply too. */
export function meantBy(
  written: string,
  isAssigned: boolean,
  commentSign = isAssigned ? /(?<!\S)[#;]\s/ : HASH_COMMENT,
): Meant {
  const length = quotedLength(written);
  const tail = written.slice(Math.max(length, 0)).trim();
  if (length > 0 && (tail === "" || /^[#;]/.test(tail) || commentIn(tail) === 0)) {
    const value = unquoted(written.slice(0, length), isAssigned);
    return { value, needsFence: value === "" || isQuotedNull(written), note: commentBody(tail) };
  }
  const sign = written.search(commentSign);
  const start = sign >= 0 ? sign : commentIn(written);
  const value = start < 0 ? written : written.slice(0, start).trimEnd();
  // In `debug # note`, the key is a flag.
  return {
    value,
    needsFence: value === "" && isAssigned,
    note: commentBody(written.slice(value.length).trim()),
  };
}

/** What to say if the value that was `written` may have another type once it stands beside its key. */
export function noteOnType(written: string, { value, needsFence }: Meant): string | undefined {
  if (needsFence || jsonScalarIn(value) === undefined) return undefined;
  if (!written.startsWith(value)) return QUOTED_SCALAR;
  return value === "null" ? BARE_NULL : undefined;
}

/**
 * Why programs would disagree on the value in `rest`, which is all that follows the `=` or `:`.
 * Those that were compared are dotenv, Node, sh, Python's configparser and the `ini` package. What only
 * a shell makes of `a b`, `{"a":1}` or `C:\temp` is never meant, and does not count.
 */
export function disagreementOn(rest: string): string | undefined {
  const written = rest.trim();
  if (written.endsWith("-->")) return DOUBTS.commentEnd;
  if (/^["'`]/.test(written)) {
    const length = quotedLength(written);
    const isWhole = length > 0 && /^(?:\s+#|$)/.test(written.slice(length));
    if (!isWhole) return DOUBTS.quotes;
    const escape = written.startsWith('"') ? "\\" : "\\'";
    if (written.slice(0, length).includes(escape)) return DOUBTS.backslash;
    return written.slice(0, length).includes("%%") ? DOUBTS.percent : undefined;
  }
  const [value = ""] = rest.trimEnd().split(/\s#\s/, 1);
  if (/[#;]/.test(value)) return DOUBTS.commentSign;
  if (/\\(?![\p{L}\p{N}])/u.test(value)) return DOUBTS.backslash;
  return value.includes("%%") ? DOUBTS.percent : undefined;
}

/** `${x}`, `$(x)`, `#{x}`, `%(x)s`, `{{ x }}`, `{% x %}`, `<%= x %>`, `{env:X}`, `%env(X)%`, `%name%`, `$NAME`. */
const TEMPLATE =
  /[$#%][{(] ?[\w{]|\{[{%]|<%|\{env:|%\w+\(|%[a-zA-Z_][\w.]{2,}%(?![\dA-F]{2})|\$[A-Z_]{2}/;

/** Whether some program would fill in a part of the value. A shell also does so for `$x`. */
export function mayBeTemplate(value: string, isForShell: boolean): boolean {
  return TEMPLATE.test(value) || (isForShell && /\$[a-z_]/i.test(value));
}

/** Whether what stands in brackets looks like an IPv6 address, as in `[::1]`, not like a title. */
export function mayBeAddress(name: string): boolean {
  return /^[\da-f]{0,4}(?::[\da-f.]*){2,7}$/i.test(name);
}

/** Quotes show that a `null` is the string, which needs a fence. */
export function isQuotedNull(written: string): boolean {
  return /^\s*(["'])null\1\s*(?:[#;]|<!--|$)/.test(written);
}

/** A comment of any style without its signs. */
export function commentBody(comment: string): string | undefined {
  if (comment === "") return undefined;
  if (comment.startsWith("<!--")) return comment.slice("<!--".length, -"-->".length);
  const block = [C_COMMENT, MANGLED_COMMENT].find(({ opening }) => comment.search(opening) === 0);
  if (block) return comment.replace(block.opening, "").replace(block.closing, "");
  // Any other starts with a run of one sign.
  return comment.replace(/^(.)\1*/, "");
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
