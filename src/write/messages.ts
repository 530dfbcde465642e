import type { Problem } from "../core/diagnostics/diagnostic.js";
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

/** `flatKey` is `undefined` for the data as a whole. */
export function unrepresentable(flatKey: string | undefined, flaw: Flaw): Problem {
  const [reason, hint] = FLAWS[flaw];
  const name = flatKey === undefined ? "the data" : quote(flatKey);
  return { code: "unrepresentable", message: `cannot write ${name}: ${reason}`, hint };
}

export function unreadableResult({ message }: Problem): Problem {
  return {
    code: "unrepresentable",
    message: `the result would not be a valid file: ${message}`,
    hint: "rename or remove one of them first",
  };
}
