import { deliver } from "../../core/diagnostics/config-error.js";
import { NameMap } from "../../core/semantic/name-map.js";
import { checkLimit } from "../../core/source/size.js";
import { isKey } from "../../core/syntax/grammar.js";
import { jsonScalarIn } from "../../core/text/scalars.js";
import { QUOTED_SCALAR } from "../../write/fixes/remarks.js";
import { canWriteEntry, canWriteValue, headerLine } from "../../write/node-text.js";
import { unrepresentable, type Flaw } from "../../write/refuse.js";
import {
  listMember,
  stringMember,
  type Member,
  type MemberTree,
} from "../../write/stringify/members.js";
import { firstPlace, NOTES, type Conversion } from "./conversion.js";
import { isContainer, type SourceNode, type SourceTree } from "./source-tree.js";

const HALF_A_PAIR = /[\ud800-\udfff]/u;

/** What the writer needs. It throws the conversion's errors, with all that cannot be written. */
export function toMembers({ root, lastComments }: SourceTree, conversion: Conversion): MemberTree {
  const { options, errors } = conversion;
  const refuse = (node: SourceNode, path: string[], flaw: Flaw, first?: SourceNode): void =>
    errors.add(node.start, node.end, () => ({
      ...unrepresentable(path, flaw, options.separator),
      other: first && firstPlace(first),
    }));

  const membersOf = (parent: SourceNode, above: string[]): Member[] => {
    // One level more is allowed here, because an array of scalars needs no header.
    checkLimit("maxDepth", above.length - 1, options);
    const names = new NameMap<SourceNode>();
    return parent.children.map((node) => {
      const member = isContainer(node) ? containerMember(node, above) : scalarMember(node);
      const first = names.claim(node.name, node);
      // INI keeps the names of keys and of sections apart, as this format does.
      const isKeyAndSection = conversion.format === "ini" && first !== node && isContainer(node);
      const flaw = flawOf(node, member);
      if (isKeyAndSection) conversion.note(node, NOTES.keyAndSection);
      if (first !== node && !isKeyAndSection)
        refuse(node, [...above, node.name], "repeated", first);
      else if (flaw) refuse(node, [...above, node.name], flaw);
      member.commentsBelow = node.commentsBelow;
      return member;
    });
  };

  const containerMember = (node: SourceNode, above: string[]): Member => {
    const { kind, name, comments } = node;
    const items = membersOf(node, [...above, name]);
    const member: Member = kind === "array" ? listMember(name, items) : { name, value: items };
    noteBareStrings(node, Array.isArray(member.value) ? member.value : items, conversion);
    return { ...member, comments: comments.concat(member.comments ?? []) };
  };

  if (root.kind !== "object") refuse(root, [], "scalar");
  const members = root.kind === "object" ? membersOf(root, []) : [];
  noteBareStrings(root, members, conversion);
  deliver(errors.diagnostics());
  return { members, firstComments: root.comments.concat(root.commentsBelow ?? []), lastComments };
}

/** `members` are what the children of `parent` are written as. */
function noteBareStrings(parent: SourceNode, members: Member[], conversion: Conversion): void {
  for (const [index, { isString, fence }] of members.entries()) {
    const node = parent.children[index]!;
    if (isString && fence === undefined && jsonScalarIn(node.text) !== undefined)
      conversion.note(node, QUOTED_SCALAR);
  }
}

function scalarMember({ kind, name, text, comments }: SourceNode): Member {
  const member = kind === "string" ? stringMember(name, text) : { name, value: text };
  // A key alone would read as true, and a line would be split at its commas.
  const needsFence = (kind === "lines" || (text === "" && kind !== "flag")) && isKey(name);
  return needsFence ? { ...member, fence: "", comments } : { ...member, comments };
}

function flawOf({ name, text }: SourceNode, { value }: Member): Flaw | undefined {
  if (HALF_A_PAIR.test(name) || HALF_A_PAIR.test(text)) return "surrogate";
  if (!canWriteValue(text)) return "value";
  if (typeof value === "string") return canWriteEntry(name, value) ? undefined : "key";
  return headerLine(1, name) === undefined ? "title" : undefined;
}
