import type { LineCounter } from "../text/line-counter.js";
import type { HeaderSyntax } from "./listener.js";
import type { Entry, Header, Node } from "./nodes.js";
import type { Position } from "../text/position.js";

export function headerNode(
  header: HeaderSyntax,
  path: readonly string[],
  position: Position,
): Header {
  const { title, anchor, start } = header;
  return {
    type: "header",
    style: header.style,
    level: header.level,
    title: title.text,
    closingHashes: header.closingHashes,
    anchor: anchor && anchor.text,
    path,
    position,
    titleIndex: title.start - start,
    anchorIndex: anchor ? anchor.start - start : -1,
  };
}

/** Collects the nodes of a document, with their lines and columns. */
export class TreeBuilder {
  readonly nodes: Node[] = [];

  constructor(private readonly lines: LineCounter) {}

  header(header: HeaderSyntax, path: readonly string[]): void {
    this.nodes.push(headerNode(header, path, this.lines.range(header.start, header.end)));
  }

  entry(key: string, value: string, path: readonly string[], start: number, end: number): void {
    this.nodes.push({ type: "entry", key, value, path, position: this.lines.range(start, end) });
  }

  fencedEntry(
    key: string,
    value: string,
    path: readonly string[],
    start: number,
    fenceStart: number,
    end: number,
  ): void {
    const position = this.lines.range(start, end);
    const entry: Entry = {
      type: "entry",
      key,
      value,
      path,
      position,
      fenceStart: this.lines.pointAt(fenceStart),
    };
    this.nodes.push(entry);
  }

  comment(value: string, start: number, end: number): void {
    this.nodes.push({ type: "comment", value, position: this.lines.range(start, end) });
  }

  divider(start: number, end: number): void {
    this.nodes.push({ type: "divider", position: this.lines.range(start, end) });
  }
}
