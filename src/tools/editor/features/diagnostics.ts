import {
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic as EditorDiagnostic,
} from "vscode-languageserver";
import { isError, type Diagnostic } from "../../../core/diagnostics/diagnostic.js";
import type { OpenFile } from "../open-file.js";

export function forEditor(file: OpenFile, diagnostic: Diagnostic): EditorDiagnostic {
  const { code, message, hint, omitted, position, related } = diagnostic;
  const lines = [message, hint && `hint: ${hint}`, omitted && `... and ${omitted} more`];
  return {
    source: "header-config",
    code,
    severity: isError(diagnostic) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    tags: code === "deprecated-setting" ? [DiagnosticTag.Deprecated] : undefined,
    message: lines.filter(Boolean).join("\n"),
    range: file.rangeOf(position),
    relatedInformation: related?.map((other) => ({
      message: other.message,
      location: { uri: file.uri, range: file.rangeOf(other.position) },
    })),
  };
}
