import type { DiagnosticList } from "../core/diagnostics/diagnostic-list.js";
import { diagnose, relate, type Diagnostic, type Problem } from "../core/diagnostics/diagnostic.js";
import type { Entry, Header } from "../core/syntax/nodes.js";
import { positionOf } from "../core/syntax/position-of.js";
import type { Position } from "../core/text/position.js";
import { visible } from "../core/text/quote.js";

/** One file. `layer` counts the files, then the environment, then the overrides. */
export interface FileLayer {
  layer: number;
  filename: string | undefined;
  /** Absent if only the tree was given. */
  text?: string;
  /** What the parser has said of it. */
  warnings?: Diagnostic[];
}

export interface VariablePlace {
  type: "env";
  layer: number;
  name: string;
  /** The titles and key that it sets. */
  parts: string[];
  isSecretFile?: boolean;
}

/** Where a value or section was given. */
export type Place =
  | ({ type: "file"; node?: Entry | Header } & FileLayer)
  | VariablePlace
  | { type: "overrides"; layer: number };

/** What diagnostics and origins call the overrides, in place of a file's name. */
export const OVERRIDES_NAME = "<overrides>";

export function isHeader(place: Place): boolean {
  return place.type === "file" && place.node?.type === "header";
}

/** What to underline: a key or title, or else a value or a whole header. */
export type Part = "name" | "value";

export function positionOfPart(node: Entry | Header, part: Part): Position {
  if (node.type === "header") return part === "name" ? positionOf(node, "title") : node.position;
  return part === "name" ? positionOf(node, "key") : positionOf(node, "value");
}

export interface PlacedProblem extends Problem {
  /** A second place that is involved. */
  other?: { message: string; place: Place };
  /** A range within the part, such as that of one item. */
  position?: Position;
}

/** Adds a problem at `place`. `describe` is called only if it is among those that are kept. */
export function addAt(
  list: DiagnosticList,
  place: Place,
  part: Part,
  describe: () => PlacedProblem,
): void {
  const node = place.type === "file" ? place.node : undefined;
  list.add(node?.position.start.offset, () => blame(describe(), place, part), place.layer);
}

function blame(
  { other, position, ...problem }: PlacedProblem,
  place: Place,
  part: Part,
): Diagnostic {
  let { message } = problem;
  const related = [];
  if (other?.place.type === "env") message += ` (see ${variable(other.place.name)})`;
  else if (other?.place.type === "file" && other.place.node) {
    related.push(
      relate(other.message, other.place.filename, positionOfPart(other.place.node, "name")),
    );
  }
  if (place.type === "env") {
    message = `${variable(place.name)}: ${message}`;
    return diagnose({ ...problem, message }, undefined, undefined, related);
  }
  if (place.type === "overrides")
    return diagnose({ ...problem, message }, OVERRIDES_NAME, undefined, related);
  const range = position ?? (place.node && positionOfPart(place.node, part));
  return diagnose({ ...problem, message }, place.filename, range, related);
}

function variable(name: string): string {
  return `environment variable ${visible(name)}`;
}
