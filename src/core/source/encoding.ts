import { unlessThrown } from "../prelude.js";

type DecoderClass = typeof TextDecoder;
export type Decoder = InstanceType<DecoderClass>;

let decoderClass = (): DecoderClass | undefined => globalThis.TextDecoder;

/** Names where to get a `TextDecoder`, which is no global in Jest's jsdom. */
export function provideDecoder(provider: () => DecoderClass): void {
  decoderClass = provider;
}

export function hasDecoder(): boolean {
  return decoderClass() !== undefined;
}

/** A decoder that keeps a byte-order mark. */
export function newDecoder(label: string, fatal = false): Decoder {
  return new (decoderClass()!)(label, { fatal, ignoreBOM: true });
}

/** The Encoding Standard's name for a label, such as `windows-1252` for `latin1`, if it has one. */
export function encodingNamed(label: string): string | undefined {
  if (!hasDecoder()) return /^utf-?8$/i.test(label) ? "utf-8" : label;
  return unlessThrown(() => newDecoder(label).encoding);
}

/** The encoding of `bytes`: by their byte-order mark, else by `label`, else by their NULs. */
export function detectEncoding(bytes: Uint8Array, label: string | undefined): string {
  const named = label === undefined ? undefined : encodingNamed(label);
  if (label !== undefined && !named) {
    throw new TypeError(`options.encoding must name a known encoding, such as "windows-1252"`);
  }
  const [first, second, third] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return "utf-8";
  if (first === 0xff && second === 0xfe) return "utf-16le";
  if (first === 0xfe && second === 0xff) return "utf-16be";
  return named ?? unmarkedUtf16(bytes.subarray(0, 4096)) ?? "utf-8";
}

/**
 * In UTF-16, an ASCII character is a byte beside a NUL. A text in another script has few, but its
 * spaces and line ends are still among them. A stray NUL in UTF-8 passes neither test.
 */
function unmarkedUtf16(sample: Uint8Array): string | undefined {
  if (!sample.includes(0)) return undefined;
  const isGap = (byte: number): boolean => byte === 0x20 || byte === 0x0a;
  for (const lowByte of [0, 1]) {
    const isAscii = (byte: number, i: number): boolean =>
      i % 2 === lowByte && byte > 0 && sample[i ^ 1] === 0;
    const ascii = sample.filter(isAscii);
    const wideGaps = ascii.filter((byte) => isGap(byte) || byte === 0x0d);
    const narrowGaps = sample.filter((byte, i) => isGap(byte) && !isAscii(byte, i));
    if (ascii.length > sample.length / 4 || wideGaps.length > narrowGaps.length) {
      return lowByte === 0 ? "utf-16le" : "utf-16be";
    }
  }
  return undefined;
}
