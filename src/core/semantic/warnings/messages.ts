import type { Problem } from "../../diagnostics/diagnostic.js";
import { quoteName } from "../../text/secret-names.js";

export function duplicateSection(style: "atx" | "setext", title: string): Problem {
  // Above an underline, the title may be an entry, value and all.
  const name = style === "atx" ? `the section ${quoteName(title)}` : "this section";
  return {
    code: "duplicate-section",
    message: `${name} is opened again, and its entries join the earlier ones`,
    hint: "move the entries under the first header, or rename this one",
  };
}

export function emptyTitle(): Problem {
  return {
    code: "empty-title",
    message: "this header has no title, so its name is the empty string",
    hint: "give it a title; for a comment, write <!-- ... -->",
  };
}

export function malformedAnchor(): Problem {
  return {
    code: "malformed-anchor",
    message: "this is not an anchor, so it is read as part of the title",
    hint: "write {#id} last on the line, after a space, with no space or bracket in the id",
  };
}

export function suspiciousComment(): Problem {
  return {
    code: "suspicious-comment",
    message: "this comment starts within another, so all that is between them is a comment too",
    hint: 'end the earlier one with "-->"; comments do not nest',
  };
}

export function suspiciousHeader(): Problem {
  return {
    code: "suspicious-header",
    message: "this line is read as a header, not as a comment",
    hint: "for a comment, write <!-- ... -->; for a header, give it an anchor: {#id}",
  };
}

export function suspiciousUnderline(): Problem {
  return {
    code: "suspicious-underline",
    message: "the dashes below this line make it a header, not an entry",
    hint: 'for a divider, put a blank line above the dashes; for a header, write "## Title"',
  };
}

const AS_ENTRY = 'write "key value", with only a space between them';
const AS_COMMENT = "write <!-- ... --> on a line of its own";

const FOREIGN_SYNTAX = {
  equalsInValue: ['the "=" is read as part of the value', AS_ENTRY],
  equalsInKey: ['the "=" and what follows it are read as part of the key', AS_ENTRY],
  colon: ['the ":" is read as part of the key', AS_ENTRY],
  brackets: ["this line is read as an entry, not as a section", 'write "# Title"'],
  lineComment: ["this line is read as an entry, not as a comment", AS_COMMENT],
  listItem: [
    "the bullet is read as a key, not as a list item",
    "put the items in a fence, one on each line",
  ],
  quotes: [
    "the quotes are read as part of the value",
    "remove them; if they belong to the value, put the value in a fence",
  ],
  noteInValue: [
    "this is read as part of the value, not as a comment",
    `${AS_COMMENT}; if it belongs to the value, put the value in a fence`,
  ],
  commentEnd: [
    'the "-->" closes no comment, so it is read as part of the value',
    "remove it, or start the line with <!--; if it belongs to the value, put the value in a fence",
  ],
  noteInTitle: ["this is read as part of the title, not as a comment", AS_COMMENT],
} as const;

export type ForeignSyntaxKind = keyof typeof FOREIGN_SYNTAX;

export function foreignSyntax(kind: ForeignSyntaxKind): Problem {
  const [message, hint] = FOREIGN_SYNTAX[kind];
  return { code: "foreign-syntax", message, hint };
}
