// `schema --format markdown`: a table in GitHub's Markdown.
import { visible } from "../../../core/text/quote.js";
import { codeSpan } from "../../editor/features/describe.js";
import { factsOf, keyOf, type Reference } from "./reference.js";
import type { Row } from "./rows.js";
import { LIKE_INPUT } from "./zod-defaults.js";

const HEADINGS = ["Key", "Type", "Default", "Required", "Variable", "Description", "Deprecated"];

export function referenceTable(reference: Reference): string {
  const rows = [HEADINGS, HEADINGS.map(() => "---"), ...rowsBelow(reference.root, reference)];
  return rows.map((cells) => `| ${cells.join(" | ")} |\n`).join("");
}

/** `given` is the condition under which the section is there, unless it always is. */
function rowsBelow(section: Row, reference: Reference, given?: string): string[][] {
  return section.members.flatMap((row) => {
    const facts = factsOf(row, reference);
    const key = code(keyOf(row.path, reference));
    const condition = row.condition ? `if ${prose(row.condition)}` : given;
    // `coerce` supplies a required section, so only its keys can be missing.
    const isSupplied = reference.coerces && !row.expected.takesValue && row.members.length > 0;
    const cells = [
      key,
      code(facts.type),
      facts.hasHiddenDefault ? "(secret)" : facts.defaults.map(code).join(" or "),
      facts.isRequired && (!isSupplied || demandsKey(row, reference)) ? (condition ?? "yes") : "no",
      facts.variables.map(code).join(", "),
      facts.description.map(prose).join("<br>"),
      prose(facts.deprecation ?? ""),
    ];
    // Under `.prefault({})`, an absent section is read as an empty one.
    const isReadAsEmpty =
      facts.defaults[0] === "{}" && row.expected.keyword(LIKE_INPUT)[0] !== false;
    const inner = facts.isRequired || isReadAsEmpty ? condition : `if ${key} is set`;
    return [cells, ...rowsBelow(row, reference, inner)];
  });
}

function demandsKey(section: Row, reference: Reference): boolean {
  return section.members.some(
    (row) =>
      factsOf(row, reference).isRequired &&
      (row.expected.takesValue || row.members.length === 0 || demandsKey(row, reference)),
  );
}

/** A bare address would become a link, and show the backslashes within it. */
const MARKUP = /[\\`*_~[\]<>&|$@]|:(?=\/\/)|(?<=www)\./gi;

function prose(text: string): string {
  const lines = text.trim().split(/\r\n?|\n/);
  return lines
    .map((line) => visible(line.replaceAll("\t", " ")).replace(MARKUP, "\\$&"))
    .join("<br>");
}

/** Renderers disagree on whether `\\|` within backticks ends the cell. */
function code(text: string): string {
  const isSafe = !text.includes("\\|");
  return isSafe ? codeSpan(text).replaceAll("|", "\\|") : `<code>${prose(text)}</code>`;
}
