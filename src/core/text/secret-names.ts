// Names and texts that give a secret away. When in doubt, they do.
import { quote } from "./quote.js";
import { wordsOfName } from "./words.js";

const SECRET_WORD =
  /^(?:pw|pat|dsn|jwt|salt)$|(?:(?<!by|com|sur)pass|pwd|(?<!mon|tur|don|hoc)key)s?\d*$/i;

/** These count anywhere, as in `PASSWORDHASH`. The others end a word, since `passive` has one too. */
const UNMISTAKABLE =
  /pass(?:word|wd|phrase|code)|secret(?!ar[iy])|token(?!i[sz][aei])|credential|authorization|webhook|(?:access|api|encryption|master|private|signing|ssh)key/i;

/** Whether a key or title is named like a password, a token or a key. */
export function isSecretName(name: string): boolean {
  // The words are tested too, because the whole of `tokenIsActive` starts as `tokenisation` does.
  const isSecretWord = (word: string): boolean => SECRET_WORD.test(word) || UNMISTAKABLE.test(word);
  return UNMISTAKABLE.test(name) || wordsOfName(name).some(isSecretWord);
}

/** The same for the name of a value. `auth` is one, but a section `Auth` has ordinary settings too. */
export function namesSecretValue(name: string): boolean {
  return isSecretName(name) || /(?<!o)auth$/i.test(name);
}

/**
 * Where a value starts within a name, or -1. `password=hunter2` and `password:hunter2` are slips that
 * make a key of a whole entry, while `Db:host` is a flat key. `isSecret` knows further names.
 */
export function valueInName(name: string, isSecret?: (name: string) => boolean): number {
  for (const { 0: part, index } of name.matchAll(/(?<![^:=])[^:=]*[:=]/g)) {
    const end = index + part.length;
    const head = part.slice(0, -1);
    const startsLogin = name.startsWith("//", end) || name.includes("@", end);
    const startsValue =
      part.endsWith("=") || startsLogin || namesSecretValue(head) || isSecret?.(head);
    if (startsValue) return end < name.length ? end : -1;
  }
  return -1;
}

/**
 * The same for an entry that was commented out, and so is a title: `# password hunter2`, but not
 * `# Password policy` or `# Key 1`. After a name that `isSecret` knows, any one word is a value.
 */
export function valueInTitle(title: string, isSecret?: (name: string) => boolean): number {
  const [, key, word = ""] = /^([^\s:=]+)\s+(\S+)$/.exec(title) ?? [];
  if (!key) return -1;
  const looksSecret = namesSecretValue(key) && word.length > 3 && /\d/.test(word);
  return looksSecret || isSecret?.(key) ? title.length - word.length : -1;
}

/** A name without any value that a slip has put in it. */
function withoutValue(name: string): string {
  const inTitle = valueInTitle(name);
  const start = inTitle >= 0 ? inTitle : valueInName(name);
  return start < 0 ? name : `${name.slice(0, start)}…`;
}

/** A key or title for a message, without any value that a slip has put in it. */
export function quoteName(name: string): string {
  return quote(withoutValue(name));
}

/** The same for a flat key. */
export function quotePath(parts: readonly string[], separator: string): string {
  return quote(parts.map(withoutValue).join(separator));
}
