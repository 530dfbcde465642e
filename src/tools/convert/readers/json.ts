import { printParseErrorCode, visit } from "jsonc-parser";
import { checkLimit } from "../../../core/source/size.js";
import { attachComments } from "../comments.js";
import type { Conversion } from "../conversion.js";
import { sourceNode, type SourceNode, type SourceTree } from "../source-tree.js";

/** Reads JSON with comments and trailing commas. `JSON.parse` would round numbers and reorder names. */
export function readJson(conversion: Conversion): SourceTree {
  const { text: json, options, comments, placements } = conversion;
  const top: SourceNode[] = [];
  const open: SourceNode[] = [];
  let count = 0;
  let property: Pick<SourceNode, "name" | "start" | "end"> | undefined;
  /** The object or array that has just ended, and the place of its closing bracket. */
  let closed: { node: SourceNode; start: number; line: number } | undefined;

  const add = (
    kind: SourceNode["kind"],
    text: string,
    start: number,
    length: number,
  ): SourceNode => {
    const siblings = open.at(-1)?.children ?? top;
    const place = property ?? { name: String(siblings.length), start, end: start + length };
    const node = sourceNode(kind, place.name, place, text);
    if (open.length > 0) checkLimit("maxLines", ++count, options);
    siblings.push(node);
    placements.push({ node, start: place.start });
    property = closed = undefined;
    return node;
  };
  const begin = (kind: "object" | "array", start: number, length: number): void => {
    // One level more is allowed for an array, because one of scalars needs no header.
    checkLimit("maxDepth", kind === "array" ? open.length - 1 : open.length, options);
    open.push(add(kind, "", start, length));
  };
  const end = (start: number, _length: number, line: number): void => {
    closed = { node: open.pop()!, start, line };
  };

  // A space in place of a byte-order mark keeps every offset.
  visit(
    json.replace(/^\uFEFF/, " "),
    {
      onObjectBegin: (start, length) => begin("object", start, length),
      onArrayBegin: (start, length) => begin("array", start, length),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name, start, length): void {
        property = { name, start, end: start + length };
      },
      onLiteralValue(value, start, length): void {
        if (typeof value === "string") add("string", value, start, length);
        else add("literal", json.slice(start, start + length), start, length);
      },
      onComment(start, length, line): void {
        // In `}, // why`, the comment is about the object, and not about its last member.
        if (closed?.line === line && !property) placements.push(closed);
        comments.push({ start, end: start + length });
      },
      onError(code, start, length): void {
        const expected = JSON_EXPECTATIONS[printParseErrorCode(code)] ?? A_STRING;
        const message = `this is not valid JSON: expected ${expected}`;
        conversion.abort({ start, end: start + length }, { code: "invalid-json", message });
      },
    },
    { allowTrailingComma: true },
  );
  // Plain JSON is written as `stringify` writes its data, without the source's blank lines.
  if (comments.length === 0) return { root: top[0]!, lastComments: [] };
  return attachComments(top[0]!, conversion);
}

const A_STRING = "a string that ends on its line, with valid escapes and no controls";

/** By jsonc-parser's names for its errors. Those that are not listed are all about strings. */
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
