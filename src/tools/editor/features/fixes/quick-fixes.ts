import { CodeActionKind, type CodeAction, type Range } from "vscode-languageserver";
import type { Diagnostic, DiagnosticCode } from "../../../../core/diagnostics/diagnostic.js";
import type { Span } from "../../../../core/syntax/grammar.js";
import type { Entry, Header } from "../../../../core/syntax/nodes.js";
import { indexAt, titlePosition } from "../../../../core/syntax/position-of.js";
import { spliced } from "../../../../write/draft.js";
import { errorsIn } from "../../../../write/fixes/errors-in.js";
import { plannedFixes } from "../../../../write/fixes/fixes-for.js";
import { FixContext, type PlannedFix } from "../../../../write/fixes/context.js";
import type { OpenFile } from "../../open-file.js";
import { forEditor } from "../diagnostics.js";
import { clarifyValue } from "./clarify-value.js";
import { keysToFence } from "./keys-to-fence.js";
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
    return fixes.map(({ title, splices, doubt }) => {
      const edits = splices.map(({ start, end, text }) => ({
        range: file.range(start, end),
        newText: text,
      }));
      return {
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [shown],
        // An editor may apply a preferred fix without showing the others.
        isPreferred: fixes.length === 1 && !doubt,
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
  if (!["ambiguous-value", "unused-setting", "invalid-value"].includes(code)) return [];
  const node = position && context.nodes[indexAt(context.nodes, position.start.offset)];
  if (!position || (node?.type !== "entry" && node?.type !== "header")) return [];
  const span = { start: position.start.offset, end: position.end.offset };
  if (node.type === "entry") return entryFixes(file, context, node, code, span);

  // A section could be moved into a fence or a comment that is still open.
  if (context.diagnostics.some((other) => other.code.startsWith("unclosed-"))) return [];
  return headerFixes(file, context, node, code, span).filter((fix) => !addsErrors(context, fix));
}

function entryFixes(
  file: OpenFile,
  context: FixContext,
  entry: Entry,
  code: DiagnosticCode,
  span: Span,
): PlannedFix[] {
  if (code === "ambiguous-value") return clarifyValue(file, context, entry, span);
  const isAboutName = entry.position.start.offset === span.start;
  return (isAboutName ? respellName : respellValue)(file, entry, span);
}

function headerFixes(
  file: OpenFile,
  context: FixContext,
  header: Header,
  code: DiagnosticCode,
  span: Span,
): PlannedFix[] {
  if (code === "ambiguous-value") return keysToFence(context, header);
  if (titlePosition(header).start.offset !== span.start) return [];
  const respelled = respellName(file, header, span);
  return respelled.length > 0 ? respelled : moveSection(file, context, header);
}

/** A section that is renamed or moved may meet another that has the same keys. */
function addsErrors(context: FixContext, { splices }: PlannedFix): boolean {
  const fixed = new FixContext(spliced(context.text, splices), context.options);
  return errorsIn(fixed).length > errorsIn(context).length;
}
