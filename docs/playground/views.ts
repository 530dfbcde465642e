import {
  findNode,
  positionOf,
  toFlatMap,
  toObject,
  type Document,
  type Position,
} from "header-config";
import type { Piece } from "./dom.js";
import type { Analysis } from "./editor.js";
import { JSON_SCHEMA, namesSchema, SCHEMA_COMMENT, typedValue } from "./schema.js";

/** One line of a result, and the source that it came from. */
export interface Row {
  depth: number;
  pieces: Piece[];
  source: Position | undefined;
}

const quoted = (text: string): string => JSON.stringify(text);

function flatMap({ tree }: Analysis): Row[] {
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

function nestedObject({ tree }: Analysis): Row[] {
  return jsonRows(toObject(tree), tree);
}

function typedObject({ text, tree }: Analysis): Row[] | string {
  if (!namesSchema(tree))
    return `Every value is a string until the first line names a schema: ${SCHEMA_COMMENT}`;
  return jsonRows(typedValue(text), tree);
}

/** Rows that are JSON when read together. A list stays on one row. */
function jsonRows(data: unknown, tree?: Document): Row[] {
  const rowsOf = (value: unknown, path: string[], comma: string): Row[] => {
    const row = (...pieces: Piece[]): Row => ({
      depth: path.length,
      pieces,
      // It is looked for only when its row is chosen.
      get source(): Position | undefined {
        return tree && path.length > 0 ? findNode(tree, path)?.position : undefined;
      },
    });
    const label = (style: string): Piece[] =>
      path.length === 0
        ? []
        : [
            [quoted(path.at(-1)!), style],
            [": ", "faint"],
          ];
    if (typeof value !== "object" || value === null || Array.isArray(value)) {
      return [row(...label("key"), [JSON.stringify(value), "value"], [comma, "faint"])];
    }
    const members = Object.entries(value).flatMap(([name, member], index, all) =>
      rowsOf(member, [...path, name], index < all.length - 1 ? "," : ""),
    );
    return [row(...label("title"), ["{", "faint"]), ...members, row([`}${comma}`, "faint"])];
  };
  return rowsOf(data, [], "");
}

function range({ start, end }: Position): Piece {
  return [` ${start.line}:${start.column}–${end.line}:${end.column}`, "faint"];
}

function syntaxTree({ tree }: Analysis): Row[] {
  return tree.children.flatMap((node): Row[] => {
    const head: Row = {
      depth: 0,
      pieces: [[node.type, "title"], range(node.position)],
      source: node.position,
    };
    const field = (name: string, value: unknown, own?: Position): Row => ({
      depth: 1,
      pieces: [[name, "key"], [" "], [JSON.stringify(value), "value"], own ? range(own) : [""]],
      source: own ?? node.position,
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

export const TYPED_VIEW = "Typed";

/** Each gives rows, or says why it has none. The first three throw a `ConfigError` on errors. */
export const VIEWS: Record<string, (analysis: Analysis) => Row[] | string> = {
  "Flat map": flatMap,
  "Nested object": nestedObject,
  [TYPED_VIEW]: typedObject,
  Schema: () => jsonRows(JSON_SCHEMA),
  Tree: syntaxTree,
};
