// The calls into the yaml package that come before its tree is walked.
import { CST, Lexer, parseDocument, type Document } from "yaml";
import type { Span } from "../../../core/syntax/grammar.js";
import type { Conversion } from "../conversion.js";
import { invalidYaml, NOTES, severalDocuments, tooMuchForParser } from "../messages.js";
import { guarded } from "./structured.js";

const OPTIONS = {
  intAsBigInt: true,
  merge: true,
  prettyErrors: false,
  resolveKnownTags: false,
  // Its check takes quadratic time. Repeated names are refused when the result is written.
  uniqueKeys: false,
};

export function parseYaml(conversion: Conversion): Document.Parsed {
  const document = guarded("YAML", conversion, () => parseDocument(conversion.text, OPTIONS));
  const [error] = document.errors;
  if (error) {
    const [start, end] = error.pos.map((offset) => Math.min(offset, conversion.text.length));
    if (error.code === "RESOURCE_EXHAUSTION") {
      conversion.abort({ start: start!, end: start! }, tooMuchForParser("YAML"));
    }
    const problem = error.code === "MULTIPLE_DOCS" ? severalDocuments() : invalidYaml(error.code);
    conversion.abort({ start: start!, end: end! }, problem);
  }
  for (const { code, pos } of document.warnings) {
    const isTag = code === "TAG_RESOLVE_FAILED" || code === "BAD_COLLECTION_TYPE";
    if (isTag) conversion.note({ start: pos[0], end: pos[1] }, NOTES.tag);
  }
  return document;
}

/** The tree holds comments without their places, so the ranges are taken from the tokens. */
export function yamlComments(text: string): Span[] {
  const comments: Span[] = [];
  let start = 0;
  let isScalar = false;
  for (const token of new Lexer().lex(text)) {
    // These three are signals from the lexer, and stand nowhere in the text.
    const isSignal: boolean = [CST.DOCUMENT, CST.FLOW_END, CST.SCALAR].includes(token) && !isScalar;
    if (token.startsWith("#") && !isScalar) comments.push({ start, end: start + token.length });
    if (!isSignal) start += token.length;
    isScalar = isSignal && token === CST.SCALAR;
  }
  return comments;
}
