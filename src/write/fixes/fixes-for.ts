import type { Diagnostic, DiagnosticCode } from "../../diagnostics/diagnostic.js";
import { checkString, wrongArgument } from "../../source/arguments.js";
import { resolveOptions, type Options } from "../../source/options.js";
import { LineCounter } from "../../text/line-counter.js";
import type { Position } from "../../text/position.js";
import * as blocks from "./blocks.js";
import { mendForeignSyntax } from "./foreign-syntax.js";
import * as headers from "./headers.js";
import { Site, type Mend, type Spot } from "./site.js";

/** One way to mend a diagnostic. The edits are in file order, do not overlap, and go together. */
export interface Fix {
  title: string;
  edits: { position: Position; text: string }[];
}

const MENDERS: Partial<Record<DiagnosticCode, (site: Site, spot: Spot) => Mend[]>> = {
  "duplicate-key": blocks.mendDuplicateKey,
  "foreign-syntax": mendForeignSyntax,
  "invalid-character": blocks.mendInvalidCharacter,
  "merge-conflict": blocks.mendMergeConflict,
  "text-after-comment": blocks.mendTextAfterComment,
  "unclosed-comment": blocks.mendUnclosedComment,
  "unclosed-fence": blocks.mendUnclosedFence,
};

const HEADER_MENDERS: Partial<Record<DiagnosticCode, headers.HeaderMender>> = {
  "ambiguous-underline": headers.mendAmbiguousUnderline,
  "duplicate-anchor": headers.mendDuplicateAnchor,
  "duplicate-section": headers.mendDuplicateSection,
  "empty-title": headers.mendEmptyTitle,
  "level-skipped": headers.mendSkippedLevel,
  "malformed-anchor": headers.mendMalformedAnchor,
  "suspicious-header": headers.mendSuspiciousHeader,
  "suspicious-underline": headers.mendSuspiciousUnderline,
};

/**
 * The mechanical mends of one of `text`'s diagnostics, the likeliest first. There are none for a
 * diagnostic that needs a decision, or that `text` does not have.
 */
export function fixesFor(diagnostic: Diagnostic, text: string, options?: Options): Fix[] {
  if (typeof diagnostic?.code !== "string")
    throw wrongArgument("diagnostic", "a diagnostic", diagnostic);
  checkString("text", text);
  const site = new Site(text, resolveOptions(options));
  const { code, position } = diagnostic;
  const own = site.diagnostics.find(
    (other) => other.code === code && other.position?.start.offset === position?.start.offset,
  );
  if (!own) return [];
  const lines = new LineCounter(text);
  return mendsOf(site, own).map(({ title, splices }) => ({
    title,
    edits: splices.map(({ start, end, text }) => ({ position: lines.range(start, end), text })),
  }));
}

export function mendsOf(site: Site, diagnostic: Diagnostic): Mend[] {
  const { code, position } = diagnostic;
  if (!position) return [];
  const start = position.start.offset;
  const spot = { start, end: position.end.offset, index: site.indexAt(start), diagnostic };
  const node = site.nodes[spot.index];
  const ofHeader = node?.type === "header" ? HEADER_MENDERS[code]?.(site, node, spot) : undefined;
  return ofHeader ?? MENDERS[code]?.(site, spot) ?? [];
}
