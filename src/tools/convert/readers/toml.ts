import { ParseError, parseTOML, type AST } from "toml-eslint-parser";
import { NameMap } from "../../../core/semantic/name-map.js";
import { checkLimit } from "../../../core/source/size.js";
import type { Span } from "../../../core/syntax/grammar.js";
import { attachComments } from "../comments.js";
import { invalidInput, type Conversion } from "../conversion.js";
import { sourceNode, type SourceNode, type SourceTree } from "../source-tree.js";
import { guarded, numberText } from "./structured.js";

export function readToml(conversion: Conversion): SourceTree {
  const { body, comments } = guarded(conversion, () => parseProgram(conversion));
  const root = sourceNode("object", "", { start: 0, end: 0 });
  const { placements } = conversion;
  const members = new Map<SourceNode, NameMap<SourceNode>>();

  /** The table or array at `path`, made on first mention. A number in the path indexes an array. */
  const descend = (from: SourceNode, path: (string | number)[], place: Span): SourceNode =>
    path.reduce<SourceNode>((parent, name, index) => {
      const kind = typeof path[index + 1] === "number" ? "array" : "object";
      const added = sourceNode(kind, String(name), place);
      if (!members.has(parent)) members.set(parent, new NameMap());
      const node = members.get(parent)!.claim(added.name, added);
      if (node === added) parent.children.push(node);
      return node;
    }, from);

  const addPair = (table: SourceNode, { key, value }: AST.TOMLKeyValue, depth: number): void => {
    const path = key.keys.map((part) => (part.type === "TOMLBare" ? part.name : part.value));
    const parent = descend(table, path.slice(0, -1), spanOf(key));
    parent.children.push(nodeOf(value, path.at(-1)!, spanOf(key), depth + path.length));
  };

  const nodeOf = (
    value: AST.TOMLContentNode,
    name: string,
    place: Span,
    depth: number,
  ): SourceNode => {
    checkLimit("maxDepth", depth - 2, conversion.options);
    const node = sourceNode("object", name, place);
    placements.push({ node, start: place.start });
    if (value.type === "TOMLInlineTable") {
      for (const pair of value.body) addPair(node, pair, depth);
    } else if (value.type === "TOMLArray") {
      node.kind = "array";
      node.children = value.elements.map((item, i) =>
        nodeOf(item, `${i}`, spanOf(item), depth + 1),
      );
    } else {
      node.kind = value.kind === "string" ? "string" : "literal";
      node.text = scalarText(value, conversion);
    }
    return node;
  };

  for (const item of body[0].body) {
    if (item.type === "TOMLKeyValue") {
      addPair(root, item, 0);
      continue;
    }
    const table = descend(root, item.resolvedKey, spanOf(item.key));
    placements.push({ node: table, start: item.range[0] });
    for (const pair of item.body) addPair(table, pair, item.resolvedKey.length);
  }
  for (const comment of comments) conversion.comments.push(spanOf(comment));
  return attachComments(root, conversion);
}

function parseProgram(conversion: Conversion): AST.TOMLProgram {
  const abort = (start: number, reason: string): never =>
    conversion.abort({ start, end: start }, invalidInput("TOML", reason));
  // The parser would take it for a line end, even within a string.
  const cr = conversion.text.search(/\r(?!\n)/);
  if (cr >= 0) abort(cr, "a CR must come before an LF");
  try {
    // A space in place of a byte-order mark keeps every offset.
    return parseTOML(conversion.text.replace(/^\uFEFF/, " "), { tomlVersion: "1.1" });
  } catch (caught) {
    if (!(caught instanceof ParseError)) throw caught;
    // The only input that its messages can quote is a code point.
    const reason = caught.message.replace(/(?<=code point).*/, "");
    const start = Math.min(caught.index, conversion.text.length);
    return abort(start, reason.charAt(0).toLowerCase() + reason.slice(1));
  }
}

function scalarText(scalar: AST.TOMLValue, conversion: Conversion): string {
  switch (scalar.kind) {
    case "string":
    case "boolean":
      return String(scalar.value);
    case "integer":
      return numberText(scalar.bigint, scalar.number, spanOf(scalar), conversion);
    case "float":
      return numberText(scalar.value, scalar.number, spanOf(scalar), conversion);
    default:
      return scalar.datetime;
  }
}

function spanOf({ range: [start, end] }: { range: [number, number] }): Span {
  return { start, end };
}
