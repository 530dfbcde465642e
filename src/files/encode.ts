import { refusal } from "../diagnostics/config-error.js";
import { unencodable } from "../diagnostics/messages/files.js";
import { textOf } from "../source/decode.js";
import { detectEncoding } from "../source/encoding.js";
import type { ResolvedOptions } from "../source/options.js";
import { checkLimit } from "../source/size.js";

/**
 * Encodes `edited` as `bytes` encoded `text`. It refuses unless the same method gives the old
 * bytes back exactly, and the new ones read as `edited`.
 */
export function encodeLike(
  bytes: Uint8Array,
  text: string,
  edited: string,
  options: ResolvedOptions,
): Uint8Array {
  const encoding = detectEncoding(bytes, options.encoding);
  const encode = encoderFor(encoding);
  const result = encode(edited);
  checkLimit("maxLength", result.length, options);
  if (encode(text).equals(bytes) && tryDecode(() => textOf(result, options)) === edited)
    return result;
  throw refusal(unencodable(encoding), options.filename);
}

function encoderFor(encoding: string): (text: string) => Buffer {
  if (encoding === "utf-8") return (text) => Buffer.from(text, "utf8");
  if (encoding === "utf-16le") return (text) => Buffer.from(text, "utf16le");
  if (encoding === "utf-16be") return (text) => Buffer.from(text, "utf16le").swap16();

  const codes = codePage(encoding);
  return (text) => {
    const bytes = Buffer.alloc(2 * text.length);
    let length = 0;
    // A character that the page lacks is dropped here, and missed when the result is read back.
    for (const character of text)
      for (const byte of codes.get(character) ?? []) bytes[length++] = byte;
    return bytes.subarray(0, length);
  };
}

/** JavaScript has no encoders for code pages, so this asks the decoder about every code of one or two bytes. */
function codePage(encoding: string): Map<string, number[]> {
  const codes = new Map<string, number[]>();
  const decoder = new TextDecoder(encoding);
  const learn = (...code: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(code), { stream: true });
    const isComplete = decoder.decode() === "";
    if (isComplete && !character.includes("\uFFFD") && !codes.has(character))
      codes.set(character, code);
    return isComplete;
  };
  for (let first = 0; first < 256; first++) {
    if (learn(first)) continue;
    for (let second = 0; second < 256; second++) learn(first, second);
  }
  return codes;
}

function tryDecode(decode: () => string): string | undefined {
  try {
    return decode();
  } catch {
    return undefined;
  }
}
