import { printParseErrorCode, visit } from "jsonc-parser";
import { refusal } from "../diagnostics/config-error.js";
import { invalidJson } from "../diagnostics/messages/writing.js";
import type { ResolvedOptions } from "../source/options.js";
import { checkLimit } from "../source/size.js";
import { LineCounter } from "../text/line-counter.js";

/** A JSON value as it is written. `JSON.parse` would round numbers, and reorder or drop names. */
export interface JsonNode {
  kind: "object" | "array" | "string" | "literal";
  /** Its name, or its index in an array. */
  name: string;
  /** A string's content, or a literal's spelling. */
  text: string;
  children: JsonNode[];
  /** The comments before it, after it on its line, and inside it that belong to no member. */
  comments: string[];
  /** The range of its name, or of its value if it has none. */
  start: number;
  end: number;
}

/** Reads JSON with comments and trailing commas. `lastComments` are those that no member follows. */
export function readJson(
  json: string,
  options: ResolvedOptions,
): { root: JsonNode; lastComments: string[] } {
  const top: JsonNode[] = [];
  const open: JsonNode[] = [];
  let count = 0;
  let pending: string[] = [];
  let property: Pick<JsonNode, "name" | "start" | "end"> | undefined;
  let latest: { node: JsonNode; line: number } | undefined;

  const add = (
    kind: JsonNode["kind"],
    text: string,
    start: number,
    length: number,
    line: number,
  ): JsonNode => {
    const siblings = open.at(-1)?.children ?? top;
    const place = property ?? { name: String(siblings.length), start, end: start + length };
    const node: JsonNode = { kind, text, children: [], comments: pending, ...place };
    if (open.length > 0) checkLimit("maxLines", ++count, options);
    siblings.push(node);
    pending = [];
    property = undefined;
    latest = { node, line };
    return node;
  };
  const begin = (kind: "object" | "array", start: number, length: number, line: number): void => {
    // An array of scalars opens no header, so the exact limit is the writer's to hold.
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
        (latest?.line === line && !property ? latest.node.comments : pending).push(body);
      },
      onError(code, start, length): void {
        const position = new LineCounter(json).range(start, start + length);
        throw refusal(invalidJson(printParseErrorCode(code)), options.filename, position);
      },
    },
    { allowTrailingComma: true },
  );
  return { root: top[0]!, lastComments: pending };
}
