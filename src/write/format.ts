import { lastHanging, touches } from "../core/semantic/extent.js";
import { hasMark } from "../core/semantic/mark.js";
import type { Options } from "../core/source/options.js";
import type { Entry, Header, Node } from "../core/syntax/nodes.js";
import { lineStart, bomLength } from "../core/text/position.js";
import { needsAnchor } from "./anchors.js";
import { Draft } from "./draft.js";
import { headerLine } from "./node-text.js";
import { readable } from "./refuse.js";

/**
 * Lays a file out in the one canonical way. Its map, order and fenced content stay, and each
 * comment stays with the node that it belongs to.
 * @throws {ConfigError} if `text` has errors.
 */
export function format(text: string, options?: Options): string {
  const draft = new Draft(text, options);
  const underlined = headersToKeepUnderlined(draft.nodes);
  const lines = draft.nodes.map((node, index) => {
    const gap = index > 0 && hasGapAbove(draft, index) ? "\n" : "";
    return `${gap}${nodeText(draft, node, underlined)}\n`;
  });
  const bom = text.slice(0, bomLength(text));
  return readable(bom + draft.withEndings(lines.join(""), 0), draft.options);
}

/** A blank line stands on each side of a header, unless that would part it from its comments. */
function hasGapAbove(draft: Draft, index: number): boolean {
  const { nodes } = draft;
  const [above, node] = [nodes[index - 1]!, nodes[index]!];
  if (!touches(above, node)) return true;
  if (above.type === "header") return lastHanging(nodes, index - 1) < index;
  if (node.type === "header") return !endsOpeningComments(draft, index - 1);
  if (above.type !== "entry" || node.type !== "comment") return false;
  // The comments of a header will no longer touch it, so they must not touch this entry either.
  let next = index + 1;
  while (nodes[next]?.type === "comment" && touches(nodes[next - 1], nodes[next])) next++;
  return nodes[next]?.type === "header" && touches(nodes[next - 1], nodes[next]);
}

/**
 * Whether the node at `index` is the last of the comments that open the file. A blank line below those
 * would leave them with no owner. The mark alone has no owner anyway, so it does not count.
 */
function endsOpeningComments(draft: Draft, index: number): boolean {
  const { nodes } = draft;
  for (let at = index; nodes[at]!.type === "comment"; at--) {
    if (at === 0) return index > 0 || !hasMark(sourceLines(draft, nodes[0]!).join("\n"));
    if (!touches(nodes[at - 1], nodes[at])) break;
  }
  return false;
}

/**
 * After a `#`, some titles would read as another title, or draw a warning as a likely comment. Their
 * parents stay underlined too, because dashes below a `#` header also draw a warning. That warning is
 * all that tells of `port 80` above a divider, so such a line stays as well.
 */
function headersToKeepUnderlined(nodes: Node[]): Set<Header> {
  const kept = new Set<Header>();
  let parent: Header | undefined;
  for (const node of nodes) {
    if (node.type !== "header") continue;
    const { level, title, anchor, style } = node;
    if (level === 1) parent = node;
    if (style !== "setext") continue;
    const mayBeEntry = parent?.style === "atx" && !isCapitalised(title);
    const isSuspicious = anchor === null && (mayBeEntry || needsAnchor(title));
    if (!isSuspicious && headerLine(level, title, anchor)) continue;
    kept.add(node);
    if (parent?.style === "setext") kept.add(parent);
  }
  return kept;
}

function isCapitalised(title: string): boolean {
  return title.split(/\s+/).every((word) => /^\p{Lu}/u.test(word));
}

function nodeText(draft: Draft, node: Node, underlined: Set<Header>): string {
  if (node.type === "header") {
    const line = underlined.has(node) ? undefined : headerLine(node.level, node.title, node.anchor);
    return (
      line ??
      sourceLines(draft, node)
        .map((line) => line.trim())
        .join("\n")
    );
  }
  if (node.type !== "entry") return sourceLines(draft, node).join("\n");
  const text = entryText(draft, node);
  const indent = draft.indentAt(node.fenceStart ?? node.position.start);
  // Without its indentation, this would start a merge conflict.
  if (!indent || !/^<{7}/m.test(text)) return text;
  return (node.fenceStart ? "" : indent) + sourceLines(draft, node).join("\n");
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
