import { unlessThrown } from "../../../core/prelude.js";
import { textOf } from "../../../core/source/decode.js";
import { detectEncoding } from "../../../core/source/encoding.js";
import type { ResolvedOptions } from "../../../core/source/options.js";
import { checkLimit } from "../../../core/source/size.js";
import { codesIn, standardCodes } from "./code-page.js";
import { unwritable } from "./replace-file.js";

/** Encodes `edited` as `bytes` encoded `text`. It refuses unless the new bytes read as `edited`. */
export function encodeLike(
  bytes: Uint8Array,
  text: string,
  edited: string,
  options: ResolvedOptions,
): Uint8Array {
  const encoding = detectEncoding(bytes, options.encoding);
  const result = encoding.startsWith("utf-")
    ? encodeUnicode(edited, encoding)
    : encodeChangedLines(bytes, text, edited, encoding);
  checkLimit("maxLength", result.length, options);
  if (unlessThrown(() => textOf(result, options)) === edited) return result;
  const message = `the file cannot be written back as ${encoding} without changing its text`;
  throw unwritable(options.filename, message, "convert it to UTF-8 first");
}

function encodeUnicode(text: string, encoding: string): Buffer {
  if (encoding === "utf-8") return Buffer.from(text, "utf8");
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

const LINES = /[^\r\n]+|[\r\n]+/g;

/**
 * A code page can have two codes for one character. So a line that stays keeps its bytes, and a
 * changed one the codes of the lines that it replaces. No code holds the byte of a CR or an LF.
 */
function encodeChangedLines(
  bytes: Uint8Array,
  text: string,
  edited: string,
  encoding: string,
): Buffer {
  const oldBytes = Buffer.from(bytes).toString("latin1").match(LINES) ?? [];
  const unused = new Map<string, string[]>();
  for (const [index, line] of [...(text.match(LINES) ?? []).entries()].reverse()) {
    if (!unused.has(line)) unused.set(line, []);
    unused.get(line)!.push(oldBytes[index] ?? "");
  }
  const lines = edited.match(LINES) ?? [];
  const kept = lines.map((line) => unused.get(line)?.pop());

  const replaced = Buffer.from([...unused.values()].flat().join(""), "latin1");
  const codes = new Map([...standardCodes(encoding), ...codesIn(replaced, encoding)]);
  // A character that the page lacks is dropped here, and missed when the result is read back.
  const encode = (line: string): string =>
    Array.from(line, (character) => String.fromCharCode(...(codes.get(character) ?? []))).join("");
  return Buffer.from(lines.map((line, index) => kept[index] ?? encode(line)).join(""), "latin1");
}
