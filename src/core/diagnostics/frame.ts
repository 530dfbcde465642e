import { excerpt } from "../text/excerpt.js";
import type { Position } from "../text/position.js";
import { placeName, visible } from "../text/quote.js";
import type { Diagnostic } from "./diagnostic.js";

const STYLES = { error: "1;31", warning: "1;33", margin: "1;34", message: "1" };
type Style = keyof typeof STYLES;
type Paint = (style: Style, text: string) => string;

/** A diagnostic of ours, or one of a tool's own rules, whose `code` may be any string. */
export interface AnyDiagnostic extends Omit<Diagnostic, "code" | "related"> {
  code: string;
  related?: Readonly<Diagnostic["related"]>;
}

interface Label {
  position: Position;
  style: Style;
  message?: string;
}

/** Draws diagnostics with the lines of `text` that they point at. Without a text, no line is shown. */
export function drawFrames(
  diagnostics: readonly AnyDiagnostic[],
  text?: string,
  color = false,
): string {
  const paint: Paint = color
    ? (style, words): string => `\x1b[${STYLES[style]}m${words}\x1b[0m`
    : (_style, words): string => words;
  const files = new Set(diagnostics.filter((d) => d.position).map((d) => d.filename));
  const frames = diagnostics.map((d) => frame(d, files.size > 1 ? undefined : text, paint));
  for (const { omitted, severity } of diagnostics) {
    if (omitted) frames.push(`... and ${omitted} more ${severity}${omitted > 1 ? "s" : ""}`);
  }
  return frames.join("\n\n");
}

function frame(diagnostic: AnyDiagnostic, text: string | undefined, paint: Paint): string {
  const { severity, code, message, hint, filename, position, related = [] } = diagnostic;
  const isDrawn = (place: Pick<Diagnostic, "filename" | "position">): boolean =>
    text !== undefined &&
    (place.filename ?? filename) === filename &&
    (place.position?.start.offset ?? Infinity) <= text.length;

  const labels: Label[] = related.filter(isDrawn).map((other) => ({ ...other, style: "margin" }));
  if (position && isDrawn(diagnostic)) labels.push({ position, style: severity });
  labels.sort((a, b) => a.position.start.offset - b.position.start.offset);

  const digits = String(labels.at(-1)?.position.start.line ?? 0).length;
  const margin = (line: number | "", sign: string): string =>
    paint("margin", ` ${String(line).padStart(digits)}${sign}`);

  const rows = [
    paint(severity, `${severity}[${visible(String(code))}]`) +
      paint("message", `: ${visible(message)}`),
  ];
  const place = placeName(filename, position);
  if (place) rows.push(`${margin("", "-->")} ${place}`);
  if (labels.length > 0) rows.push(margin("", " |"));
  for (const label of labels) {
    const spellsOut = code === "invisible-character";
    const { text: line, indent, width } = excerpt(text ?? "", label.position, spellsOut);
    const underline =
      label.message === undefined
        ? "^".repeat(width)
        : `${"-".repeat(width)} ${visible(label.message)}`;
    rows.push(
      `${margin(label.position.start.line, " |")} ${line}`.trimEnd(),
      `${margin("", " |")} ${" ".repeat(indent)}${paint(label.style, underline)}`,
    );
  }
  for (const other of related.filter((other) => !isDrawn(other))) {
    const otherPlace = placeName(other.filename, other.position);
    rows.push(`${margin("", " =")} note: ${visible(other.message)}: ${otherPlace}`);
  }
  if (hint) rows.push(`${margin("", " =")} hint: ${visible(hint)}`);
  return rows.join("\n");
}
