import {
  positionOf,
  toFlatMap,
  toObject,
  type Document,
  type Entry,
  type Header,
  type NestedObject,
  type Position,
} from "header-config";
import type { Piece } from "./dom.js";

/** One line of a result, and the source that it came from. */
export interface Row {
  depth: number;
  pieces: Piece[];
  source: Position | undefined;
}

const quoted = (text: string): string => JSON.stringify(text);

function flatMap(tree: Document): Row[] {
  const entries = tree.children.filter((node) => node.type === "entry");
  return Array.from(toFlatMap(tree), ([key, value], index) => ({
    depth: 0,
    pieces: [
      [key, "key"],
      [" → ", "faint"],
      [quoted(value), "value"],
    ],
    source: entries[index]!.position,
  }));
}

function nestedObject(tree: Document): Row[] {
  const named = tree.children.filter((node): node is Entry | Header => "path" in node);
  const pathOf = (node: Entry | Header): readonly string[] =>
    node.type === "entry" ? [...node.path, node.key] : node.path;
  const sources = new Map(
    named.toReversed().map((node) => [JSON.stringify(pathOf(node)), node.position]),
  );

  const rowsOf = (object: NestedObject, above: string[]): Row[] =>
    Object.entries(object).flatMap(([name, value]): Row[] => {
      const path = [...above, name];
      const row = (...pieces: Piece[]): Row => ({
        depth: above.length,
        pieces,
        source: sources.get(JSON.stringify(path)),
      });
      if (typeof value === "string")
        return [row([quoted(name), "key"], [": ", "faint"], [quoted(value), "value"])];
      return [
        row([quoted(name), "title"], [": {", "faint"]),
        ...rowsOf(value, path),
        row(["}", "faint"]),
      ];
    });
  return rowsOf(toObject(tree), []);
}

function syntaxTree({ children }: Document): Row[] {
  return children.flatMap((node): Row[] => {
    const { start, end } = node.position;
    const place = ` ${start.line}:${start.column}–${end.line}:${end.column}`;
    const head: Row = {
      depth: 0,
      pieces: [
        [node.type, "title"],
        [place, "faint"],
      ],
      source: node.position,
    };
    const field = (name: string, value: unknown, source = node.position): Row => ({
      depth: 1,
      pieces: [[name, "key"], [" "], [JSON.stringify(value), "value"]],
      source,
    });
    if (node.type === "divider") return [head];
    if (node.type === "comment") return [head, field("value", node.value)];
    const own =
      node.type === "entry"
        ? [
            field("key", node.key, positionOf(node, "key")),
            field("value", node.value, positionOf(node, "value")),
          ]
        : [
            field("level", node.level),
            field("title", node.title, positionOf(node, "title")),
            field("anchor", node.anchor, positionOf(node, "anchor")),
          ];
    return [head, ...own, field("path", node.path)];
  });
}

/** The first two throw a `ConfigError` if the text has errors. */
export const VIEWS: Record<string, (tree: Document) => Row[]> = {
  "Flat map": flatMap,
  "Nested object": nestedObject,
  Tree: syntaxTree,
};
