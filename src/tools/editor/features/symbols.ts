import {
  FoldingRangeKind,
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type SymbolInformation,
} from "vscode-languageserver";
import { positionOfPart } from "../../../settings/place.js";
import type { OpenFile } from "../open-file.js";

/** Sections and their keys, as a tree. Values are left out, since they may be secrets. */
export function outline(file: OpenFile): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const open: DocumentSymbol[] = [];
  for (const node of file.repairedNodes) {
    if (node.type !== "header" && node.type !== "entry") continue;
    const isHeader = node.type === "header";
    const symbol: DocumentSymbol = {
      // Clients refuse an empty name.
      name: isHeader ? node.title || "(no title)" : node.key,
      kind: isHeader ? SymbolKind.Namespace : SymbolKind.Property,
      range: file.rangeOf(node.position),
      selectionRange: file.rangeOf(positionOfPart(node, "name")),
      children: isHeader ? [] : undefined,
    };
    open.length = node.path.length - (isHeader ? 1 : 0);
    (open.at(-1)?.children ?? top).push(symbol);
    for (const section of open) section.range.end = symbol.range.end;
    if (isHeader) open.push(symbol);
  }
  return top;
}

/** The outline, for a client that takes no tree. */
export function flatOutline(file: OpenFile): SymbolInformation[] {
  const flatten = (symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    symbols.flatMap(({ name, kind, range, children = [] }) => [
      { name, kind, containerName, location: { uri: file.uri, range } },
      ...flatten(children, name),
    ]);
  return flatten(outline(file));
}

/** Sections, fenced values and comments that take more than one line. */
export function folding(file: OpenFile): FoldingRange[] {
  const symbols = flatOutline(file).map(({ location: { range } }) => ({
    startLine: range.start.line,
    endLine: range.end.line,
  }));
  const comments = file.repairedNodes
    .filter(({ type }) => type === "comment")
    .map(({ position: { start, end } }) => ({
      startLine: start.line - 1,
      endLine: end.line - 1,
      kind: FoldingRangeKind.Comment,
    }));
  return [...symbols, ...comments].filter(({ startLine, endLine }) => startLine < endLine);
}
