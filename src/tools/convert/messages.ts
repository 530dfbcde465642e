import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { quoteName } from "../../core/text/secret-names.js";

/** What was not carried over exactly, or could have been read in another way. */
export const NOTES = {
  blank: 'this has no value, and is written as null; for an empty text, write ""',
  doubledSign: 'the "%%" or "$$" stays in this value; some programs read it as one sign',
  commentEnd: 'the "-->" in this comment is written as "-- >"',
  notDecimal: "this number is written in decimal",
  notFinite: "this number is written as Infinity or NaN, which coerce leaves as text",
  tag: "the tag is dropped, and its value kept",
  tightHash: 'the value ends before the "#", as it does for dotenv; quote it to keep the rest',
  trailingComment: "the end of this line is taken as a comment; some programs read it as value",
  commentInValue: 'a "#" or ";" stays in this value; some programs start a comment there',
  finalBackslash: "the final backslash stays in this value; some programs join the next line",
  escapes: "the backslashes stay in this value; some programs read them as escapes",
  continuation: "this line is taken as part of the value above; some programs read it on its own",
  mayBeOurs: 'this line may be "key value" already, and then its key ends at the first space',
  exportInKey: 'the "export" is taken as part of the key; dotenv and shells drop it',
  twoSigns: 'the key is taken to end at the ":"; some programs end it at the "="',
  doubleBrackets: "the inner brackets are taken as part of the title; in TOML they make a list",
  reopenedSection: "this section is opened again, and its entries join the earlier ones",
  trimmedTitle: "the spaces around this title are dropped",
  defaultSection: "this is now a section like any other, and no other inherits its entries",
  bothCount: "some programs keep both",
} as const;

/** Why `check --fix` does not overwrite a file. */
export const LEFT_ALONE = {
  otherFormat: "its name says that it is not in this format; use the convert command",
  unclear:
    'its "#" lines may be comments or headers; use the convert command, or give a header an {#anchor}',
} as const;

export function droppedDuplicate(key: string, lastLine: number, isKeptAsComment: boolean): string {
  const fate = isKeptAsComment ? "becomes a comment" : "is dropped";
  return `${quoteName(key)} is set again on line ${lastLine}, so this duplicate ${fate}`;
}

export function renamedKey(key: string): string {
  return `this key is renamed to ${quoteName(key)}, because a key holds no spaces`;
}

export function booleanKey(key: string): string {
  return `this key is renamed to "${key}", because YAML reads it as a boolean`;
}

function invalidInput(format: string, reason: string, hint?: string): Problem {
  return { code: "invalid-input", message: `this is not valid ${format}: ${reason}`, hint };
}

export function invalidEnv(flaw: "line" | "reading"): Problem {
  return flaw === "line"
    ? invalidInput(".env", "expected NAME=value", 'remove the line, or put a "#" before it')
    : invalidInput(".env", "dotenv skips this line, or reads it as part of another");
}

export function invalidIni(): Problem {
  const reason = "expected [section], key = value, or a key alone";
  return invalidInput("INI", reason, 'remove the line, or put a "#" before it');
}

export function inOurSyntax(format: string): Problem {
  return invalidInput(
    format,
    "this line is in header-config's syntax already",
    'a file of such lines needs no converting: only its "#" comments need changing, to <!-- ... -->',
  );
}

/** `message` is the TOML parser's. The only input that it can quote is a code point. */
export function invalidToml(message: string): Problem {
  const reason = message.replace(/(?<=code point).*/, "");
  return invalidInput("TOML", reason.charAt(0).toLowerCase() + reason.slice(1));
}

const YAML_REASONS: Record<string, string> = {
  BAD_ALIAS: "expected an alias of an earlier anchor",
  BAD_DQ_ESCAPE: "this escape is unknown",
  BAD_INDENT: "the indentation is wrong, or a bracket is never closed",
  BAD_MERGE: 'only mappings can be merged with "<<"',
  BAD_SCALAR_START: "a value that starts with this character needs quotes",
  BLOCK_AS_IMPLICIT_KEY: 'a nested mapping needs lines of its own, and a value with ": " quotes',
  MISSING_CHAR: "a closing quote, a colon, a comma or a space is missing",
  MULTILINE_IMPLICIT_KEY: "a key must stand on one line, and end in a colon",
  TAB_AS_INDENT: "a tab cannot indent",
};

/** `error` is the yaml package's code. Its own messages can quote the input. */
export function invalidYaml(error: string): Problem {
  return invalidInput("YAML", YAML_REASONS[error] ?? error.toLowerCase().replaceAll("_", " "));
}

export function severalDocuments(): Problem {
  return {
    code: "unrepresentable",
    message: "cannot write several YAML documents as one file",
    hint: "give each document a file of its own",
  };
}

export function tooManyValues(format: string, most: number): Problem {
  return {
    code: "limit-exceeded",
    message: `this ${format} has more than ${most} lines and commas, which could exhaust the memory`,
    hint: "split it, or convert it from JSON",
  };
}

export function tooMuchForParser(format: string): Problem {
  return {
    code: "limit-exceeded",
    message: `the ${format} parser cannot read this: it nests too deeply, or a value is too long`,
  };
}

/** `found` is the warning or error that the result would have. */
export function resultNotClean(found: Problem): Problem {
  return {
    code: "unrepresentable",
    message: `cannot write this: the result would draw ${found.code}: ${found.message}`,
    hint: "rename or remove it in the source",
  };
}

export function readsDifferently(): Problem {
  return {
    code: "unrepresentable",
    message: "cannot write this: the result would not read back as it is",
    hint: "rename or remove it in the source",
  };
}

const JSON_EXPECTATIONS: Record<string, string> = {
  InvalidSymbol: "a value, or a name in double quotes",
  ValueExpected: "a value",
  PropertyNameExpected: "a name in double quotes",
  ColonExpected: '":"',
  CommaExpected: '","',
  CloseBraceExpected: '"}"',
  CloseBracketExpected: '"]"',
  EndOfFileExpected: "the end of the text",
  InvalidNumberFormat: "a number",
  UnexpectedEndOfNumber: "a digit",
  InvalidCommentToken: "a comment",
  UnexpectedEndOfComment: '"*/"',
};

/** `error` is jsonc-parser's name for it. Those that are not listed are all about strings. */
export function invalidJson(error: string): Problem {
  const expected =
    JSON_EXPECTATIONS[error] ??
    "a string that ends on its line, with valid escapes and no controls";
  return { code: "invalid-json", message: `this is not valid JSON: expected ${expected}` };
}
