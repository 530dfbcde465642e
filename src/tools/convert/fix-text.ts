// What `check --fix` and the editor's "fix all" make of a text.
import { diagnosticsOf } from "../../core/diagnostics/config-error.js";
import { recoverDocument } from "../../core/semantic/parse.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import { bomLength } from "../../core/text/position.js";
import { Draft } from "../../write/draft.js";
import { fixAll, type FixResult } from "../../write/fixes/fix-all.js";
import { Conversion, type Format } from "./conversion.js";
import { convertWith } from "./convert-with.js";
import { detectFormat } from "./detect.js";
import { readsAsSyntax } from "./read-back.js";
import { readEnv } from "./readers/env.js";
import { readIni } from "./readers/ini.js";

/** Converts a `.env` or INI file as a whole, and fixes any other line by line. */
export function fixText(text: string, options: ResolvedOptions): FixResult {
  const format = detectFormat(text, options.filename ?? "");
  if (!format) return fixUnlessDisguised(text, options);
  if (format === "unclear") {
    const message =
      'its "#" lines may be comments or headers; use the convert command, or give a header an {#anchor}';
    return leftAlone(text, "env", [{ message }]);
  }
  if (format !== "env" && format !== "ini") {
    const message = "its name says that it is not in this format; use the convert command";
    return leftAlone(text, format, [{ message }]);
  }
  // A converted `.env` can still look like one, with `YQ==` in a fence, but no entry of it does.
  const document = recoverDocument(text, options);
  if (!document.children.some((node) => node.type === "entry" && readsAsSyntax(node)))
    return fixAll(text, options);
  return convertWhole(new Draft(text, options, document), format, options);
}

/** One invisible character can keep a `.env` file from being recognized, so those go first. */
function fixUnlessDisguised(text: string, options: ResolvedOptions): FixResult {
  const cleaned = fixAll(text, options, ({ code }) => code === "invisible-character");
  if (cleaned.text === text) return fixAll(text, options);
  const rest = fixText(cleaned.text, options);
  const done = cleaned.report.filter(({ label }) => label.startsWith("fixed"));
  return { text: rest.text, report: [...done, ...rest.report] };
}

function convertWhole(draft: Draft, format: "env" | "ini", options: ResolvedOptions): FixResult {
  const source = draft.text;
  try {
    const conversion = new Conversion(source, format, options, true);
    const { text, notes } = convertWith(format === "env" ? readEnv : readIni, conversion);
    const doubts = notes.filter(({ isDoubt }) => isDoubt);
    if (doubts.length > 0) return leftAlone(source, format, doubts);
    const bom = source.slice(0, bomLength(source));
    const message = `${titleOfFix(format)} (its "#" lines become comments, so this moves entries and renames keys)`;
    return {
      text: bom + draft.withEndings(text, 0),
      report: [
        { label: "fixed[foreign-syntax]", line: 1, message },
        ...notes.map((note) => ({ ...note, label: "note" })),
      ],
    };
  } catch (caught) {
    const errors = diagnosticsOf(caught).map(({ position, message }) => ({
      line: position?.start.line,
      message,
    }));
    return leftAlone(source, format, errors);
  }
}

function leftAlone(
  text: string,
  format: Format,
  reasons: { line?: number; message: string }[],
): FixResult {
  const report = reasons.map(({ line = 1, message }) => ({
    label: "skipped[foreign-syntax]",
    line,
    message: `${titleOfFix(format)} (${message})`,
  }));
  return { text, report };
}

function titleOfFix(format: Format): string {
  return `Convert the file from ${format === "env" ? ".env" : format.toUpperCase()}`;
}
