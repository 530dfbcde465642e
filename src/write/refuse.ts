import { diagnosticsOf, refusal, type ConfigError } from "../core/diagnostics/config-error.js";
import type { Problem } from "../core/diagnostics/diagnostic.js";
import { toFlatMap } from "../core/semantic/to-flat-map.js";
import type { Options } from "../core/source/options.js";
import { quote } from "../core/text/quote.js";

const FLAWS = {
  key: [
    "the key would not read back as it is",
    'a key is one word that does not start a header, comment, fence or divider: no whitespace, no leading "#"',
  ],
  title: [
    "the title would not read back as it is",
    "a title is one line, with no outer whitespace, closing hashes or anchor",
  ],
  value: ["the value holds a CR or a NUL", "use LF for line ends, and base64 for binary data"],
  info: [
    "the fence's info string would not read back as it is",
    'it is one line, with no outer whitespace, backtick or leading "~"',
  ],
  cycle: ["the object holds itself", "break the cycle"],
  type: ["it has no text", "use a string, number, bigint, boolean, null, array or plain object"],
  object: ["a flat map holds no objects or arrays", "give each value a flat key of its own"],
  scalar: ["it is not an object", "give the value a name, in an object"],
  complexKey: ["this key is a list or a mapping", "use text as the key"],
  repeated: ["the name is used twice in one object", "remove one"],
  surrogate: ["it holds half of a surrogate pair", "no encoding can hold that; remove it"],
} as const;

export type Flaw = keyof typeof FLAWS;

/** The `path` of the data as a whole is empty. */
export function unrepresentable(path: readonly string[], flaw: Flaw, separator = ":"): Problem {
  const [reason, hint] = FLAWS[flaw];
  const name = path.length === 0 ? "the data" : quote(path.join(separator));
  return { code: "unrepresentable", message: `cannot write ${name}: ${reason}`, hint };
}

export function cannotWrite(path: readonly string[], flaw: Flaw, options: Options): ConfigError {
  return refusal(unrepresentable(path, flaw, options.separator), options.filename);
}

/** Returns `text` if it can be read. The error has no position, since nobody will see this text. */
export function readable(text: string, options: Options): string {
  try {
    toFlatMap(text, { ...options, onWarning: undefined });
    return text;
  } catch (caught) {
    const first = diagnosticsOf(caught)[0]!;
    if (first.code === "limit-exceeded") throw refusal(first, options.filename);
    const message = `the result would not be a valid file: ${first.message}`;
    const hint = "rename or remove one of them first";
    throw refusal({ code: "unrepresentable", message, hint }, options.filename);
  }
}
