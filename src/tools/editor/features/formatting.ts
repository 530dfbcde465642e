import type { TextEdit } from "vscode-languageserver";
import { isError } from "../../../core/diagnostics/diagnostic.js";
import { format } from "../../../write/format.js";
import type { OpenFile } from "../open-file.js";

export function formatting(file: OpenFile): TextEdit[] {
  if (file.document.diagnostics.some(isError)) return [];
  const newText = format(file.text);
  return newText === file.text ? [] : [{ range: file.range(0, file.text.length), newText }];
}
