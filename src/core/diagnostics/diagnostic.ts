import type { Position } from "../text/position.js";

/** What went wrong. A code keeps its meaning in every release; the wording of messages may change. */
export type DiagnosticCode =
  // Reading
  | "invalid-encoding"
  | "invalid-character"
  | "unclosed-comment"
  | "text-after-comment"
  | "stray-fence"
  | "unclosed-fence"
  | "ambiguous-underline"
  | "level-skipped"
  | "duplicate-key"
  | "duplicate-anchor"
  | "merge-conflict"
  | "limit-exceeded"
  // Warnings
  | "duplicate-section"
  | "empty-title"
  | "malformed-anchor"
  | "suspicious-comment"
  | "suspicious-header"
  | "suspicious-underline"
  | "foreign-syntax"
  | "invisible-character"
  | "unused-setting"
  | "ambiguous-value"
  | "deprecated-setting"
  // Writing
  | "unrepresentable"
  | "not-found"
  | "invalid-json"
  | "invalid-input"
  // Settings
  | "key-conflict"
  | "invalid-value"
  | "invalid-schema"
  // Files
  | "unreadable-file"
  | "unwritable-file";

/** An error or a warning. Neither its message nor its hint quotes a secret. */
export interface Diagnostic {
  code: DiagnosticCode;
  severity: "error" | "warning";
  message: string;
  /** How to fix it. */
  hint?: string;
  filename?: string;
  /** Absent only where no text is to blame. */
  position?: Position;
  /** Other places that are involved, such as where a key was first set. */
  related?: { message: string; filename?: string; position: Position }[];
  /** On the last error or warning that was kept: how many more of its severity there were. */
  omitted?: number;
}

/** A diagnostic that has no place yet. It is an error unless it says otherwise. */
export type Problem = Pick<Diagnostic, "code" | "message" | "hint"> & { isWarning?: boolean };

export type Related = NonNullable<Diagnostic["related"]>[number];

/** How many errors, and how many warnings, are kept. */
export const MOST_KEPT = 100;

/** Absent parts are left out, so that a diagnostic is the same after a trip through JSON. */
export function diagnose(
  { code, message, hint, isWarning }: Problem,
  filename?: string,
  position?: Position,
  related: Related[] = [],
): Diagnostic {
  const diagnostic: Diagnostic = { code, severity: isWarning ? "warning" : "error", message };
  if (hint !== undefined) diagnostic.hint = hint;
  if (filename !== undefined) diagnostic.filename = filename;
  if (position) diagnostic.position = position;
  if (related.length > 0) diagnostic.related = related;
  return diagnostic;
}

export function relate(message: string, filename: string | undefined, position: Position): Related {
  return filename === undefined ? { message, position } : { message, filename, position };
}

export function isError(diagnostic: Diagnostic): boolean {
  return diagnostic.severity === "error";
}

/** Sorts diagnostics of one file. Those with no place come last. */
export function inFileOrder(diagnostics: Diagnostic[]): Diagnostic[] {
  const offset = (d: Diagnostic): number => d.position?.start.offset ?? 2 ** 53;
  return [...diagnostics].sort((a, b) => offset(a) - offset(b));
}

/** How many diagnostics there were, those that were not kept included. */
export function totalOf(diagnostics: Diagnostic[]): number {
  return diagnostics.reduce((total, { omitted = 0 }) => total + 1 + omitted, 0);
}
