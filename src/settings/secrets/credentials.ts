import { isSecretName } from "../../text/secret-names.js";

/** A name that is given a value: `a=1`, `a = 1`, `"a": 1`, or the option `--a 1`. */
const NAMED_VALUE = /(?<![\w.-])(?:([\w.-]+)\\?["']?\s*[=:]|--?([\w.-]+)\s)/g;
/** What is a credential under any name: an HTTP login, a key, a webhook, a signed URL. */
const CREDENTIAL =
  /\b(?:bearer|basic) +[\w.~+/=-]+(?:$|["',;\n])|PRIVATE KEY|:\/\/\S{0,200}?\b(?:web)?hooks?\b|[?&-]sig(?:nature)?=/i;

/** Whether a value has a password, a token or a key anywhere in it. */
export function holdsCredential(text: string): boolean {
  return CREDENTIAL.test(text) || passwordsIn(text).length > 0;
}

/** The passwords that stand in a URL or a connection string, as far as their ends can be told. */
export function passwordsIn(text: string): string[] {
  const passwords = text.split(/\s+/).flatMap((word) => loginIn(word) ?? []);
  for (const { 0: lead, 1: name, 2: option, index } of text.matchAll(NAMED_VALUE)) {
    if (!isSecretKey(name ?? option!)) continue;
    const rest = text.slice(index + lead.length, index + lead.length + 100);
    passwords.push(/^\s*["']?([^\s"';&,]*)/.exec(rest)![1]!);
  }
  // A password that was not escaped can hold a space.
  return passwords.length === 0 && /:\/\/[^\s/:]*:\D.*@/.test(text.slice(0, 1000))
    ? [""]
    : passwords;
}

/** `auth` is a secret as the name of a value, but a section of that name has ordinary settings too. */
export function isSecretKey(name: string): boolean {
  return isSecretName(name) || /auth$/i.test(name);
}

/** The password of `app:hunter2@tcp(db)`, or the token of `https://token@host`. */
function loginIn(word: string): string | undefined {
  // A password that was not escaped can hold any character, so it runs to the last "@".
  const before = word.slice(0, Math.max(word.lastIndexOf("@"), 0)).replaceAll("mailto:", "");
  const scheme = before.indexOf("://");
  const login = scheme < 0 ? before : before.slice(scheme + "://".length);
  if (login.includes(":")) return login.slice(login.indexOf(":") + 1);
  // The "@" of `https://example.com/@me` is in a path.
  return scheme >= 0 && !/^[^@]*\//.test(login) ? login : undefined;
}
