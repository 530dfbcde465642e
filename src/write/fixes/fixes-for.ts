import type { Diagnostic, DiagnosticCode } from "../../core/diagnostics/diagnostic.js";
import { checkString, wrongArgument } from "../../core/source/arguments.js";
import { resolveOptions, type Options } from "../../core/source/options.js";
import { LineCounter } from "../../core/text/line-counter.js";
import type { Position } from "../../core/text/position.js";
import * as blocks from "./blocks.js";
import { FixContext, type Fixer, type PlannedFix } from "./context.js";
import { fixForeignSyntax } from "./foreign-syntax.js";
import * as headers from "./headers.js";
import { fixInvisible } from "./invisible.js";

/** One way to fix a diagnostic. The edits are in file order, do not overlap, and go together. */
export interface Fix {
  title: string;
  edits: { position: Position; text: string }[];
}

const FIXERS: Partial<Record<DiagnosticCode, Fixer>> = {
  "duplicate-key": blocks.fixDuplicateKey,
  "foreign-syntax": fixForeignSyntax,
  "invalid-character": blocks.fixInvalidCharacter,
  "invisible-character": fixInvisible,
  "merge-conflict": blocks.fixMergeConflict,
  "suspicious-comment": blocks.fixSuspiciousComment,
  "text-after-comment": blocks.fixTextAfterComment,
  "unclosed-comment": blocks.fixUnclosedComment,
  "unclosed-fence": blocks.fixUnclosedFence,
};

const HEADER_FIXERS: Partial<Record<DiagnosticCode, headers.HeaderFixer>> = {
  "ambiguous-underline": headers.fixAmbiguousUnderline,
  "duplicate-anchor": headers.fixDuplicateAnchor,
  "duplicate-section": headers.fixDuplicateSection,
  "empty-title": headers.fixEmptyTitle,
  "level-skipped": headers.fixSkippedLevel,
  "malformed-anchor": headers.fixMalformedAnchor,
  "suspicious-header": headers.fixSuspiciousHeader,
  "suspicious-underline": headers.fixSuspiciousUnderline,
};

/**
 * The mechanical fixes of one of `text`'s diagnostics, the likeliest first. There are none for a
 * diagnostic that needs a decision, or that `text` does not have.
 */
export function fixesFor(diagnostic: Diagnostic, text: string, options?: Options): Fix[] {
  if (typeof diagnostic?.code !== "string")
    throw wrongArgument("diagnostic", "a diagnostic", diagnostic);
  checkString("text", text);
  const context = new FixContext(text, resolveOptions(options));
  const { code, position } = diagnostic;
  const own = context.diagnostics.find(
    (other) => other.code === code && other.position?.start.offset === position?.start.offset,
  );
  if (!own) return [];
  const lines = new LineCounter(text);
  return plannedFixes(context, own).map(({ title, splices }) => ({
    title,
    edits: splices.map(({ start, end, text }) => ({ position: lines.range(start, end), text })),
  }));
}

/** The fixes of one of `context`'s diagnostics, the likeliest first. */
export function plannedFixes(context: FixContext, diagnostic: Diagnostic): PlannedFix[] {
  const { code, position } = diagnostic;
  if (!position) return [];
  const target = context.targetOf(diagnostic);
  const node = context.nodes[target.index];
  const ofHeader =
    node?.type === "header" ? HEADER_FIXERS[code]?.(context, node, target) : undefined;
  return ofHeader ?? FIXERS[code]?.(context, target) ?? [];
}
