import { malformedAnchor } from "./messages.js";
import type { Report } from "../../diagnostics/report.js";
import type { HeaderSyntax } from "../../syntax/grammar.js";

export function checkMalformedAnchor({ title, titleStart }: HeaderSyntax, report: Report): void {
  const index = anchorStartIn(title);
  if (index >= 0) report.add(titleStart + index, titleStart + title.length, malformedAnchor);
}

/** Where a title holds `{#` or `<#`, or -1. */
export function anchorStartIn(title: string): number {
  return title.search(/[{<]#/);
}
