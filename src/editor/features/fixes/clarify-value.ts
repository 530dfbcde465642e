// The fixes of `ambiguous-value`: first what was most likely meant, and then the value as it is read.
import { ambiguityOf } from "../../../schema/ambiguity.js";
import type { TypedNode } from "../../../schema/follow.js";
import { isKey, type Span } from "../../../syntax/grammar.js";
import type { Entry, Header } from "../../../syntax/nodes.js";
import type { PlannedFix, FixContext } from "../../../write/fixes/context.js";
import { lastOwnNode } from "../../../write/neighbours.js";
import { fenceText } from "../../../write/spelling.js";
import { findAt, type OpenFile } from "../../open-file.js";

export function clarifyValue(
  file: OpenFile,
  context: FixContext,
  node: Entry | Header,
  span: Span,
): PlannedFix[] {
  if (node.type === "header") return keysToFence(context, node);
  const written = file.text.slice(span.start, span.end);
  if (/^[+-]?0\d/.test(written)) return withoutZero(written, span);
  const { typed } = findAt(file.settings, [...node.path, node.key]);
  if (!typed || !isKey(node.key)) return [];

  const fenced = (title: string, value: string, info: string): PlannedFix => {
    const lines = node.key + fenceText(value, context.indentAt(node.position.start), info);
    return { title, splices: [context.replace(node, lines)] };
  };
  const items = itemsOf(typed);
  const asList = (title: string, texts: string[]): PlannedFix =>
    fenced(title, texts.join("\n"), "list");
  const asRead = asList('Keep the items as they are, in a fence marked "list"', items);
  switch (ambiguityOf(typed)) {
    case "brackets":
    case "quotes": {
      const bare = withoutMarks(items);
      const isPlain = !node.fenceStart && bare.length > 0;
      const title = "Remove the brackets and quotes";
      return [
        isPlain ? { title, splices: [{ ...span, text: bare.join(", ") }] } : asList(title, bare),
        asRead,
      ];
    }
    case "bullets":
      return [
        asList(
          "Remove the bullets",
          items.map((item) => item.replace(/^[-*+]\s+/, "")),
        ),
        asRead,
      ];
    case "unmarkedJson":
      return [fenced('Mark the fence "json"', node.value, "json"), asRead];
    case "brokenJson":
      return [asRead];
    default:
      return typed.members ? [] : [fenced("Keep it as a string, in a fence", node.value, "")];
  }
}

function itemsOf({ members }: TypedNode): string[] {
  return Array.from(members?.values() ?? [], ({ instance }) => instance.raw.given.value as string);
}

/** The items of `['a', 'b']`, on one line or several. */
function withoutMarks(items: string[]): string[] {
  const inner = items.join("\n").replace(/^\[([^]*)\]$/, "$1");
  const pieces = inner.split("\n").map((item) => item.trim().replace(/,$/, ""));
  return pieces.filter((item) => item !== "").map((item) => item.replace(/^(["'])(.*)\1$/, "$2"));
}

function withoutZero(written: string, span: Span): PlannedFix[] {
  const change = (title: string, text: string): PlannedFix => ({
    title,
    splices: [{ ...span, text }],
  });
  const decimal = change("Remove the leading zeros", written.replace(/^([+-]?)0+(?=\d)/, "$1"));
  if (!/^0[0-7]{1,15}$/.test(written)) return [decimal];
  const octal = String(parseInt(written, 8));
  return Number(octal) === Number(written)
    ? [decimal]
    : [decimal, change("Convert it from octal", octal)];
}

/** `# hosts` and its lines become a key and a fence, among the entries of the section above. */
function keysToFence(context: FixContext, header: Header): PlannedFix[] {
  const { nodes } = context;
  const index = nodes.indexOf(header);
  const nextHeader = (after: number): number => {
    const next = nodes.findIndex((node, at) => at > after && node.type === "header");
    return next < 0 ? nodes.length : next;
  };
  const end = nextHeader(index);
  const own = nodes.slice(index + 1, lastOwnNode(nodes, end) + 1);
  const entries = own.filter((node): node is Entry => node.type === "entry" && !node.fenceStart);
  const hasSubsections = ((nodes[end] as Header | undefined)?.level ?? 0) > header.level;
  if (!isKey(header.title) || hasSubsections || entries.length < own.length || own.length === 0)
    return [];

  const items = entries.map(({ position: { start, end } }) =>
    context.text.slice(start.offset, end.offset),
  );
  const lines = header.title + fenceText(items.join("\n"), "", "list");
  const title = 'Make it a key, with the lines in a fence marked "list"';
  const parent = nodes.findLastIndex(
    (node, at) => at < index && node.type === "header" && node.level < header.level,
  );
  const firstSibling = nextHeader(parent);
  if (firstSibling === index)
    return [{ title, splices: [context.replace(header, lines, own.at(-1))] }];
  const target = nodes[lastOwnNode(nodes, firstSibling) + 1]!.position.start.offset;
  const splices = [
    context.splice(target, target, `${lines}\n\n`),
    context.replace(header, "", own.at(-1)),
  ];
  return [{ title, splices }];
}
