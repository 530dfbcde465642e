import { isKey } from "../../../../core/syntax/grammar.js";
import type { Entry, Header } from "../../../../core/syntax/nodes.js";
import type { PlannedFix, FixContext } from "../../../../write/fixes/context.js";
import { lastOwnNode, nextHeader } from "../../../../core/semantic/extent.js";
import { fenceText } from "../../../../write/spelling.js";

/** `# hosts` and its lines become a key and a fence, among the entries of the section above. */
export function keysToFence(context: FixContext, header: Header): PlannedFix[] {
  const { nodes } = context;
  const index = nodes.indexOf(header);
  const end = nextHeader(nodes, index);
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
  const firstSibling = nextHeader(nodes, parent);
  if (firstSibling === index)
    return [{ title, splices: [context.replace(header, lines, own.at(-1))] }];
  const target = nodes[lastOwnNode(nodes, firstSibling) + 1]!.position.start.offset;
  const first = nodes[lastOwnNode(nodes, index) + 1]!;
  const comments = context.text.slice(first.position.start.offset, header.position.start.offset);
  const splices = [
    context.splice(target, target, `${comments.replace(/\r\n?/g, "\n")}${lines}\n\n`),
    context.replace(first, "", own.at(-1)),
  ];
  return [{ title, splices }];
}
