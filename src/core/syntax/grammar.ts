// The door to the generated parser. Places are offsets: lines and columns cost time, so they are
// worked out only for those who want them.
import * as parser from "../../../grammar/parser.js";

export interface Span {
  start: number;
  end: number;
}

export interface HeaderSyntax extends Span {
  type: "header";
  style: "atx" | "setext";
  level: number;
  closingHashes: number;
  title: string;
  titleStart: number;
  anchor: string | null;
  anchorStart: number | null;
  underlineStart: number | null;
}

export interface EntrySyntax extends Span {
  type: "entry";
  key: string;
  value: string;
  fence: (FenceSyntax & { info: string }) | null;
}

export interface FenceSyntax extends Span {
  type: "fence";
  /** The opening run of backticks or tildes. */
  marker: string;
  closed: boolean;
}

export interface CommentSyntax extends Span {
  type: "comment";
  value: string;
  closed: boolean;
  trailing: Span | null;
}

export interface DividerSyntax extends Span {
  type: "divider";
}

export type Syntax = HeaderSyntax | EntrySyntax | FenceSyntax | CommentSyntax | DividerSyntax;

export function scanConfig(text: string, onNode: (node: Syntax) => void): void {
  parser.Nodes(text, { onNode });
}

/** A header comes with `next`, the start of the line below it. */
export function scanFreeText(
  text: string,
  onNode: (node: HeaderSyntax | FenceSyntax | CommentSyntax, next: number) => void,
): void {
  parser.FreeText(text, { onNode });
}

export function scanHeaderLine(line: string): HeaderSyntax | null {
  return parser.HeaderLine(line) as HeaderSyntax | null;
}

export function isKey(text: string): boolean {
  return parser.IsKey(text) as boolean;
}

export function isOneLineValue(text: string): boolean {
  return parser.IsOneLineValue(text) as boolean;
}
