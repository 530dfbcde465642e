// Renaming a section. It needs a file without errors.
import type { Position, Range, TextEdit } from "vscode-languageserver";
import type { Header } from "../../../core/syntax/nodes.js";
import { titlePosition } from "../../../core/syntax/position-of.js";
import { Draft } from "../../../write/draft.js";
import { retitlings } from "../../../write/edit/rename.js";
import type { OpenFile } from "../open-file.js";

export function renamable(file: OpenFile, position: Position): Range | null {
  const header = headerAt(file, position);
  return header ? file.rangeOf(titlePosition(header)) : null;
}

/**
 * Retitles a section wherever it is opened.
 * @throws {ConfigError} as `renameSection` does.
 */
export function rename(file: OpenFile, position: Position, title: string): TextEdit[] {
  const header = headerAt(file, position);
  if (!header) return [];
  const draft = new Draft(file.text, file.options);
  const splices = retitlings(draft, header.path, title);
  // This refuses a title that would make two keys one.
  draft.apply(splices);
  return splices.map(({ start, end, text }) => ({ range: file.range(start, end), newText: text }));
}

function headerAt(file: OpenFile, position: Position): Header | undefined {
  const { node } = file.around(file.offsetOf(position));
  return node?.type === "header" ? node : undefined;
}
