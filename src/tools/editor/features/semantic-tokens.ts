import { SemanticTokensBuilder, type SemanticTokens } from "vscode-languageserver";
import type { Node } from "../../../core/syntax/nodes.js";
import { positionOf } from "../../../core/syntax/position-of.js";
import type { OpenFile } from "../open-file.js";

export const TOKEN_TYPES = ["namespace", "property", "string", "comment", "operator"] as const;

type Token = [type: (typeof TOKEN_TYPES)[number], start: number, end: number];

export function semanticTokens(file: OpenFile): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  for (const [type, start, end] of file.nodes.flatMap(tokensOf)) {
    // Few clients take a token of several lines.
    for (const { 0: line, index } of file.text.slice(start, end).matchAll(/[^\r\n]+/g)) {
      const at = file.range(start + index, start + index).start;
      builder.push(at.line, at.character, line.length, TOKEN_TYPES.indexOf(type), 0);
    }
  }
  return { data: builder.build().data };
}

function tokensOf(node: Node): Token[] {
  const start = node.position.start.offset;
  const end = node.position.end.offset;
  if (node.type === "entry") {
    return [
      ["property", start, positionOf(node, "key").end.offset],
      ["string", positionOf(node, "value").start.offset, end],
    ];
  }
  if (node.type !== "header")
    return [[node.type === "comment" ? "comment" : "operator", start, end]];
  const title = positionOf(node, "title");
  return [
    ["operator", start, title.start.offset],
    ["namespace", title.start.offset, title.end.offset],
    ["operator", title.end.offset, end],
  ];
}
