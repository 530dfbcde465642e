import type { Header, Node } from "../../syntax/nodes.js";
import { titlePosition } from "../../syntax/position-of.js";
import { lineStart, markLength } from "../../text/position.js";
import type { Splice } from "../draft.js";
import { lastOwnNode, touches } from "../neighbours.js";
import { commentText, headerLine } from "../spelling.js";
import type { Mend, Site, Spot } from "./site.js";

/** Each of these is given the header that its diagnostic is in. */
export type HeaderMender = (site: Site, header: Header, spot: Spot) => Mend[];

export const mendSuspiciousHeader: HeaderMender = (site, header, { index, start, end }) => {
  const { level, title, titleIndex } = header;
  // A lone "#" between comments is an empty line of them.
  const isEmptyLine = (node: Node | undefined): boolean =>
    node?.type === "header" && node.title === "" && node.anchor === null;
  const emptyLines = (step: number): Splice[] => {
    const splices = [];
    for (let at = index + step; isEmptyLine(site.nodes[at]); at += step) {
      const upper = Math.min(at, at - step);
      if (!touches(site.nodes[upper], site.nodes[upper + 1])) break;
      splices.push(site.replace(site.nodes[at]!, ""));
    }
    return splices;
  };
  const words = site.text.slice(start + level, end);
  const comment = site.replace(header, words.trim() && commentText(words));
  const asComment = {
    title: "Make it a comment",
    splices: [...emptyLines(-1).reverse(), comment, ...emptyLines(1)],
  };

  const isTight = titleIndex === level;
  // `#Web Server` lacks only a space, where `#Port 22` is an entry that was commented out.
  const isTitleCase = isTight && /^[A-Z][a-z]+(?: [A-Z][a-z]+){1,3}$/.test(title);
  const asHeader = isTitleCase
    ? {
        title: "Put a space after the hashes",
        splices: [site.splice(start + level, start + level, " ")],
      }
    : {
        title: "Keep it as a header, with an anchor",
        splices: [site.splice(end, end, ` {#${site.freeAnchor(title)}}`)],
      };
  return isTitleCase || site.isNeeded(header) ? [asHeader, asComment] : [asComment, asHeader];
};

export const mendSkippedLevel: HeaderMender = (site, header, { index, diagnostic }) => {
  const [first] = site.nodes;
  if (header.style === "atx") {
    const above =
      diagnostic.related?.[0] &&
      site.nodes[site.indexAt(diagnostic.related[0].position.start.offset)];
    const level = (above?.type === "header" ? above.level : 0) + 1;
    const { offset } = header.position.start;
    return [
      {
        title: `Make it level ${level}`,
        splices: [site.splice(offset, offset + header.level, "#".repeat(level))],
      },
    ];
  }
  const { end } = header.position;
  const underline = site.text.slice(lineStart(end), end.offset).replaceAll("-", "=");
  const mends = [
    {
      title: 'Underline it with "="',
      splices: [site.splice(lineStart(end), end.offset, underline)],
    },
    asDivider(site, header),
  ];
  if (first?.type !== "divider" || first.position.start.offset > markLength(site.text))
    return mends;
  const inner = site.text.slice(first.position.end.offset, lineStart(end)).replace(/\r\n?/g, "\n");
  const splices = [site.replace(first, commentText(inner), site.nodes[index])];
  return [{ title: "Make the front matter a comment", splices }, ...mends];
};

export const mendAmbiguousUnderline: HeaderMender = (site, header) => {
  const top = lineStart(header.position.start);
  const asHeader = { title: "Put a blank line above the title", splices: [blankLineAt(site, top)] };
  const mends = [asHeader, asDivider(site, header)];
  return header.level === 1 ? mends : mends.reverse();
};

export const mendSuspiciousUnderline: HeaderMender = (site, header) => {
  const line = headerLine(2, header.title, header.anchor);
  const asHeader = line
    ? [{ title: 'Write it as "## Title"', splices: [site.replace(header, line)] }]
    : [];
  return [asDivider(site, header), ...asHeader];
};

function asDivider(site: Site, { position }: Header): Mend {
  return {
    title: "Put a blank line above the divider",
    splices: [blankLineAt(site, lineStart(position.end))],
  };
}

/** The line ending above is repeated, since any other could merge with it. */
function blankLineAt(site: Site, start: number): Splice {
  const text = site.text.endsWith("\r\n", start) ? "\r\n" : site.text.charAt(start - 1);
  return { start, end: start, text };
}

export const mendEmptyTitle: HeaderMender = (site, _header, { index }) => [
  { title: "Remove the header", splices: [site.remove(index)] },
];

export const mendMalformedAnchor: HeaderMender = (site, header, { start, end }) => {
  const titleStart = titlePosition(header).start.offset;
  const title = site.text.slice(titleStart, start).trimEnd();
  const line =
    header.anchor === null &&
    headerLine(header.level, title, site.freeAnchor(site.text.slice(start, end)));
  return line ? [{ title: "Make it an anchor", splices: [site.replace(header, line)] }] : [];
};

export const mendDuplicateAnchor: HeaderMender = (site, header, { start, end }) => {
  const opening = header.position.start.offset;
  const before = site.text
    .slice(opening, start - 1)
    .trimEnd()
    .slice(0, -1)
    .trimEnd();
  const closing = end + site.text.slice(end).search(/[}>]/) + 1;
  const id = site.freeAnchor(header.anchor!);
  return [
    { title: "Give it another anchor", splices: [site.splice(start, end, id)] },
    { title: "Remove the anchor", splices: [site.splice(opening + before.length, closing, "")] },
  ];
};

/** Only a section with no subsections of its own moves, so that no other line changes its path. */
export const mendDuplicateSection: HeaderMender = (site, header, { index, diagnostic }) => {
  const { nodes, text } = site;
  const nextHeader = (after: number): number => {
    let next = after + 1;
    while (next < nodes.length && nodes[next]!.type !== "header") next++;
    return next;
  };
  const end = nextHeader(index);
  const first = diagnostic.related?.[0]?.position.start.offset;
  const below = nodes[end] as Header | undefined;
  if (first === undefined || header.anchor !== null || (below?.level ?? 0) > header.level)
    return [];

  const last = nodes[Math.max(lastOwnNode(nodes, end), index)]!.position.end.offset;
  const target = site.lineEnd(
    nodes[lastOwnNode(nodes, nextHeader(site.indexAt(first)))]!.position.end.offset,
  );
  const body = text.slice(site.lineEnd(header.position.end.offset), last).replace(/\r\n?/g, "\n");
  const splices = [
    site.splice(target, target, body && `\n\n${body.replace(/^\n+/, "")}\n`),
    site.splice(header.position.start.offset, last, ""),
  ];
  return [{ title: "Move its entries under the first header", splices }];
};
