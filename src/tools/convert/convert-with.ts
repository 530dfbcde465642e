import { hasMark } from "../../core/semantic/mark.js";
import { linesWithinLimits } from "../../core/source/size.js";
import { jsonScalarIn } from "../../core/text/scalars.js";
import { mayBeTemplate } from "../../write/fixes/foreign-value.js";
import { BARE_NULL, NOT_EXPANDED } from "../../write/fixes/remarks.js";
import { layOutMembers } from "../../write/stringify/members.js";
import { NOTES, type Conversion, type Note } from "./conversion.js";
import { readBack } from "./read-back.js";
import type { SourceNode, SourceTree } from "./source-tree.js";
import { toMembers } from "./to-members.js";

export type Reader = (conversion: Conversion) => SourceTree;

export interface Converted {
  text: string;
  /** In file order. */
  notes: Note[];
}

/**
 * Converts a text, and makes sure that the result reads the same.
 * @throws {ConfigError} with all that is invalid or cannot be written.
 */
export function convertWith(read: Reader, conversion: Conversion): Converted {
  linesWithinLimits(conversion.text, conversion.options);
  const tree = read(conversion);
  const laidOut = layOutMembers(toMembers(tree, conversion), conversion.options).text;
  // A comment such as `# header-config schema=x` must not come to name the file's schema.
  const text = hasMark(laidOut) ? `\n${laidOut}` : laidOut;
  readBack(text, tree.root, conversion);
  noteTexts(tree.root, conversion);
  return { text, notes: inLineOrder(conversion.notes) };
}

/** Notes what stays as it is written, though the source's program may have made more of it. */
function noteTexts(node: SourceNode, conversion: Conversion): void {
  const { kind, name, text } = node;
  const { format } = conversion;
  // The other formats have types, and define their escapes, which their parsers have undone.
  const isPlainText = format === "env" || format === "ini";
  if (mayBeTemplate(`${name} ${text}`, format === "env")) conversion.note(node, NOT_EXPANDED);
  if (isPlainText && (name.includes("\\") || /\\./s.test(text)))
    conversion.note(node, NOTES.escapes);
  if (/%%|\$\$/.test(text)) conversion.note(node, NOTES.doubledSign);
  if (isPlainText && kind === "literal" && text === "null") conversion.note(node, BARE_NULL);
  const isNumber =
    !isPlainText && kind === "literal" && /\d/.test(text) && !Number.isNaN(Number(text));
  if (isNumber && jsonScalarIn(text) === undefined) conversion.note(node, NOTES.notAsJson);
  for (const child of node.children) noteTexts(child, conversion);
}

/** A list or an alias can give one line the same note many times, and one is kept. */
function inLineOrder(notes: Note[]): Note[] {
  const distinct = new Map(notes.map((note) => [`${note.line} ${note.message}`, note]));
  return [...distinct.values()].sort((a, b) => a.line - b.line);
}
