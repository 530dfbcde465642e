// JavaScript has no encoders for code pages, so these ask the decoder what each code means.
import { newDecoder } from "../../../core/source/encoding.js";

/** The bytes of each character. */
export type Codes = Map<string, readonly number[]>;

/** Big5 has two codes for these, and the Encoding Standard writes the later. */
const BIG5_LATER = "\u2550\u255e\u2561\u256a\u5341\u5345";

/** The code that the Encoding Standard writes for each character: mostly the first that it has. */
export function standardCodes(encoding: string): Codes {
  const codes: Codes = new Map();
  const decoder = newDecoder(encoding);
  const learn = (...code: number[]): boolean => {
    const character = decoder.decode(Uint8Array.from(code), { stream: true });
    const isComplete = decoder.decode() === "";
    const isFirst =
      !codes.has(character) || (encoding === "big5" && BIG5_LATER.includes(character));
    if (isComplete && isFirst && !character.includes("\uFFFD")) codes.set(character, code);
    return isComplete;
  };
  for (let first = 0; first < 256; first++) {
    if (isOnlyRead(encoding, first) || learn(first)) continue;
    for (let second = 0; second < 256; second++) learn(first, second);
  }
  return codes;
}

/** Codes with these first bytes repeat others, or are a vendor's, and are never written. */
function isOnlyRead(encoding: string, first: number): boolean {
  if (encoding === "shift_jis") return first >= 0xed && first <= 0xef;
  if (encoding === "big5") return first >= 0x80 && first < 0xa1;
  return encoding === "gb18030" && first === 0x80;
}

/** The codes that some bytes use themselves, whatever their length. */
export function codesIn(bytes: Uint8Array, encoding: string): Codes {
  const codes: Codes = new Map();
  const decoder = newDecoder(encoding);
  let start = 0;
  for (let end = 1; end <= bytes.length; end++) {
    const character = decoder.decode(bytes.subarray(end - 1, end), { stream: true });
    if (character === "") continue;
    codes.set(character, [...bytes.subarray(start, end)]);
    start = end;
  }
  return codes;
}
