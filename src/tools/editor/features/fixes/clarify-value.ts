// The fixes of `ambiguous-value`: first what was most likely meant, and then the value as it is read.
import { extentOf, lastOwnNode, nextHeader } from "../../../../core/semantic/extent.js";
import { isKey, type Span } from "../../../../core/syntax/grammar.js";
import type { Entry, Header } from "../../../../core/syntax/nodes.js";
import { ambiguityOf } from "../../../../schema/typing/ambiguity.js";
import { fixBy, type PlannedFix } from "../../../../write/fixes/context.js";
import { hasSubsections } from "../../../../write/fixes/headers.js";
import { fenceText } from "../../../../write/node-text.js";
import { findWritten, type OpenFile } from "../../open-file.js";
import { isPlainItem } from "../describe.js";

export function clarifyValue(file: OpenFile, node: Entry, span: Span): PlannedFix[] {
  const written = file.text.slice(span.start, span.end);
  if (/^[+-]?0\d/.test(written)) return withoutZero(written, span);
  const { typed } = findWritten(file.settings, [...node.path, node.key]);
  if (!typed || !isKey(node.key)) return [];

  const fenced = (title: string, value: string, info: string): PlannedFix => {
    const lines = node.key + fenceText(value, file.indentAt(node.position.start), info);
    return fixBy(title, file.replace(node, lines));
  };
  const items = Array.from(typed.members?.values() ?? [], ({ given }) => given.value as string);
  const asList = (title: string, texts: string[]): PlannedFix =>
    fenced(title, texts.join("\n"), "list");
  const asRead = {
    ...asList('Keep the items as they are, in a fence marked "list"', items),
    doubt: "it keeps what was most likely a slip",
  };
  const asString = fenced("Keep it as a string, in a fence", node.value, "");
  switch (ambiguityOf(typed)) {
    case "brackets":
    case "quotes": {
      const meant = quotedItemsIn(node.value);
      if (!meant) return [asRead];
      if (meant.length === 0 || !meant.every(isPlainItem)) {
        const json = JSON.stringify(meant);
        return [fenced('Write it as JSON, in a fence marked "json"', json, "json"), asRead];
      }
      const title = "Remove the brackets and quotes";
      const onOneLine = fixBy(title, { ...span, text: meant.join(", ") });
      return [node.fenceStart ? asList(title, meant) : onOneLine, asRead];
    }
    case "bullets": {
      const meant = items.map((item) => item.replace(/^[-*+]\s+/, ""));
      return [asList("Remove the bullets", meant), asRead];
    }
    case "jsonInPlainFence":
      return [fenced('Mark the fence "json"', node.value, "json"), asRead];
    case "brokenJson":
      return [asRead];
    case "placeholder":
      if (typed.members) return node.value.startsWith("[") ? [] : [asRead];
      return typed.expected.admits(node.value) ? [{ ...asString, doubt: asRead.doubt }] : [];
    default:
      // In a list, it is one item that draws the warning.
      if (typed.members) return written === "null" ? [asRead] : [];
      return typed.expected.admits(node.value) ? [asString] : [];
  }
}

/** An item in either kind of quotes or in none, and the comma or line end after it. */
const ITEM = /\s*(?:"([^"\\]*)"|'([^'\\]*)'|([^\s"',[\]{}][^",[\]{}\n]*))[ \t]*(?:,|\n|$)/gy;

/** The items of `['a', "b, c", d]`. There are none if it has escapes or nesting, which need a guess. */
function quotedItemsIn(value: string): string[] | undefined {
  const inner = value
    .trim()
    .replace(/^\[([^]*)\]$/, "$1")
    .trim();
  const matches = [...inner.matchAll(ITEM)];
  if (matches.map(([whole]) => whole).join("") !== inner) return undefined;
  return matches.map(([, double, single, bare]) => double ?? single ?? bare!.trim());
}

function withoutZero(written: string, span: Span): PlannedFix[] {
  const text = written.replace(/^([+-]?)0+(?=\d)/, "$1");
  const decimal = fixBy("Remove the leading zeros", { ...span, text });
  const octal = parseInt(written, 8);
  if (!/^0[0-7]{1,15}$/.test(written) || octal === Number(written)) return [decimal];
  return [decimal, fixBy("Convert it from octal", { ...span, text: String(octal) })];
}

/** `# hosts` and its lines become a key and a fence, among the entries of the section above. */
export function keysToFence(file: OpenFile, header: Header): PlannedFix[] {
  const { nodes } = file;
  const index = nodes.indexOf(header);
  const end = nextHeader(nodes, index);
  const own = nodes.slice(index + 1, lastOwnNode(nodes, end) + 1);
  const entries = own.filter((node): node is Entry => node.type === "entry" && !node.fenceStart);
  const holdsOnlyLines = own.length > 0 && entries.length === own.length;
  if (!isKey(header.title) || !holdsOnlyLines || hasSubsections(nodes, index)) return [];

  const items = entries.map(({ position: { start, end } }) =>
    file.text.slice(start.offset, end.offset),
  );
  const lines = header.title + fenceText(items.join("\n"), "", "list");
  const title = 'Make it a key, with the lines in a fence marked "list"';
  const parent = nodes.findLastIndex(
    (node, at) => at < index && node.type === "header" && node.level < header.level,
  );
  const firstSibling = nextHeader(nodes, parent);
  if (firstSibling === index) return [fixBy(title, file.replace(header, lines, own.at(-1)))];
  const target = nodes[lastOwnNode(nodes, firstSibling) + 1]!.position.start.offset;
  const { start, end: last } = extentOf(file.document, header);
  const comments = file.text.slice(start.offset, header.position.start.offset);
  const splices = [
    file.splice(target, target, `${comments}${lines}\n\n`),
    file.splice(start.offset, last.offset, ""),
  ];
  return [{ title, splices }];
}
