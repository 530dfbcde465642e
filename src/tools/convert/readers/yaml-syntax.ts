// The calls into the yaml package that come before its tree is walked.
import { CST, Lexer, parseDocument, type Document } from "yaml";
import type { Problem } from "../../../core/diagnostics/diagnostic.js";
import { invalidInput, NOTES, type Conversion } from "../conversion.js";
import { guarded, tooMuchForParser } from "./structured.js";

const OPTIONS = {
  intAsBigInt: true,
  merge: true,
  prettyErrors: false,
  resolveKnownTags: false,
  // Its check takes quadratic time. Repeated names are refused when the result is written.
  uniqueKeys: false,
};

export function parseYaml(conversion: Conversion): Document.Parsed {
  const document = guarded(conversion, () => parseDocument(conversion.text, OPTIONS));
  const [error] = document.errors;
  if (error) {
    const [start = 0, end = 0] = error.pos.map((at) => Math.min(at, conversion.text.length));
    if (error.code === "RESOURCE_EXHAUSTION")
      conversion.abort({ start, end: start }, tooMuchForParser("yaml"));
    conversion.abort({ start, end }, problemOf(error.code));
  }
  for (const { code, pos } of document.warnings) {
    const isTag = code === "TAG_RESOLVE_FAILED" || code === "BAD_COLLECTION_TYPE";
    if (isTag) conversion.note({ start: pos[0], end: pos[1] }, NOTES.tag);
  }
  findComments(conversion);
  return document;
}

/** The tree holds comments without their places, so the ranges are taken from the tokens. */
function findComments({ text, comments }: Conversion): void {
  let start = 0;
  let isScalar = false;
  for (const token of new Lexer().lex(text)) {
    // These three are signals from the lexer, and stand nowhere in the text.
    const isSignal: boolean = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR].includes(token) && !isScalar;
    if (token.startsWith("#") && !isScalar) comments.push({ start, end: start + token.length });
    if (!isSignal) start += token.length;
    isScalar = isSignal && token === CST.SCALAR;
  }
}

export const NO_ANCHOR = "expected an alias of an earlier anchor";

const YAML_REASONS: Record<string, string> = {
  BAD_ALIAS: NO_ANCHOR,
  BAD_DQ_ESCAPE: "this escape is unknown",
  BAD_INDENT: "the indentation is wrong, or a bracket is never closed",
  BAD_SCALAR_START: "a value that starts with this character needs quotes",
  BLOCK_AS_IMPLICIT_KEY: 'a nested mapping needs lines of its own, and a value with ": " quotes',
  MISSING_CHAR: "a closing quote, a colon, a comma or a space is missing",
  MULTILINE_IMPLICIT_KEY: "a key must stand on one line, and end in a colon",
  TAB_AS_INDENT: "a tab cannot indent",
};

/** `code` is the yaml package's. Its own messages can quote the input. */
function problemOf(code: string): Problem {
  if (code !== "MULTIPLE_DOCS")
    return invalidInput("YAML", YAML_REASONS[code] ?? code.toLowerCase().replaceAll("_", " "));
  const message = "cannot write several YAML documents as one file";
  return { code: "unrepresentable", message, hint: "give each document a file of its own" };
}
