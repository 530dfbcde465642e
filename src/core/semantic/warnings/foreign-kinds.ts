// What each kind of `foreign-syntax` says.
import type { Problem } from "../../diagnostics/diagnostic.js";

const AS_ENTRY = 'write "key value", with only a space between them';
const AS_COMMENT = "write <!-- ... --> on a line of its own";
const OR_FENCE = "if it belongs to the value, put the value in a fence";
const UNQUOTE = "remove them; if they belong to the value, put the value in a fence";

/**
 * No two messages are the same, since the fixes know a kind by its message. The signs of a "likely"
 * comment, such as `--` or ` ; `, occur in ordinary keys and values too.
 */
const WORDING = {
  equalsInValue: ['the "=" is read as part of the value', AS_ENTRY],
  equalsInKey: ['the "=" and what follows it are read as part of the key', AS_ENTRY],
  colon: ['the ":" is read as part of the key', AS_ENTRY],
  wideSignInKey: ["this full-width sign is read as part of the key", AS_ENTRY],
  signInValue: ["this sign is read as part of the value", `${AS_ENTRY}; ${OR_FENCE}`],
  semicolon: ['the ";" is read as part of the value', `remove it; ${OR_FENCE}`],
  quotes: ["the quotes are read as part of the value", UNQUOTE],
  typographicQuotes: ["the typographic quotes are read as part of the value", UNQUOTE],
  listItem: [
    "the bullet is read as a key, not as a list item",
    "put the items in a fence, one on each line",
  ],
  brackets: ["this line is read as an entry, not as a section", 'write "# Title"'],
  brace: ["braces make no section, so this line is read as an entry", 'write "# Title"'],
  wideMarkup: [
    "these signs only look like ours, so the line is read as an entry",
    'write them in ASCII, as in "# Title"',
  ],
  lineComment: ["this line is read as an entry, not as a comment", AS_COMMENT],
  likelyComment: ["this sign is read as a key, not as the start of a comment", AS_COMMENT],
  blockComment: ['"/*" starts no comment, so all up to the "*/" is still read', AS_COMMENT],
  mangledComment: ['this only looks like "<!--", so it is read as a key', AS_COMMENT],
  noteInValue: [
    "this is read as part of the value, not as a comment",
    `${AS_COMMENT}; ${OR_FENCE}`,
  ],
  likelyNoteInValue: [
    "this looks like a comment, but is read as part of the value",
    `${AS_COMMENT}; ${OR_FENCE}`,
  ],
  commentEnd: [
    'the "-->" closes no comment, so it is read as part of the value',
    `remove it, or start the line with <!--; ${OR_FENCE}`,
  ],
  noteInTitle: ["this is read as part of the title, not as a comment", AS_COMMENT],
  likelyNoteInTitle: ["this looks like a comment, but is read as part of the title", AS_COMMENT],
} as const;

export type ForeignKind = keyof typeof WORDING;

export function foreignSyntax(kind: ForeignKind): Problem {
  const [message, hint] = WORDING[kind];
  return { code: "foreign-syntax", message, hint };
}

/** The kind of a `foreign-syntax` warning. */
export function foreignKindOf(message: string): ForeignKind {
  return (Object.keys(WORDING) as ForeignKind[]).find((kind) => WORDING[kind][0] === message)!;
}
