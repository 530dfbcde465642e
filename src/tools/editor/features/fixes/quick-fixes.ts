import { CodeActionKind, type CodeAction, type Range } from "vscode-languageserver";
import type { Diagnostic } from "../../../../core/diagnostics/diagnostic.js";
import { nextHeader } from "../../../../core/semantic/extent.js";
import { isKey, type Span } from "../../../../core/syntax/grammar.js";
import type { Entry, Header } from "../../../../core/syntax/nodes.js";
import { positionOf } from "../../../../core/syntax/position-of.js";
import { jsonScalarIn } from "../../../../core/text/scalars.js";
import { spliced, type Splice } from "../../../../write/draft.js";
import { fixBy, FixContext, type PlannedFix } from "../../../../write/fixes/context.js";
import { errorsIn } from "../../../../write/fixes/errors-in.js";
import { isMisread } from "../../../../write/fixes/fix-all.js";
import { hasSubsections } from "../../../../write/fixes/headers.js";
import { BARE_NULL, QUOTED_SCALAR } from "../../../../write/fixes/remarks.js";
import { commentText, fenceText } from "../../../../write/node-text.js";
import { FixOffers, fullTitle } from "../../fix-offers.js";
import { findWritten, type OpenFile } from "../../open-file.js";
import { commentOut } from "../../toggle-comments.js";
import { forEditor } from "../diagnostics.js";
import { clarifyValue, keysToFence } from "./clarify-value.js";
import { moveSection } from "./move-section.js";
import { respellName, respellValue } from "./respell.js";

const MAY_BE_MEANT = "it may be a misplaced setting";

/** `only` are the kinds that the client asks for, as `source.fixAll` when it saves. */
export function codeActions(file: OpenFile, range: Range, only?: string[]): CodeAction[] {
  const isAsked = (kind: string): boolean => !!only?.some((k) => `${kind}.`.startsWith(`${k}.`));
  // A context gives out each free anchor only once, so each request has its own.
  const offers = new FixOffers(new FixContext(file.text, file.options, file.document), file.uri);
  return [
    ...(!only || isAsked(CodeActionKind.QuickFix) ? quickFixes(file, offers, range) : []),
    ...(isAsked(CodeActionKind.SourceFixAll)
      ? wholeFileActions(file, offers, CodeActionKind.SourceFixAll)
      : []),
  ];
}

/**
 * The fixes of the diagnostics on the lines of `range`. Those that the client sends back are not
 * used, because Neovim gives their columns in bytes.
 */
function quickFixes(file: OpenFile, offers: FixOffers, { start, end }: Range): CodeAction[] {
  const near = file.allDiagnostics.filter(({ position }) => {
    const range = file.rangeOf(position);
    return range.end.line >= start.line && range.start.line <= end.line;
  });
  const actions = near.flatMap((diagnostic) => {
    const fixes = [
      ...offers.of(diagnostic).flatMap((fix) => withEachType(file, fix)),
      ...fixesBySchema(file, diagnostic),
    ];
    const mending = fixes.filter(({ doubt }) => doubt !== MAY_BE_MEANT);
    return fixes.map((fix) => ({
      ...actionOf(file, fix, CodeActionKind.QuickFix),
      diagnostics: [forEditor(file, diagnostic)],
      // An editor may apply a preferred fix without showing the others.
      isPreferred: mending.length === 1 && !fix.doubt,
    }));
  });
  if (!near.some(isMisread) || !offers.needsWholeFile) return actions;
  const whole = wholeFileActions(file, offers, CodeActionKind.QuickFix);
  return offers.isForeign ? [...whole, ...actions] : [...actions, ...whole];
}

/** Where the schema allows a string and another type, the fix of `u "80"` has two readings. */
function withEachType(file: OpenFile, fix: PlannedFix): PlannedFix[] {
  if (fix.note !== QUOTED_SCALAR && fix.note !== BARE_NULL) return [fix];
  const splice = fix.splices[0]!;
  const fixed = new FixContext(spliced(file.text, fix.splices), file.options);
  const entry = fixed.nodes[fixed.indexAt(splice.start + splice.text.length - 1)];
  if (entry?.type !== "entry") return [fix];
  const { path, key, value, position } = entry;
  const { expected } = findWritten(file.settings, [...path, key]);
  const scalar = jsonScalarIn(value)!;
  const allowsBoth = expected.types.includes("string") && expected.admits(scalar);
  if (!allowsBoth || !isKey(key)) return [fix];

  const fence = fixed.withEndings(fenceText(value, fixed.indentAt(position.start)), splice.start);
  const text = splice.text.slice(0, -` ${value}`.length) + fence;
  const type = scalar === null ? "null" : `a ${typeof scalar}`;
  return [
    { ...fix, note: `it becomes ${type}` },
    fixBy("Keep it a string, in a fence", { ...splice, text }, { doubt: fix.doubt }),
  ];
}

function wholeFileActions(file: OpenFile, offers: FixOffers, kind: string): CodeAction[] {
  const fix = offers.wholeFile();
  // "Fix all" may run on every save, where nobody sees a doubt.
  if (fix.doubt && kind === CodeActionKind.SourceFixAll) return [];
  const notes = fix.report.filter(({ label }) => label === "note").map(({ message }) => message);
  const note = [...new Set(notes)].join("; ");
  return fix.splices.length > 0 ? [actionOf(file, { ...fix, note }, kind)] : [];
}

function actionOf(file: OpenFile, fix: PlannedFix, kind: string): CodeAction {
  const changes = { [file.uri]: file.editsOf(fix.splices) };
  return { title: fullTitle(fix), kind, edit: { changes } };
}

function fixesBySchema(file: OpenFile, { code, position }: Diagnostic): PlannedFix[] {
  if (!["ambiguous-value", "unused-setting", "invalid-value"].includes(code)) return [];
  const node = position && file.nodes[file.indexAt(position.start.offset)];
  if (!position || (node?.type !== "entry" && node?.type !== "header")) return [];
  const isOnLine = (other: Diagnostic): boolean =>
    other.position?.start.line === node.position.start.line;
  // Until such a line is fixed, the schema sees it as it was not meant.
  if (file.diagnostics.filter(isMisread).some(isOnLine)) return [];
  const span = { start: position.start.offset, end: position.end.offset };
  const isAmbiguous = code === "ambiguous-value";
  if (node.type === "entry") return (isAmbiguous ? clarifyValue : entryFixes)(file, node, span);

  // A section could be moved into a fence or a comment that is still open.
  if (file.diagnostics.some((other) => other.code.startsWith("unclosed-"))) return [];
  const fixes = isAmbiguous ? keysToFence(file, node) : headerFixes(file, node, span);
  return fixes.filter((fix) => !addsErrors(file, fix));
}

function entryFixes(file: OpenFile, entry: Entry, span: Span): PlannedFix[] {
  if (entry.position.start.offset !== span.start) return respellValue(file, entry, span);
  if (findWritten(file.settings, entry.path).expected.names.has(entry.key)) return [];
  return [...respellName(file, entry, span), asComment(commentOut(file.text, entry.position))];
}

/** The last resort for a line that the schema has no use for. */
function asComment(splices: Splice[]): PlannedFix {
  return { title: "Make it a comment", splices, doubt: MAY_BE_MEANT };
}

function headerFixes(file: OpenFile, header: Header, span: Span): PlannedFix[] {
  if (positionOf(header, "title").start.offset !== span.start) return [];
  const respelled = respellName(file, header, span);
  const fixes = respelled.length > 0 ? respelled : moveSection(file, header);
  if (fixes.length > 0 || !mayBeComment(file, header)) return fixes;
  return [asComment([file.replace(header, commentText(header.title))])];
}

/** As `# Mail` in pasted `.env` lines is: its keys are known to the section that they would join. */
function mayBeComment(file: OpenFile, header: Header): boolean {
  const { nodes } = file;
  const index = nodes.indexOf(header);
  const end = nextHeader(nodes, index);
  if (hasSubsections(nodes, index) || header.style !== "atx" || header.anchor !== null)
    return false;
  const above = nodes.slice(0, index).findLast((node) => node.type === "header");
  const { names } = findWritten(file.settings, above?.path ?? []).expected;
  return nodes.slice(index, end).every((node) => node.type !== "entry" || names.has(node.key));
}

/** A section that is renamed or moved may meet another that has the same keys. */
function addsErrors(file: OpenFile, { splices }: PlannedFix): boolean {
  const fixed = new FixContext(spliced(file.text, splices), file.options);
  return errorsIn(fixed).length > errorsIn(file).length;
}
