import type { Entry, Header, Node } from "../core/syntax/nodes.js";
import type { Options } from "../core/source/options.js";
import { lineStart, bomLength } from "../core/text/position.js";
import { Draft } from "./draft.js";
import { touches } from "../core/semantic/extent.js";
import { readable } from "./refuse.js";
import { headerLine } from "./spelling.js";

/**
 * Lays a file out in the one canonical way. Its map, comments, order and fenced content stay.
 * @throws {ConfigError} if `text` has errors.
 */
export function format(text: string, options?: Options): string {
  const draft = new Draft(text, options);
  const lines = draft.nodes.map((node, index, nodes) => {
    const above = nodes[index - 1];
    const isApart = !touches(above, node) || node.type === "header" || above?.type === "header";
    return `${above && isApart ? "\n" : ""}${nodeText(draft, node)}\n`;
  });
  const mark = text.slice(0, bomLength(text));
  return readable(mark + draft.withEndings(lines.join(""), 0), draft.options);
}

function nodeText(draft: Draft, node: Node): string {
  if (node.type === "entry") return entryText(draft, node);
  if (node.type === "header") return headerText(draft, node);
  return sourceLines(draft, node).join("\n");
}

function headerText(draft: Draft, header: Header): string {
  return (
    headerLine(header.level, header.title, header.anchor) ??
    sourceLines(draft, header)
      .map((line) => line.trim())
      .join("\n")
  );
}

function entryText(draft: Draft, { key, value, fenceStart, position }: Entry): string {
  if (!fenceStart) return value ? `${key} ${value}` : key;
  const { start, end } = position;
  const gap = fenceStart.line > start.line + 1 ? "\n" : "";
  const opening = draft.text.slice(fenceStart.offset, draft.lineEnd(fenceStart.offset)).trimEnd();
  const body = end.line > fenceStart.line + 1 ? `${value}\n` : "";
  const closing = draft.text.slice(lineStart(end), end.offset).trimStart();
  return `${key}\n${gap}${opening}\n${body}${closing}`;
}

function sourceLines({ text }: Draft, { position }: Node): string[] {
  return text.slice(position.start.offset, position.end.offset).split(/\r\n?|\n/);
}
