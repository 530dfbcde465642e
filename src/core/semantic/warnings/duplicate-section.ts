import { duplicateSection } from "./messages.js";
import type { Report } from "../../diagnostics/report.js";
import type { HeaderSyntax, Span } from "../../syntax/grammar.js";
import { NameMap } from "../name-map.js";

/** A section, with the range of the header that first opened it. */
export interface OpenedSection extends Span {
  subsections: NameMap<OpenedSection> | undefined;
}

/** Gives the section that `header` opens, which is an earlier one if its title is repeated. */
export function checkDuplicateSection(
  { style, title, start, end }: HeaderSyntax,
  parent: OpenedSection,
  report: Report,
): OpenedSection {
  const section: OpenedSection = { start, end, subsections: undefined };
  const first = (parent.subsections ??= new NameMap()).claim(title, section);
  if (first !== section) {
    const other = { ...first, message: "first opened here" };
    report.add(start, end, () => ({ ...duplicateSection(style, title), other }));
  }
  return first;
}
