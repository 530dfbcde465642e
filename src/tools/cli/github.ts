import { isAbsolute, relative, sep } from "node:path";
import type { Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { placeName } from "../../core/text/quote.js";
import { STANDARD_INPUT_NAME } from "./input.js";

/** A diagnostic as a workflow command of GitHub Actions, which shows it beside its line. */
export function annotation(diagnostic: Diagnostic): string {
  const { severity, code, message, hint, filename, position, related = [], omitted } = diagnostic;
  const { start, end } = position ?? {};
  // GitHub takes columns only for a range within one line.
  const isOneLine = start?.line === end?.line;
  const properties = Object.entries({
    file: filename && workspacePath(filename),
    line: start?.line,
    endLine: end?.line,
    col: isOneLine ? start?.column : undefined,
    endColumn: isOneLine ? end?.column : undefined,
    title: code,
  })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);

  const lines = [
    message,
    ...related.map((r) => `${r.message}: ${placeName(r.filename, r.position)}`),
  ];
  if (hint) lines.push(`hint: ${hint}`);
  if (omitted) lines.push(`... and ${omitted} more`);
  const body = lines.join("\n").replace(/[%\r\n]/g, encodeURIComponent);
  return `::${severity} ${properties.join(",")}::${body}\n`;
}

/** GitHub looks for a file from the workspace, whichever folder the step runs in. */
function workspacePath(filename: string): string {
  const workspace = process.env.GITHUB_WORKSPACE;
  if (!workspace || filename === STANDARD_INPUT_NAME) return filename;
  const path = relative(workspace, filename);
  const isOutside = isAbsolute(path) || path.startsWith(`..${sep}`);
  return isOutside ? filename : path.replaceAll(sep, "/");
}
