// The list of problems below the editor, with their fixes.
import type { EditorView } from "@codemirror/view";
import type { Diagnostic } from "header-config";
import { MOST_KEPT, totalOf } from "../../src/core/diagnostics/diagnostic.js";
import { cautionOf } from "../../src/tools/editor/fix-offers.js";
import type { PlannedFix } from "../../src/write/fixes/context.js";
import type { Remark } from "../../src/write/fixes/fix-all.js";
import { button, byId, element, type Piece } from "./dom.js";
import { analysisIn, applyFix, select, type Problem } from "./editor.js";

/** `ofView` are the errors that stopped the open view. Only the nested object has some of its own. */
export function showProblems(editor: EditorView, ofView: readonly Diagnostic[]): void {
  const { problems: ofText, wholeFile } = analysisIn(editor);
  const isExplained = ofText.some(({ diagnostic }) => diagnostic.severity === "error");
  const more = isExplained ? [] : ofView.map((diagnostic) => ({ diagnostic, fixes: [] }));
  const problems = [...more, ...ofText];

  const total = totalOf(problems.map(({ diagnostic }) => diagnostic));
  const count = total === 1 ? "1 problem" : `${total || "No"} problems`;
  const leftOut = total - problems.length;
  byId("summary").textContent = leftOut > 0 ? `${count}, ${leftOut} of them not shown` : count;
  byId("whole-file").replaceChildren(
    ...(wholeFile?.splices.length ? [fixButton(editor, wholeFile)] : []),
    ...(wholeFile ? reportLines(wholeFile) : []).map((line) => element("p", [line])),
  );
  byId("problems").replaceChildren(...problems.map((problem) => itemOf(editor, problem)));
}

/** The notes and the skipped lines come first, since the many changes would hide them. */
function reportLines({ report, splices, doubt }: PlannedFix & { report: Remark[] }): string[] {
  // What is skipped is found last, after the other fixes have added their lines.
  const where = splices.length > 0 && !doubt ? " of the result" : "";
  const rank = ({ label }: Remark): number => (label.startsWith("fixed") ? 1 : 0);
  const lines = report
    .toSorted((a, b) => rank(a) - rank(b))
    .map(({ label, line, message }) => {
      if (label.startsWith("skipped")) return `check --fix skips line ${line}${where}: ${message}`;
      return `${label === "note" ? "note on" : "fixes"} line ${line}: ${message}`;
    });
  const leftOut = lines.splice(MOST_KEPT).length;
  return leftOut > 0 ? [...lines, `… and ${leftOut} more`] : lines;
}

function itemOf(editor: EditorView, { diagnostic, fixes }: Problem): HTMLElement {
  const { severity, message, hint, position, related = [], omitted } = diagnostic;
  const line = position ? ` line ${position.start.line}: ` : ": ";
  const heading: Piece[] = [[severity, severity], [line, "faint"], [message]];
  const item = element("li");
  item.append(button(heading, () => select(editor, position), "place"));
  for (const other of related) {
    const text = `line ${other.position.start.line}: ${other.message}`;
    item.append(button([[text]], () => select(editor, other.position), "related"));
  }
  if (hint) item.append(element("p", [`hint: ${hint}`]));
  item.append(...fixes.map((fix) => fixButton(editor, fix)));
  if (omitted) item.append(element("p", [`… and ${omitted} more`]));
  return item;
}

function fixButton(editor: EditorView, fix: PlannedFix): HTMLElement {
  const pieces: Piece[] = [[fix.title], [cautionOf(fix), fix.doubt ? "warning" : "faint"]];
  return button(pieces, () => applyFix(editor, fix), "fix");
}
