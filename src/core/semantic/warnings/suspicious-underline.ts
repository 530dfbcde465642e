import { suspiciousUnderline } from "./messages.js";
import type { Report } from "../../diagnostics/report.js";
import type { HeaderSyntax } from "../../syntax/grammar.js";

/** Someone who writes `# Title` most likely means dashes as a divider, not as an underline. */
export function checkSuspiciousUnderline(
  { style, level, start, end }: HeaderSyntax,
  parent: HeaderSyntax | undefined,
  report: Report,
): void {
  if (style === "setext" && level === 2 && parent?.style === "atx") {
    report.add(start, end, suspiciousUnderline);
  }
}
