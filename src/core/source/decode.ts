import { refusal } from "../diagnostics/config-error.js";
import { classOf } from "../prelude.js";
import { wrongArgument } from "./arguments.js";
import { detectEncoding, newDecoder, type Decoder } from "./encoding.js";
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
  let text: string;
  let isWhole = true;
  try {
    text = decodeWhole(newDecoder(encoding, true), source);
  } catch {
    text = textBeforeBadByte(source, encoding);
    isWhole = false;
  }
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
