import {
  CompletionItemKind,
  CompletionItemTag,
  type CompletionItem,
  type Position,
} from "vscode-languageserver";
import { markOf } from "../../../../core/semantic/mark.js";
import { keyPosition } from "../../../../core/syntax/position-of.js";
import { bomLength } from "../../../../core/text/position.js";
import type { OpenFile } from "../../open-file.js";
import { descriptionsOf, isDeprecated, typeOf } from "../describe.js";
import { headers, keys, titles } from "./names.js";
import type { Offers } from "./offers.js";
import { itemsInFence, values } from "./values.js";

const SCHEMA_COMMENT = "<!-- header-config schema=./config.schema.json -->";

export function completion(file: OpenFile, position: Position): CompletionItem[] {
  const offset = file.offsetOf(position);
  const found = schemaComment(file, offset) ?? itemsInFence(file, offset) ?? offersAt(file, offset);
  if (!found) return [];
  return found.offers.map(({ label, text, kind, expected }, index) => ({
    label,
    kind,
    detail: expected && typeOf(expected),
    documentation: expected && descriptionsOf(expected)[0],
    tags: expected && isDeprecated(expected) ? [CompletionItemTag.Deprecated] : undefined,
    // The schema's order is its author's.
    sortText: String(index).padStart(6, "0"),
    textEdit: { range: file.range(found.start, found.end), newText: text },
  }));
}

/** On a first line that is empty, or holds the start of the comment. */
function schemaComment(file: OpenFile, offset: number): Offers | undefined {
  const line = file.lineAt(offset);
  const start = bomLength(file.text);
  const isStart = line.start === 0 && SCHEMA_COMMENT.startsWith(file.text.slice(start, line.end));
  if (!isStart || markOf(file.nodes)) return undefined;
  const offer = { label: SCHEMA_COMMENT, text: SCHEMA_COMMENT, kind: CompletionItemKind.Text };
  return { start, end: line.end, offers: [offer] };
}

function offersAt(file: OpenFile, offset: number): Offers | undefined {
  const { node, path } = file.around(offset);
  if (!node) {
    if (file.text.slice(file.lineAt(offset).start, offset).trim() !== "") return undefined;
    const offers = [...keys(file.settings, path, " "), ...headers(file.settings, path)];
    return { start: offset, end: offset, offers };
  }
  if (offset < node.position.start.offset) return undefined;
  if (node.type === "header") return titles(file, node, offset);
  if (node.type !== "entry") return undefined;

  const { start, end } = keyPosition(node);
  if (offset > end.offset) return values(file, node, offset);
  const settings = file.settingsWithout(node);
  const isAlone = node.value === "" && !node.fenceStart;
  const gap = isAlone && end.offset === file.lineAt(offset).end ? " " : "";
  const offers = [...keys(settings, path, gap), ...(isAlone ? headers(settings, path) : [])];
  return { start: start.offset, end: end.offset, offers };
}
