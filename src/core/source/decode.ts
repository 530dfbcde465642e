import { refusal } from "../diagnostics/config-error.js";
import type { Problem } from "../diagnostics/diagnostic.js";
import { classOf, unlessThrown } from "../prelude.js";
import { wrongArgument } from "./arguments.js";
import { detectEncoding, hasDecoder, newDecoder, type Decoder } from "./encoding.js";
import { resolveOptions, type Options, type ResolvedOptions, type Source } from "./options.js";
import { checkLimit, linesWithinLimits } from "./size.js";

/**
 * Turns a file's bytes into the text that positions refer to. A byte-order mark stays in it.
 * @throws {ConfigError} `invalid-encoding` at the first bad byte; U+FFFD is never substituted.
 */
export function decode(bytes: Uint8Array, options?: Options): string {
  if (!isBytes(bytes)) throw wrongArgument("bytes", "a Uint8Array", bytes);
  return textOf(bytes, resolveOptions(options));
}

export function textOf(source: Source, options: ResolvedOptions): string {
  if (typeof source === "string") return source;
  if (!isBytes(source)) throw wrongArgument("source", "a string or a Uint8Array", source);
  checkLimit("maxLength", source.length, options);

  const encoding = detectEncoding(source, options.encoding);
  if (!hasDecoder() && encoding !== "utf-8") throw refusal(NO_DECODER, options.filename);
  const { text, isWhole } = hasDecoder() ? decodeAny(source, encoding) : decodeUtf8(source);
  // Node lets through, as controls, first bytes that it does not know, such as EUC-KR's 8C.
  const stray = /^(euc|big5)/.test(encoding) ? text.search(/[\x80-\x9f]/) : -1;
  if (isWhole && stray < 0) return text;
  const offset = stray < 0 ? text.length : stray;
  const position = linesWithinLimits(text, options).range(offset, offset);
  const message = `the bytes here are not valid ${encoding.toUpperCase()}`;
  const hint =
    'save the file as UTF-8, or name its encoding with the "encoding" option (--encoding), such as windows-1252';
  throw refusal({ code: "invalid-encoding", message, hint }, options.filename, position);
}

const NO_DECODER: Problem = {
  code: "invalid-encoding",
  message: "only UTF-8 can be read here, because this environment has no TextDecoder",
  hint: 'set globalThis.TextDecoder, for example to that of "node:util", or save the file as UTF-8',
};

/** The text of some bytes, up to the first bad one. */
interface Decoded {
  text: string;
  isWhole: boolean;
}

function decodeAny(bytes: Uint8Array, encoding: string): Decoded {
  const text = unlessThrown(() => decodeWhole(newDecoder(encoding, true), bytes));
  return { text: text ?? textBeforeBadByte(bytes, encoding), isWhole: text !== undefined };
}

/** Jest's jsdom has no `TextDecoder`, but `decodeURIComponent` is a strict decoder of UTF-8 too. */
function decodeUtf8(bytes: Uint8Array): Decoded {
  let text = "";
  for (let start = 0; start < bytes.length;) {
    const first = bytes[start]!;
    const end = start + (first < 0xc0 ? 1 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4);
    let escapes = "";
    for (const byte of bytes.subarray(start, end))
      escapes += `%${byte.toString(16).padStart(2, "0")}`;
    const character = unlessThrown(() => decodeURIComponent(escapes));
    if (character === undefined) return { text, isWhole: false };
    text += character;
    start = end;
  }
  return { text, isWhole: true };
}

/** Outside streaming mode, Node 20 takes a short cut that reads windows-1252 as ISO 8859-1. */
export function decodeWhole(decoder: Decoder, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: decoder.encoding !== "utf-8" }) + decoder.decode();
}

export function isBytes(value: unknown): value is Uint8Array {
  return classOf(value) === "Uint8Array";
}

/** A decoder does not say where it failed, so this closes in on the place in ever finer steps. */
function textBeforeBadByte(bytes: Uint8Array, encoding: string): string {
  let [good, text] = [0, ""];
  for (const step of [4096, 1]) {
    const decoder = newDecoder(encoding, true);
    try {
      text = decoder.decode(bytes.subarray(0, good), { stream: true });
      for (; good + step <= bytes.length; good += step) {
        text += decoder.decode(bytes.subarray(good, good + step), { stream: true });
      }
    } catch {
      // The bad byte is within the next step.
    }
  }
  return text;
}
