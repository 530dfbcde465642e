import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Point, Position } from "../text/position.js";

interface Located {
  position: Position;
  /** For tools to keep their own notes in, as unist allows. The parser never sets it. */
  data?: Record<string, unknown>;
}

/** A whole file. The tree is plain data in the shape of unist. */
export interface Document extends Located {
  type: "document";
  /** Every node, in file order. Nesting shows in each node's `path`. */
  children: Node[];
  /** The warnings and, under `recover`, the errors, in file order. */
  diagnostics: Diagnostic[];
}

/** A `# Title` line (atx), or a title and its underline (setext). */
export interface Header extends Located {
  type: "header";
  style: "atx" | "setext";
  level: number;
  title: string;
  closingHashes: number;
  anchor: string | null;
  /** The titles of the open headers, ending with this one's. */
  path: readonly string[];
  /** For `positionOf`: how far into the header the title starts. */
  titleIndex: number;
  /** For `positionOf`: how far into the header the anchor's id starts, or -1. */
  anchorIndex: number;
}

/** A `key value` line, or a key and the fence below it. */
export interface Entry extends Located {
  type: "entry";
  key: string;
  value: string;
  /** The titles of the open headers. */
  path: readonly string[];
  /** What follows the opening run of the value's fence, such as `list`, if anything does. */
  info?: string;
  /** For `positionOf`: where the fence opens, if the value has one. */
  fenceStart?: Point;
}

/** An HTML comment. */
export interface Comment extends Located {
  type: "comment";
  /** All that stands between `<!--` and `-->`. */
  value: string;
}

/** A line of `-` or `=` that underlines nothing. */
export interface Divider extends Located {
  type: "divider";
}

/** A child of a document. Its `type` tells which. */
export type Node = Header | Entry | Comment | Divider;
