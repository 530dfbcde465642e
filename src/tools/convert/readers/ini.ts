import { NameMap } from "../../../core/semantic/name-map.js";
import type { Span } from "../../../core/syntax/grammar.js";
import { quoteName } from "../../../core/text/secret-names.js";
import { isQuotedNull } from "../../../write/fixes/foreign-value.js";
import { attachComments } from "../comments.js";
import { NOTES, type Conversion } from "../conversion.js";
import { dropRepeats } from "../repeats.js";
import { isContainer, sourceNode, type SourceNode, type SourceTree } from "../source-tree.js";
import { iniStatements, isInOurStyle, type IniEntry } from "./ini-statements.js";
import { iniValue } from "./ini-value.js";
import { invalidLine } from "./lines.js";

const EXPECTED = "[section], key = value, or a key alone";

export function readIni(conversion: Conversion): SourceTree {
  const root = sourceNode("object", "", { start: 0, end: 0 });
  const sections = new NameMap<SourceNode>();
  const { comments, placements } = conversion;
  let section = root;

  const open = (name: string, line: Span): SourceNode => {
    const added = sourceNode("object", name.trim(), line);
    const first = sections.claim(added.name, added);
    if (first === added) root.children.push(added);
    else
      conversion.note(
        line,
        `this section is opened again, and its entries join those of line ${conversion.lineAt(first.start)}`,
      );
    if (name !== added.name) conversion.note(line, NOTES.trimmedTitle);
    if (name === "DEFAULT") conversion.note(line, NOTES.defaultSection);
    if (name.startsWith("[")) conversion.doubt(line, NOTES.doubleBrackets);
    return first;
  };

  for (const statement of iniStatements(conversion.text)) {
    const { line } = statement;
    if (statement.type === "comment") comments.push(line);
    else if (statement.type === "other")
      conversion.refuse(line, invalidLine("INI", EXPECTED, line.text));
    else if (statement.type === "section") {
      section = open(statement.name, line);
      placements.push({ node: section, start: line.start });
      const { length } = statement.rest.trimStart();
      if (length > 0) comments.push({ start: line.end - length, end: line.end });
    } else {
      const node =
        statement.type === "entry"
          ? entryNode(statement, conversion)
          : sourceNode("flag", line.text, line);
      section.children.push(node);
      placements.push({ node, start: line.start });
    }
  }

  const tree = attachComments(root, conversion);
  for (const parent of [root, ...root.children.filter(isContainer)]) {
    dropRepeats(parent, conversion);
    for (const node of parent.children) if (!isContainer(node)) hyphenate(node, conversion);
  }
  return tree;
}

function entryNode(entry: IniEntry, conversion: Conversion): SourceNode {
  const { line, name, sign, rest, more } = entry;
  const text = iniValue(entry, conversion);
  // Where only "=" assigns, the key of `a:b = c` is `a:b`.
  if (sign === ":" && /^[^\s=]*(?: \w+)* +=\s|^\w[\w.-]*=/.test(rest.trimStart().slice(0, 200))) {
    conversion.doubt(line, NOTES.twoSigns);
  }
  if (isInOurStyle(entry) && !/^\s/.test(rest)) conversion.note(line, NOTES.mayBeOurs);
  if (/^export\s/.test(name)) conversion.doubt(line, NOTES.exportInKey);
  const startsBelow = more.length > 0 && rest === "";
  const place = { start: line.start, end: line.start + name.length };
  const kind = startsBelow ? "lines" : isQuotedNull(rest) ? "string" : "literal";
  return sourceNode(kind, name, place, text);
}

function hyphenate(node: SourceNode, conversion: Conversion): void {
  if (!/\s/.test(node.name)) return;
  node.name = node.name.replace(/\s+/g, "-");
  conversion.note(
    node,
    `this key is renamed to ${quoteName(node.name)}, because a key holds no spaces`,
  );
}
