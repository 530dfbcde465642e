import { CodeActionKind, type CodeAction, type Range } from "vscode-languageserver";
import type { Diagnostic } from "../../../diagnostics/diagnostic.js";
import { rangeOf } from "../../../settings/place.js";
import { indexAt } from "../../../syntax/position-of.js";
import { plannedFixes } from "../../../write/fixes/fixes-for.js";
import { FixContext, type PlannedFix } from "../../../write/fixes/context.js";
import type { OpenFile } from "../../open-file.js";
import { forEditor } from "../diagnostics.js";
import { clarifyValue } from "./clarify-value.js";
import { moveSection } from "./move-section.js";
import { respellName, respellValue } from "./respell.js";

/**
 * The fixes of the diagnostics on the lines of `range`. Those that the client sends back are not
 * used, because Neovim gives their columns in bytes.
 */
export function quickFixes(file: OpenFile, { start, end }: Range): CodeAction[] {
  const context = new FixContext(file.text, file.options, file.document);
  return file.diagnostics.flatMap((diagnostic) => {
    const shown = forEditor(file, diagnostic);
    if (shown.range.end.line < start.line || shown.range.start.line > end.line) return [];
    const fixes = [
      ...plannedFixes(context, diagnostic),
      ...fixesBySchema(file, context, diagnostic),
    ];
    return fixes.map(({ title, splices }, rank) => {
      const edits = splices.map(({ start, end, text }) => ({
        range: file.range(start, end),
        newText: text,
      }));
      return {
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [shown],
        isPreferred: rank === 0,
        edit: { changes: { [file.uri]: edits } },
      };
    });
  });
}

function fixesBySchema(
  file: OpenFile,
  context: FixContext,
  { code, position }: Diagnostic,
): PlannedFix[] {
  const node = position && context.nodes[indexAt(context.nodes, position.start.offset)];
  if (!position || (node?.type !== "entry" && node?.type !== "header")) return [];
  const span = { start: position.start.offset, end: position.end.offset };
  if (code === "ambiguous-value") return clarifyValue(file, context, node, span);
  if (code !== "unused-setting" && code !== "invalid-value") return [];

  const isAboutName = rangeOf(node, "name").start.offset === span.start;
  if (!isAboutName) return node.type === "entry" ? respellValue(file, node, span) : [];
  const respelled = respellName(file, node, span);
  return respelled.length > 0 || node.type === "entry"
    ? respelled
    : moveSection(file, context, node);
}
