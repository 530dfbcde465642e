import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Point, Position } from "../text/position.js";

/** A whole file. The tree is plain data in the shape of unist. */
export interface Document {
  type: "document";
  /** Every node, in file order. Nesting shows in each node's `path`. */
  children: (Header | Entry | Comment | Divider)[];
  /** The warnings and, under `recover`, the errors, in file order. */
  diagnostics: Diagnostic[];
  position: Position;
}

/** A `# Title` line (atx), or a title and its underline (setext). */
export interface Header {
  type: "header";
  style: "atx" | "setext";
  level: number;
  title: string;
  closingHashes: number;
  anchor: string | null;
  /** The titles of the open headers, ending with this one's. */
  path: readonly string[];
  position: Position;
  /** For `positionOf`: how far into the header the title starts. */
  titleIndex: number;
  /** For `positionOf`: how far into the header the anchor's id starts, or -1. */
  anchorIndex: number;
}

/** A `key value` line, or a key and the fence below it. */
export interface Entry {
  type: "entry";
  key: string;
  value: string;
  /** The titles of the open headers. */
  path: readonly string[];
  position: Position;
  /** For `positionOf`: where the fence opens, if the value has one. */
  fenceStart?: Point;
}

/** An HTML comment. */
export interface Comment {
  type: "comment";
  /** All that stands between `<!--` and `-->`. */
  value: string;
  position: Position;
}

/** A line of `-` or `=` that underlines nothing. */
export interface Divider {
  type: "divider";
  position: Position;
}

export type Node = Document["children"][number];
