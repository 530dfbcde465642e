import { deliver } from "../../core/diagnostics/config-error.js";
import { NOTES } from "./messages.js";
import { markOf } from "../../core/semantic/mark.js";
import { linesWithinLimits } from "../../core/source/size.js";
import { layOutMembers } from "../../write/stringify/members.js";
import { onlyNode } from "../../write/spelling.js";
import type { Conversion, Note } from "./conversion.js";
import type { Format } from "./formats.js";
import { readBack } from "./read-back.js";
import type { SourceNode, SourceTree } from "./source-tree.js";
import { toMembers } from "./to-members.js";

export type Reader = (conversion: Conversion) => SourceTree;

export interface Converted {
  text: string;
  /** In file order. */
  notes: Note[];
}

/** How a value names another, for the programs that expand it. All know `${NAME}`. */
const REFERENCES: Partial<Record<Format, RegExp>> = {
  env: /\$\{\w|\$[a-z_]/i,
  ini: /\$\{\w|%\(\w+\)s/,
};

/**
 * Converts a text, and makes sure that the result reads the same and draws no warning.
 * @throws {ConfigError} with all that is invalid or cannot be written.
 */
export function convertWith(read: Reader, format: Format, conversion: Conversion): Converted {
  linesWithinLimits(conversion.text, conversion.options);
  const { root, lastComments } = read(conversion);
  const members = toMembers(root, conversion);
  deliver(conversion.errors.diagnostics());
  const comments = { first: root.comments, last: lastComments };
  const text = withoutMark(layOutMembers(members, conversion.options, comments).text);
  readBack(text, root, conversion);
  noteReferences(root, REFERENCES[format] ?? /\$\{\w/, conversion);
  return { text, notes: inLineOrder(conversion.notes) };
}

/** A comment such as `# header-config schema=x` must not come to name the file's schema. */
function withoutMark(text: string): string {
  const first = text.startsWith("<!--") && onlyNode(text.slice(0, text.indexOf("-->") + 3));
  return first && markOf([first]) ? `\n${text}` : text;
}

function noteReferences(node: SourceNode, reference: RegExp, conversion: Conversion): void {
  if (reference.test(node.text)) conversion.note(node, NOTES.reference);
  for (const child of node.children) noteReferences(child, reference, conversion);
}

/** A list or an alias can give one line the same note many times, and one is kept. */
function inLineOrder(notes: Note[]): Note[] {
  const distinct = new Map(notes.map((note) => [`${note.line} ${note.message}`, note]));
  return [...distinct.values()].sort((a, b) => a.line - b.line);
}
