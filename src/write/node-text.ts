// How one entry or header is written. Whether that reads back is always the parser's call.
import { parse } from "../core/semantic/parse.js";
import { looksForeign } from "../core/semantic/warnings/foreign-syntax.js";
import type { ResolvedOptions } from "../core/source/options.js";
import { isKey, isOneLineValue, scanHeaderLine } from "../core/syntax/grammar.js";
import type { Node } from "../core/syntax/nodes.js";
import { Anchors, needsAnchor } from "./anchors.js";
import { cannotWrite } from "./refuse.js";

/** The one node that `text` holds, if it is valid and has exactly one. */
export function onlyNode(text: string): Node | undefined {
  const limits = { maxLength: Infinity, maxKeyLength: Infinity, maxDepth: Infinity };
  const { children, diagnostics } = parse(text, { recover: true, limits });
  // A lone header is bound to skip levels.
  const isValid = diagnostics.every((d) => d.severity === "warning" || d.code === "level-skipped");
  return isValid && children.length === 1 ? children[0] : undefined;
}

/** Whether a node would read differently directly below a `key value` line. */
export function needsRoomAbove(node: Node | undefined): boolean {
  return node?.type === "divider" || (node?.type === "header" && node.style === "setext");
}

export function canWriteEntry(key: string, value: string): boolean {
  if (isKey(key)) return !key.includes("\0");
  // `---` alone is a divider, but `--- x` is an entry.
  const node = isOneLineValue(value) ? onlyNode(`${key} ${value}`) : undefined;
  return node?.type === "entry" && node.key === key;
}

export function canWriteValue(value: string): boolean {
  return !value.includes("\r") && !value.includes("\0");
}

export function checkEntry(
  path: readonly string[],
  key: string,
  value: string,
  options: ResolvedOptions,
  fence?: string,
): void {
  if (!canWriteValue(value)) throw cannotWrite([...path, key], "value", options);
  if (!canWriteEntry(key, fence === undefined ? value : ""))
    throw cannotWrite([...path, key], "key", options);
  if (fence && !canWriteInfo(fence)) throw cannotWrite([...path, key], "info", options);
}

function canWriteInfo(info: string): boolean {
  return ["```", "~~~"].every((marker) => {
    const node = onlyNode(`key\n${marker}${info}\n${marker}`);
    return node?.type === "entry" && node.info === info;
  });
}

/**
 * What follows the key: nothing, a space and the value, or the lines of a fence, which an `info`
 * string demands. Lines end in LF.
 */
export function valueText(key: string, value: string, indent: string, info?: string): string {
  if (info === undefined && fitsOnLine(key, value)) return value && ` ${value}`;
  return fenceText(value, indent, info);
}

/** Whether a value can stand beside its key, and draws no warning there that a fence would avoid. */
export function fitsOnLine(key: string, value: string): boolean {
  if (!isOneLineValue(value)) return false;
  return !looksForeign(key, value) || looksForeign(key, "") || !isKey(key);
}

export function fenceText(value: string, indent = "", info = ""): string {
  const marker = markerFor(value, "```");
  return `\n${indent}${marker}${info}${fenceBody(value, indent)}${indent}${marker}`;
}

/** Any text as a comment. What would end it early, start another, or is no text, is changed. */
export function commentText(text: string): string {
  const body = text
    .trim()
    .replace(/\r\n?/g, "\n")
    .replaceAll("\0", " ")
    .replaceAll("-->", "-- >")
    .replace(/(\n[^\S\n]*)<!--/g, "$1<! --");
  return body ? `<!-- ${body} -->` : "<!-- -->";
}

/** `marker`, made longer than any run of its character in `value`. */
export function markerFor(value: string, marker: string): string {
  let { length } = marker;
  for (const [run] of value.matchAll(new RegExp(`${marker[0]}+`, "g"))) {
    length = Math.max(length, run.length + 1);
  }
  return marker[0]!.repeat(length);
}

/** From the end of a fence's opening line to the start of its closing one. */
export function fenceBody(value: string, indent: string): string {
  if (value === "") return "\n";
  return `\n${indent ? value.replace(/[^\n]+/g, (line) => indent + line) : value}\n`;
}

/** The canonical form of a header, unless that would read back as another. */
export function headerLine(
  level: number,
  title: string,
  anchor: string | null = null,
): string | undefined {
  const line = "#".repeat(level) + (title && ` ${title}`) + (anchor ? ` {#${anchor}}` : "");
  const read = scanHeaderLine(line);
  const isSame = read?.title === title && read.anchor === anchor;
  return isSame && !title.includes("\0") ? line : undefined;
}

/** The header that opens the last section of `path`, with an anchor if its title needs one. */
export function newHeader(
  path: readonly string[],
  options: ResolvedOptions,
  anchors: Pick<Anchors, "freeAnchor">,
): string {
  const title = path.at(-1)!;
  const line = headerLine(
    path.length,
    title,
    needsAnchor(title) ? anchors.freeAnchor(title) : null,
  );
  if (line === undefined) throw cannotWrite(path, "title", options);
  return line;
}
