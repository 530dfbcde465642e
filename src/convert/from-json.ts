import { deliver } from "../diagnostics/config-error.js";
import { unrepresentable, type Flaw } from "../diagnostics/messages/writing.js";
import { Report } from "../diagnostics/report.js";
import { NameMap } from "../semantic/name-map.js";
import type { ResolvedOptions } from "../source/options.js";
import { LineCounter } from "../text/line-counter.js";
import { readJson, type JsonNode } from "./json-reader.js";
import { listMember, stringMember } from "../write/stringify/lists.js";
import { writeMembers, type Member } from "../write/stringify/members.js";
import { canWriteEntry, canWriteValue, headerLine } from "../write/spelling.js";

const HALF_A_PAIR = /[\ud800-\udfff]/u;

/** Converts a JSON object to this format. All that cannot be written is reported at once. */
export function fromJson(json: string, options: ResolvedOptions): string {
  const { root, lastComments } = readJson(json, options);
  const errors = new Report("error", new LineCounter(json), options.filename);
  const refuse = ({ start, end }: JsonNode, path: string[], flaw: Flaw): void =>
    errors.add(start, end, () =>
      unrepresentable(path.length > 0 ? path.join(options.separator) : undefined, flaw),
    );

  const membersOf = (parent: JsonNode, above: string[]): Member[] => {
    const names = new NameMap<JsonNode>();
    return parent.children.map((node) => {
      const path = [...above, node.name];
      const member = memberOf(node, path);
      const isRepeated = names.claim(node.name, node) !== node;
      const flaw = isRepeated ? "repeated" : flawOf(node, member);
      if (flaw) refuse(node, path, flaw);
      return member;
    });
  };
  const memberOf = (node: JsonNode, path: string[]): Member => {
    const { kind, name, text, comments } = node;
    if (kind === "object") return { name, value: membersOf(node, path), comments };
    if (kind === "string") return { ...stringMember(name, text), comments };
    if (kind === "literal") return { name, value: text, comments };
    const list = listMember(name, membersOf(node, path));
    return { ...list, comments: [...comments, ...(list.comments ?? [])] };
  };

  if (root.kind !== "object") refuse(root, [], "scalar");
  const members = root.kind === "object" ? membersOf(root, []) : [];
  deliver(errors.diagnostics());
  return writeMembers(members, options, { first: root.comments, last: lastComments });
}

function flawOf({ name, text }: JsonNode, { value }: Member): Flaw | undefined {
  if (HALF_A_PAIR.test(name) || HALF_A_PAIR.test(text)) return "surrogate";
  if (!canWriteValue(text)) return "value";
  if (typeof value === "string") return canWriteEntry(name, value) ? undefined : "key";
  return headerLine(1, name) === undefined ? "title" : undefined;
}
