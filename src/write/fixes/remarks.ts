// The remarks in the report of `check --fix`. None quotes a name, which may be a secret: the last
// line of a private key, `c2VjcmV0=`, reads as one.

/** Why a line is left alone. */
export const DOUBTS = {
  commentSign: 'some programs start a comment at its "#" or ";", and others do not',
  backslash: "some programs read its backslash as an escape, and others as text",
  percent: 'some programs read its "%%" as one sign',
  quotes: "programs disagree on which of its quotes belong to the value",
  quotedNull: "without its quotes, the item could be read as null",
  commentEnd: 'its "-->" may be text, or left over from a comment',
  continued: "some programs read an indented line as part of the value above it",
  nested: "it may be nested, as in YAML",
  meant: "the line may be meant as it stands",
  header: "it may be meant as a header or as a comment",
  blockEnd: "the sign that would end the comment is missing, or may belong to a value",
  lost: "it stands for a character that was lost",
} as const;

export const NOT_EXPANDED = "this value may refer to another, and stays text: nothing is expanded";
export const QUOTED_SCALAR =
  "this string becomes a number or a boolean where a schema allows both; a fence keeps it a string";
export const BARE_NULL =
  "this text becomes null where a schema allows that; a fence keeps it a string";
