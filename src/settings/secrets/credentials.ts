import { namesSecretValue } from "../../core/text/secret-names.js";

/** A name that is given a value: `a=1`, `a = 1`, `"a": 1`, or the option `--a 1`. */
const NAMED_VALUE = /(?<![\w.-])(?:([\w.-]+)\\?["']?\s*[=:]|--?([\w.-]+)\s)/g;

/** What is a credential under any name. */
const CREDENTIALS = [
  // HTTP's logins. "Basic plan" is none.
  /\bbearer +\S|\b(?:basic|token) +(?=[\w.~+/-]{0,100}[\d=])[\w.~+/=-]{8}/i,
  /PRIVATE KEY/,
  // A webhook, and a signed URL.
  /:\/\/\S{0,200}?\b(?:web)?hooks?\b|[?&-]sig(?:nature)?=/i,
  // A URL whose password holds a space.
  /:\/\/[^\s/:]{0,100}:\D.{0,100}@/,
];

/** Whether a value has a password, a token or a key anywhere in it. */
export function holdsCredential(text: string): boolean {
  return CREDENTIALS.some((pattern) => pattern.test(text)) || passwordsIn(text).length > 0;
}

/** The passwords that stand in a URL or a connection string, as far as their ends can be told. */
export function passwordsIn(text: string): string[] {
  const passwords = text.split(/\s+/).flatMap((word) => loginIn(word) ?? []);
  for (const { 0: lead, 1: name, 2: option, index } of text.matchAll(NAMED_VALUE)) {
    if (!namesSecretValue(name ?? option!)) continue;
    const rest = text.slice(index + lead.length, index + lead.length + 100);
    passwords.push(/^\s*["']?([^\s"';&,]*)/.exec(rest)![1]!);
  }
  return passwords;
}

/** The password of `app:hunter2@tcp(db)`, or the token of `https://token@host`. */
function loginIn(word: string): string | undefined {
  // These have the same signs, and no login: a mail address, an image's digest, Git's own user.
  const rest = word.replace(/mailto:|@sha256:|(?<=\/\/)git@/g, "");
  // A password that was not escaped can hold any character, so it runs to the last "@".
  const before = rest.slice(0, Math.max(rest.lastIndexOf("@"), 0));
  const scheme = before.indexOf("://");
  const login = scheme < 0 ? before : before.slice(scheme + "://".length);
  if (login.includes(":")) return login.slice(login.indexOf(":") + 1);
  // The "@" of `https://example.com/@me` is in a path.
  return scheme >= 0 && !/^[^@]*\//.test(login) ? login : undefined;
}
