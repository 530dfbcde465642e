import { diagnosticsOf } from "../../core/diagnostics/config-error.js";
import { MOST_KEPT } from "../../core/diagnostics/diagnostic.js";
import { LEFT_ALONE } from "./messages.js";
import { recoverDocument } from "../../core/semantic/parse.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import { bomLength } from "../../core/text/position.js";
import { Draft } from "../../write/draft.js";
import { Conversion, type Note } from "./conversion.js";
import { convertWith } from "./convert-with.js";
import { detectFormat } from "./detect.js";
import type { Format } from "./formats.js";
import { readEnv } from "./readers/env.js";
import { readIni } from "./readers/ini.js";

export interface Replacement {
  format: Format;
  /** Absent if the file must stay as it is, and then the notes say why. */
  text?: string;
  notes: Pick<Note, "line" | "message">[];
}

/** What `check --fix` does with a file of another format. For one of ours it gives `undefined`. */
export function convertInPlace(source: string, options: ResolvedOptions): Replacement | undefined {
  const format = detectFormat(source, options.filename ?? "");
  if (!format) return undefined;
  if (format === "unclear") return leftAlone("env", LEFT_ALONE.unclear);
  if (format !== "env" && format !== "ini") return leftAlone(format, LEFT_ALONE.otherFormat);
  // A converted `.env` can still look like one, with `YQ==` in a fence, but it draws no warning.
  return hasForeignSyntax(source, options) ? replacementOf(source, format, options) : undefined;
}

function leftAlone(format: Format, message: string): Replacement {
  return { format, notes: [{ line: 1, message }] };
}

function replacementOf(
  source: string,
  format: "env" | "ini",
  options: ResolvedOptions,
): Replacement {
  try {
    const conversion = new Conversion(source, options, true);
    const { text, notes } = convertWith(format === "env" ? readEnv : readIni, format, conversion);
    const doubts = notes.filter(({ isDoubt }) => isDoubt);
    if (doubts.length > 0) return { format, notes: doubts };
    const mark = source.slice(0, bomLength(source));
    return { format, text: mark + new Draft(source, options, []).withEndings(text, 0), notes };
  } catch (caught) {
    const notes = diagnosticsOf(caught).map(({ position, message }) => ({
      line: position?.start.line ?? 1,
      message,
    }));
    return { format, notes };
  }
}

function hasForeignSyntax(source: string, options: ResolvedOptions): boolean {
  const { diagnostics } = recoverDocument(source, options, { warnings: MOST_KEPT });
  return diagnostics.some(({ code, omitted }) => code === "foreign-syntax" || omitted);
}
