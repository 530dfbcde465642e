import { unicodePattern } from "../text/unicode-pattern.js";
import type { Expectation } from "./expectation.js";

const SECRET_WORD =
  /^pass$|(?:pass(?:word|wd|phrase|code)|pwd|secret|token|credential|(?<!mon|tur|don|hoc)key)s?\d*$/i;

const WORD_GAP = "[^\\p{L}\\p{N}]+|(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})";

/** A name in its words: `apiKey`, `api-key` and `API_KEY` each have two. */
export function wordsOfName(name: string): string[] {
  return name.split(unicodePattern(WORD_GAP));
}

/** Whether a key or title is named like a password, a token or a key. */
export function isSecretName(name: string): boolean {
  return wordsOfName(name).some((word) => SECRET_WORD.test(word));
}

export function isMarkedSecret(expected: Expectation): boolean {
  const marks = ["secret", "x-secret", "writeOnly"].flatMap((mark) => expected.keyword(mark));
  return marks.includes(true) || expected.keyword("format").includes("password");
}

/** A URL or connection string with `mask` in place of each password in it. */
export function maskPasswords(text: string, mask: string): string {
  // A password that was not escaped can hold any character, so it runs to the last "@".
  const inUrl = text.replace(/\S+/g, (word) => {
    const scheme = word.indexOf("://");
    const colon = word.indexOf(":", scheme + 3);
    const at = word.lastIndexOf("@");
    return scheme >= 0 && colon >= 0 && at > colon
      ? word.slice(0, colon + 1) + mask + word.slice(at)
      : word;
  });
  return inUrl.replace(/(?<![\w-])([\w-]+)=[^&;\s?]*/g, (pair, name: string) =>
    isSecretName(name) ? `${name}=${mask}` : pair,
  );
}
