import { memoize } from "../../core/prelude.js";
import { lastOwnNode, nextHeader, touches } from "../../core/semantic/extent.js";
import { CRAMPED, READS_AS_COMMENT } from "../../core/semantic/warnings/suspicious-header.js";
import type { Header, Node } from "../../core/syntax/nodes.js";
import { positionOf } from "../../core/syntax/position-of.js";
import { bomLength, lineStart } from "../../core/text/position.js";
import type { Splice } from "../draft.js";
import { commentText, headerLine } from "../node-text.js";
import { fixBy, withDoubt, type FixContext, type FixTarget, type PlannedFix } from "./context.js";
import { DOUBTS } from "./remarks.js";

/** Each of these is given the header that its diagnostic is in. */
export type HeaderFixer = (context: FixContext, header: Header, target: FixTarget) => PlannedFix[];

export const fixSuspiciousHeader: HeaderFixer = (
  context,
  header,
  { index, start, end, message },
) => {
  const { level, title, titleIndex } = header;
  // A lone "#" between comments is an empty line of them.
  const isEmptyLine = (node: Node | undefined): boolean =>
    node?.type === "header" && node.title === "" && node.anchor === null;
  const emptyLines = (step: number): Splice[] => {
    const splices = [];
    for (let at = index + step; isEmptyLine(context.nodes[at]); at += step) {
      const upper = Math.min(at, at - step);
      if (!touches(context.nodes[upper], context.nodes[upper + 1])) break;
      splices.push(context.replace(context.nodes[at]!, ""));
    }
    return splices;
  };
  const comment = context.replace(header, commentText(context.text.slice(start + level, end)));
  const asComment = {
    title: "Make it a comment",
    splices: [...emptyLines(-1).reverse(), comment, ...emptyLines(1)],
    changesSections: true,
  };

  const isTight = titleIndex === level;
  // `#Web Server` lacks only a space, where `#Port 22` is an entry that was commented out.
  const isTitleCase = isTight && /^[A-Z][a-z]+(?: [A-Z][a-z]+){1,3}$/.test(title);
  const asHeader = isTitleCase
    ? fixBy("Put a space after the hashes", context.splice(start + level, start + level, " "))
    : fixBy(
        "Keep it as a header, with an anchor",
        context.splice(end, end, ` {#${context.freeAnchor(title)}}`),
      );
  const isLikelyHeader = isTitleCase || suspiciousParents(context).has(header);
  const fixes = isLikelyHeader ? [asHeader, asComment] : [asComment, asHeader];
  if (message === READS_AS_COMMENT.message) return fixes;
  if (message === CRAMPED.message)
    fixes.splice(
      1,
      0,
      fixBy("Put a blank line above it", blankLineAt(context, lineStart(header.position.start))),
    );
  return withDoubt(DOUBTS.header, fixes);
};

/** The suspicious headers that, as comments, would make a `##` below them skip a level. */
const suspiciousParents = /* @__PURE__ */ memoize((context: FixContext): Set<Header> => {
  const suspicious = context.diagnostics.filter(
    ({ message }) => message === READS_AS_COMMENT.message,
  );
  const starts = new Set(suspicious.map(({ position }) => position!.start.offset));
  const parents = new Set<Header>();
  let level = 0;
  let doubtful: Header[] = [];
  for (const node of context.nodes) {
    if (node.type !== "header" || node.title === "") continue;
    if (starts.has(node.position.start.offset)) doubtful.push(node);
    else {
      const parent = doubtful.findLast((above) => above.level === node.level - 1);
      if (parent && node.level > level + 1) parents.add(parent);
      level = node.level;
      doubtful = [];
    }
  }
  return parents;
});

export const fixSkippedLevel: HeaderFixer = (context, header, { index, other }) => {
  const [first] = context.nodes;
  const parent =
    other === undefined ? undefined : (context.nodes[context.indexAt(other)] as Header);
  const splices = raiseHeaders(context, index, parent);
  const others = splices.length > 1 ? ", and raise its siblings and subsections" : "";
  if (header.style === "atx")
    return [{ title: `Make it level ${(parent?.level ?? 0) + 1}${others}`, splices }];

  const { end } = header.position;
  const fixes = [{ title: `Underline it with "="${others}`, splices }, asDivider(context, header)];
  if (first?.type !== "divider" || first.position.start.offset > bomLength(context.text))
    return fixes;
  const comment = commentText(context.text.slice(first.position.end.offset, lineStart(end)));
  return [
    fixBy("Make the front matter a comment", context.replace(first, comment, header)),
    ...fixes,
  ];
};

/**
 * Raises the header at `index` to just below `parent`. Its siblings that skip a level too, and the
 * subsections of each, go with it, so every path stays as it was read.
 */
function raiseHeaders(context: FixContext, index: number, parent: Header | undefined): Splice[] {
  const { nodes, text } = context;
  const [parentLevel, parentDepth] = [parent?.level ?? 0, parent?.path.length ?? 0];
  return nodes.slice(index, nextHeader(nodes, index, parentLevel + 1)).flatMap((node) => {
    if (node.type !== "header") return [];
    const { start, end } = node.position;
    if (node.style === "setext") {
      const underline = text.slice(lineStart(end), end.offset).replaceAll("-", "=");
      return context.splice(lineStart(end), end.offset, underline);
    }
    const hashes = "#".repeat(parentLevel + node.path.length - parentDepth);
    return context.splice(start.offset, start.offset + node.level, hashes);
  });
}

export const fixAmbiguousUnderline: HeaderFixer = (context, header) => {
  const top = lineStart(header.position.start);
  const asHeader = fixBy("Put a blank line above the title", blankLineAt(context, top));
  const fixes = [asHeader, asDivider(context, header)];
  return header.level === 1 ? fixes : fixes.reverse();
};

export const fixSuspiciousUnderline: HeaderFixer = (context, header) => {
  const line = headerLine(2, header.title, header.anchor);
  const asHeader = line ? [fixBy('Write it as "## Title"', context.replace(header, line))] : [];
  return [asDivider(context, header), ...asHeader];
};

function asDivider(context: FixContext, { position }: Header): PlannedFix {
  return fixBy("Put a blank line above the divider", blankLineAt(context, lineStart(position.end)));
}

/** It repeats the line ending above, because an LF after a CR would make no new line. */
function blankLineAt(context: FixContext, start: number): Splice {
  const text = context.text.endsWith("\r\n", start) ? "\r\n" : context.text.charAt(start - 1);
  return { start, end: start, text };
}

/** Without it, its subsections would skip a level, or pass to another section. */
export const fixEmptyTitle: HeaderFixer = (context, _header, { index }) => {
  if (hasSubsections(context.nodes, index)) return [];
  return [fixBy("Remove the header", context.remove(index))];
};

export const fixMalformedAnchor: HeaderFixer = (context, header, { start, end }) => {
  const titleStart = positionOf(header, "title").start.offset;
  const title = context.text.slice(titleStart, start).trimEnd();
  const line =
    header.anchor === null &&
    headerLine(header.level, title, context.freeAnchor(context.text.slice(start, end)));
  return line ? [fixBy("Make it an anchor", context.replace(header, line))] : [];
};

export const fixDuplicateAnchor: HeaderFixer = (context, header, { start, end }) => {
  const opening = header.position.start.offset;
  const bracket = context.text.slice(opening, start - 1).trimEnd().length - 1;
  const before = context.text.slice(opening, opening + bracket).trimEnd();
  const closing = end + context.text.slice(end).search(/[}>]/) + 1;
  const id = context.freeAnchor(header.anchor!);
  return [
    fixBy("Give it another anchor", context.splice(start, end, id)),
    fixBy("Remove the anchor", context.splice(opening + before.length, closing, "")),
  ];
};

/** Only a section with no subsections of its own moves, so that no other line changes its path. */
export const fixDuplicateSection: HeaderFixer = (context, header, { index, other }) => {
  const { nodes, text } = context;
  const end = nextHeader(nodes, index);
  if (header.anchor !== null || hasSubsections(nodes, index)) return [];

  const last = nodes[Math.max(lastOwnNode(nodes, end), index)]!.position.end.offset;
  const destination = context.lineEnd(
    nodes[lastOwnNode(nodes, nextHeader(nodes, context.indexAt(other!)))]!.position.end.offset,
  );
  const below = text.slice(context.lineEnd(header.position.end.offset), last);
  const body = below && `\n\n${below.replace(/^[\r\n]+/, "")}\n`;
  const splices = [
    context.splice(destination, destination, body),
    context.splice(header.position.start.offset, last, ""),
  ];
  return [{ title: "Move its entries under the first header", splices }];
};

export function hasSubsections(nodes: Node[], header: number): boolean {
  const next = nodes[nextHeader(nodes, header)] as Header | undefined;
  return !!next && next.level > (nodes[header] as Header).level;
}
