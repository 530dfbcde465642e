import { ParseError, parseTOML, type AST } from "toml-eslint-parser";
import { ConfigError } from "../../../core/diagnostics/config-error.js";
import { NameMap } from "../../../core/semantic/name-map.js";
import { checkLimit } from "../../../core/source/size.js";
import type { Span } from "../../../core/syntax/grammar.js";
import { attachComments } from "../comments.js";
import { Conversion, firstPlace, invalidInput } from "../conversion.js";
import { sourceNode, type SourceNode, type SourceTree } from "../source-tree.js";
import { guarded, numberText } from "./structured.js";

export function readToml(conversion: Conversion): SourceTree {
  const program = guarded(conversion, () => parseProgram(conversion));
  for (const comment of program.comments) conversion.comments.push(spanOf(comment));
  return attachComments(treeOf(program, conversion), conversion);
}

function treeOf({ body }: AST.TOMLProgram, conversion: Conversion): SourceNode {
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
  return root;
}

function parseProgram(conversion: Conversion): AST.TOMLProgram {
  // The parser would take it for a line end, even within a string.
  const cr = conversion.text.search(/\r(?!\n)/);
  if (cr >= 0)
    conversion.abort({ start: cr, end: cr }, invalidInput("TOML", "a CR must come before an LF"));
  const result = tryToParse(conversion.text);
  if (!(result instanceof ParseError)) return result;

  // The only input that its messages can quote is a code point.
  const reason = result.message.replace(/(?<=code point).*/, "");
  const problem = invalidInput("TOML", reason.charAt(0).toLowerCase() + reason.slice(1));
  const start = Math.min(result.index, conversion.text.length);
  const first = reason.includes("multiple times") ? firstOfRepeat(start, conversion) : undefined;
  conversion.refuse({ start, end: start }, { ...problem, other: first && firstPlace(first) });
  throw new ConfigError(conversion.errors.diagnostics());
}

function tryToParse(text: string): AST.TOMLProgram | ParseError {
  try {
    // A space in place of a byte-order mark keeps every offset.
    return parseTOML(text.replace(/^\uFEFF/, " "), { tomlVersion: "1.1" });
  } catch (caught) {
    if (caught instanceof ParseError) return caught;
    throw caught;
  }
}

const MARKER = "the-repeated-key";

/**
 * The parser gives only the second place of a repeated key. So the text is cut after that key, which
 * is renamed from `b` to `MARKER.b`. That can be read, and the first `b` is then a sibling of `MARKER`.
 */
function firstOfRepeat(start: number, { text, options }: Conversion): Span | undefined {
  const key = text
    .slice(start)
    .replace(/\r?\n[^]*/, "")
    .replace(/=.*/, "= 0");
  const renamed = `${text.slice(0, start)}${MARKER}.${key}`;
  const program = tryToParse(renamed);
  if (program instanceof ParseError) return undefined;
  return siblingOfMarker(treeOf(program, new Conversion(renamed, "toml", options)));
}

function siblingOfMarker({ children }: SourceNode): SourceNode | undefined {
  const repeat = children.find(({ name }) => name === MARKER)?.children[0];
  if (repeat) return children.find(({ name }) => name === repeat.name);
  return children.map(siblingOfMarker).find(Boolean);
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
