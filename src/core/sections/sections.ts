import { deliver } from "../diagnostics/config-error.js";
import { Report } from "../diagnostics/report.js";
import { Nesting, type AllowedNesting } from "../semantic/nesting.js";
import { reportNuls, reportUnclosed } from "../semantic/text-errors.js";
import { checkOptional } from "../source/arguments.js";
import { textOf } from "../source/decode.js";
import {
  resolveOptions,
  type Options,
  type ResolvedOptions,
  type Source,
} from "../source/options.js";
import { linesWithinLimits } from "../source/size.js";
import { scanFreeText } from "../syntax/grammar.js";
import type { Header } from "../syntax/nodes.js";
import { headerNode } from "../syntax/tree-builder.js";
import { bomLength, type Position } from "../text/position.js";

/** A header and the free text below it, up to the next header of any level. */
export interface Section {
  path: readonly string[];
  /** `null` for the text before the first header. */
  header: Header | null;
  content: string;
  /** The range of `content`. */
  position: Position;
}

/**
 * Splits free text, such as Markdown or a dialogue script, at its headers. The first element is
 * always the text before any header.
 * @throws {ConfigError} on a skipped level, a repeated anchor, or an unclosed fence or comment.
 */
export function sections(
  source: Source,
  options?: Options & { allowLevelSkips?: boolean },
): Section[] {
  const resolved = resolveOptions(options);
  checkOptional("options.allowLevelSkips", options?.allowLevelSkips, "boolean");
  const allowed = { levelSkips: options?.allowLevelSkips };
  return splitAtHeaders(textOf(source, resolved), resolved, allowed);
}

export function splitAtHeaders(
  text: string,
  options: ResolvedOptions,
  allowed: AllowedNesting,
): Section[] {
  const lines = linesWithinLimits(text, options);
  const errors = new Report("error", lines, options.filename);
  const nesting = new Nesting(errors, options.limits, allowed);
  const found: Section[] = [];
  let header: Header | null = null;
  let start = bomLength(text);

  const endSection = (end: number): void => {
    const position = lines.range(start, end);
    found.push({ path: nesting.path, header, content: text.slice(start, end), position });
  };

  reportNuls(text, errors);
  scanFreeText(text, (node, next) => {
    if (node.type !== "header") return reportUnclosed(node, errors);
    endSection(node.start);
    nesting.enter(node);
    header = headerNode(node, nesting.path, lines.range(node.start, node.end));
    start = next;
  });
  deliver(errors.diagnostics());
  endSection(text.length);
  return found;
}
