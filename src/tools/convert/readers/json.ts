import { printParseErrorCode, visit } from "jsonc-parser";
import { checkLimit } from "../../../core/source/size.js";
import { NOTES, type Conversion } from "../conversion.js";
import { sourceNode, type SourceNode, type SourceTree } from "../source-tree.js";

/** Reads JSON with comments and trailing commas. `JSON.parse` would round numbers and reorder names. */
export function readJson(conversion: Conversion): SourceTree {
  const { text: json, options } = conversion;
  const top: SourceNode[] = [];
  const open: SourceNode[] = [];
  let count = 0;
  let pending: string[] = [];
  let property: Pick<SourceNode, "name" | "start" | "end"> | undefined;
  let latest: { node: SourceNode; line: number } | undefined;

  const add = (
    kind: SourceNode["kind"],
    text: string,
    start: number,
    length: number,
    line: number,
  ): SourceNode => {
    const siblings = open.at(-1)?.children ?? top;
    const place = property ?? { name: String(siblings.length), start, end: start + length };
    const node: SourceNode = { ...sourceNode(kind, place.name, place, text), comments: pending };
    if (open.length > 0) checkLimit("maxLines", ++count, options);
    siblings.push(node);
    pending = [];
    property = undefined;
    latest = { node, line };
    return node;
  };
  const begin = (kind: "object" | "array", start: number, length: number, line: number): void => {
    // One level more is allowed for an array, because one of scalars needs no header.
    checkLimit("maxDepth", kind === "array" ? open.length - 1 : open.length, options);
    open.push(add(kind, "", start, length, line));
    latest = undefined;
  };
  const end = (_start: number, _length: number, line: number): void => {
    const node = open.pop()!;
    if (open.length === 0) return;
    node.comments = node.comments.concat(pending.splice(0));
    latest = { node, line };
  };

  // A space in place of a byte-order mark keeps every offset.
  visit(
    json.replace(/^\uFEFF/, " "),
    {
      onObjectBegin: (start, length, line) => begin("object", start, length, line),
      onArrayBegin: (start, length, line) => begin("array", start, length, line),
      onObjectEnd: end,
      onArrayEnd: end,
      onObjectProperty(name, start, length): void {
        property = { name, start, end: start + length };
      },
      onLiteralValue(value, start, length, line): void {
        if (typeof value === "string") add("string", value, start, length, line);
        else add("literal", json.slice(start, start + length), start, length, line);
      },
      onComment(start, length, line): void {
        const body = json.slice(start + 2, start + length - (json[start + 1] === "*" ? 2 : 0));
        if (body.includes("-->")) conversion.note({ start, end: start }, NOTES.commentEnd);
        (latest?.line === line && !property ? latest.node.comments : pending).push(body);
      },
      onError(code, start, length): void {
        const expected = JSON_EXPECTATIONS[printParseErrorCode(code)] ?? A_STRING;
        const message = `this is not valid JSON: expected ${expected}`;
        conversion.abort({ start, end: start + length }, { code: "invalid-json", message });
      },
    },
    { allowTrailingComma: true },
  );
  return { root: top[0]!, lastComments: pending };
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
