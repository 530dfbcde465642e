import { wrongArgument } from "./arguments.js";
import { refusal } from "../diagnostics/config-error.js";
import { invalidEncoding } from "../diagnostics/messages/reading.js";
import { detectEncoding } from "./encoding.js";
import { resolveOptions, type Options, type ResolvedOptions, type Source } from "./options.js";
import { checkLimit, linesOf } from "./size.js";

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
  const decoder = strictDecoder(encoding);
  try {
    return decodeWhole(decoder, source);
  } catch {
    const good = textBeforeBadByte(source, encoding);
    const position = linesOf(good, options).range(good.length, good.length);
    throw refusal(invalidEncoding(encoding), options.filename, position);
  }
}

/** Outside streaming mode, Node 20 takes a short cut that reads windows-1252 as ISO 8859-1. */
export function decodeWhole(decoder: InstanceType<typeof TextDecoder>, bytes: Uint8Array): string {
  return decoder.decode(bytes, { stream: decoder.encoding !== "utf-8" }) + decoder.decode();
}

/** Unlike `instanceof`, this also knows arrays from another realm, such as a test runner's. */
function isBytes(value: unknown): value is Uint8Array {
  return Object.prototype.toString.call(value) === "[object Uint8Array]";
}

function strictDecoder(encoding: string): InstanceType<typeof TextDecoder> {
  return new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
}

/** A decoder does not say where it failed, so this closes in on the place in ever finer steps. */
function textBeforeBadByte(bytes: Uint8Array, encoding: string): string {
  let [good, text] = [0, ""];
  for (const step of [4096, 1]) {
    const decoder = strictDecoder(encoding);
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
