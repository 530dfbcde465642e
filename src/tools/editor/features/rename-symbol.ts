// Renaming a key or a section. It needs a file without errors.
import type { Position, Range, TextEdit } from "vscode-languageserver";
import { scanHeaderLine } from "../../../core/syntax/grammar.js";
import { positionOfPart } from "../../../settings/place.js";
import { needsAnchor } from "../../../write/anchors.js";
import { Draft } from "../../../write/draft.js";
import { renameKey, titleSplices } from "../../../write/edit/rename.js";
import type { OpenFile } from "../open-file.js";

export function renamable(file: OpenFile, position: Position): Range | null {
  const node = file.namedAt(position);
  return node ? file.rangeOf(positionOfPart(node, "name")) : null;
}

/**
 * A section is retitled wherever it is opened. A title that reads like a comment gets an anchor, or
 * "fix all" would make it one, and move its keys.
 * @throws {ConfigError} as `renameKey` and `renameSection` do, as for a name that is taken.
 */
export function rename(file: OpenFile, position: Position, name: string): TextEdit[] {
  const node = file.namedAt(position);
  if (!node) return [];
  if (node.type === "entry") {
    renameKey(file.text, [...node.path, node.key], name);
    return [{ range: renamable(file, position)!, newText: name }];
  }
  const draft = new Draft(file.text, file.options);
  const splices = titleSplices(draft, node.path, name).map((splice) => {
    const isSuspicious = scanHeaderLine(splice.text)?.anchor === null && needsAnchor(name);
    return isSuspicious
      ? { ...splice, text: `${splice.text} {#${draft.freeAnchor(name)}}` }
      : splice;
  });
  draft.apply(splices);
  return file.editsOf(splices);
}
