import { unicodePattern } from "./unicode-pattern.js";

const WORD_GAP = "[^\\p{L}\\p{N}]+|(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})";

/** A name in its words: `apiKey`, `api-key` and `API_KEY` each have two. */
export function wordsOfName(name: string): string[] {
  return name.split(unicodePattern(WORD_GAP));
}
