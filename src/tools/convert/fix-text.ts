// What `check --fix` and the editor's "fix all" make of a text.
import { diagnosticsOf } from "../../core/diagnostics/config-error.js";
import { recoverDocument } from "../../core/semantic/parse.js";
import { MAY_BE_INVISIBLE } from "../../core/semantic/warnings/invisible.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Node } from "../../core/syntax/nodes.js";
import { bomLength } from "../../core/text/position.js";
import { Draft } from "../../write/draft.js";
import { fixAll, type FixResult, type Remark } from "../../write/fixes/fix-all.js";
import { Conversion, type Format } from "./conversion.js";
import { convertWith } from "./convert-with.js";
import { detectFormat } from "./detect.js";
import { readsAsSyntax } from "./read-back.js";
import { readEnv } from "./readers/env.js";
import { readIni } from "./readers/ini.js";

export interface FixedText extends FixResult {
  /** The conversion that was skipped because it is a guess. A person may still choose it. */
  guess?: string;
}

interface Reason {
  line?: number;
  message: string;
}

const UNCLEAR =
  'its "#" lines may be comments or headers; use the convert command, or give a header an {#anchor}';
const STAY_HEADERS =
  'the "#" lines stay headers, so their titles are part of the keys; write any that is a comment as <!-- ... -->';

/** Converts a `.env` or INI file as a whole, and fixes any other line by line. */
export function fixText(text: string, options: ResolvedOptions): FixedText {
  const format = detectFormat(text, options.filename ?? "");
  if (!format) return fixUnlessDisguised(text, options);
  if (format === "json" || format === "yaml" || format === "toml") {
    const message = "its name says that it is not in this format; use the convert command";
    return leftAlone(text, format, [{ message }]);
  }
  const draft = new Draft(text, options, recoverDocument(text, options));
  if (format === "unclear") return convertWhole(draft, "env", [{ message: UNCLEAR }]);
  // A converted `.env` can still look like one, with `YQ==` in a fence, but no entry of it does.
  const isForeign = draft.nodes.some((node) => node.type === "entry" && readsAsSyntax(node));
  return isForeign ? convertWhole(draft, format, []) : fixAll(text, options);
}

/** One invisible character can keep a `.env` file from being recognized, so those go first. */
function fixUnlessDisguised(text: string, options: ResolvedOptions): FixedText {
  if (!MAY_BE_INVISIBLE.test(text)) return fixLines(text, options);
  const cleaned = fixAll(text, options, ({ code }) => code === "invisible-character");
  if (cleaned.text === text) return fixLines(text, options);
  const rest = fixText(cleaned.text, options);
  const done = cleaned.report.filter(isFixed);
  return { ...rest, report: [...done, ...rest.report] };
}

/** The headers above entries, if nothing in the text is in this format's style. They may be comments. */
export function doubtfulHeaders(nodes: Node[]): Node[] {
  const mayBeForeign = (node: Node): boolean =>
    node.type === "header"
      ? node.level === 1 && node.style === "atx" && !node.anchor
      : node.type === "entry" && readsAsSyntax(node);
  if (!nodes.every(mayBeForeign)) return [];
  return nodes.filter(({ type }, index) => type === "header" && nodes[index + 1]?.type === "entry");
}

function fixLines(text: string, options: ResolvedOptions): FixResult {
  const fixed = fixAll(text, options);
  if (fixed.text === text) return fixed;
  const fixedLines = new Set(fixed.report.filter(isFixed).map(({ line }) => line));
  const line = doubtfulHeaders(recoverDocument(text, options).children)
    .map(({ position }) => position.start.line)
    .find((line) => !fixedLines.has(line));
  if (line) fixed.report.push({ label: "note", line, message: STAY_HEADERS });
  return fixed;
}

function isFixed({ label }: Remark): boolean {
  return label.startsWith("fixed");
}

function convertWhole(draft: Draft, format: "env" | "ini", knownDoubts: Reason[]): FixedText {
  const { text: source, options } = draft;
  try {
    const conversion = new Conversion(source, format, options, true);
    const { text, notes } = convertWith(format === "env" ? readEnv : readIni, conversion);
    const converted = source.slice(0, bomLength(source)) + draft.withEndings(text, 0);
    const doubts = [...knownDoubts, ...notes.filter(({ isDoubt }) => isDoubt)];
    if (doubts.length > 0) return { ...leftAlone(source, format, doubts), guess: converted };
    const message = `${titleOfFix(format)} (its "#" lines become comments, so this moves entries and renames keys)`;
    return {
      text: converted,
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
    return leftAlone(source, format, [...knownDoubts, ...errors]);
  }
}

function leftAlone(text: string, format: Format, reasons: Reason[]): FixResult {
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
