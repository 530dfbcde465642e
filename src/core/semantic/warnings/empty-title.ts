import { emptyTitle } from "./messages.js";
import type { Report } from "../../diagnostics/report.js";
import type { HeaderSyntax } from "../../syntax/grammar.js";

export function checkEmptyTitle({ title, start, end }: HeaderSyntax, report: Report): void {
  if (title === "") report.add(start, end, emptyTitle);
}
