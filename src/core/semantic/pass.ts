import {
  inFileOrder,
  MOST_KEPT,
  type Diagnostic,
  type Problem,
} from "../diagnostics/diagnostic.js";
import { Report } from "../diagnostics/report.js";
import { textOf } from "../source/decode.js";
import type { ResolvedOptions, Source } from "../source/options.js";
import { linesWithinLimits } from "../source/size.js";
import { scanConfig, type HeaderSyntax, type Syntax } from "../syntax/grammar.js";
import { isNextLine, type LineCounter } from "../text/line-counter.js";
import { bomLength, type Position } from "../text/position.js";
import { duplicateFinder } from "./duplicates.js";
import { FlatKeys } from "./flat-keys.js";
import { withoutConflicts } from "./merge-conflicts.js";
import { Nesting } from "./nesting.js";
import { reportNuls, reportUnclosed } from "./text-errors.js";
import { Warnings } from "./warnings/index.js";

/** Builds a result from the nodes as they are read. */
export interface Builder {
  /** For an entry, `prefix` is its flat key less its own key. */
  add(node: Syntax, path: readonly string[], prefix: string): void;
  /** `false` means that no flat key has come twice. */
  readonly mayHaveDuplicates: boolean;
}

/** A text to read. Warnings are worked out only if asked for. */
export interface PassInput {
  text: string;
  lines: LineCounter;
  options: ResolvedOptions;
  /** How many warnings to keep, if any. `Infinity` also keeps every error. */
  warnings: number;
}

export function passInput(source: Source, options: ResolvedOptions): PassInput {
  const text = textOf(source, options);
  return {
    text,
    lines: linesWithinLimits(text, options),
    options,
    warnings: options.onWarning ? MOST_KEPT : 0,
  };
}

/** Runs the grammar and the semantic pass, and gives every mistake. Only a limit makes it throw. */
export function analyse(input: PassInput, builder: Builder): Diagnostic[] {
  const { errors, warnings } = new SemanticPass(input, builder).run();
  if (builder.mayHaveDuplicates) errors.list.addAll(duplicatesIn(input));
  return inFileOrder([...errors.diagnostics(), ...(warnings?.diagnostics() ?? [])]);
}

function duplicatesIn(input: PassInput): Diagnostic[] {
  const { lines, options, warnings } = input;
  const rangeOf = (start: number, key: string): Position => lines.range(start, start + key.length);
  const duplicates = duplicateFinder(options, rangeOf, Math.max(warnings, MOST_KEPT));
  const add: Builder["add"] = (node, path, prefix) =>
    node.type === "entry" && duplicates.add(path, prefix, node.key, node.start);
  new SemanticPass({ ...input, warnings: 0 }, { add }).run();
  return duplicates.errors.diagnostics();
}

/** Hands each node from the grammar to the checks that concern it, and then to the builder. */
class SemanticPass {
  private readonly text: string;
  private readonly errors: Report;
  private readonly warnings: Warnings | undefined;
  private readonly flatKeys: FlatKeys;
  private readonly nesting: Nesting;
  /** Where the latest entry without a fence ends. */
  private lineEnd = -1;

  constructor(
    { text, lines, options, warnings }: PassInput,
    private readonly builder: Pick<Builder, "add">,
  ) {
    this.errors = new Report("error", lines, options.filename, Math.max(warnings, MOST_KEPT));
    const report = warnings ? new Report("warning", lines, options.filename, warnings) : undefined;
    this.text = withoutConflicts(text, this.errors, report);
    this.warnings = report && new Warnings(this.text, report);
    this.flatKeys = new FlatKeys(options);
    this.nesting = new Nesting(this.errors, options.limits);
  }

  run(): { errors: Report; warnings: Report | undefined } {
    reportNuls(this.text, this.errors);
    scanConfig(this.text, (node) => this.take(node));
    return { errors: this.errors, warnings: this.warnings?.finish() };
  }

  private take(node: Syntax): void {
    const { errors, nesting, flatKeys } = this;
    if (node.type === "entry") {
      const excess = flatKeys.admit(nesting.path, node.key);
      if (excess) errors.abort(node.start, node.start + node.key.length, excess);
      if (node.fence) reportUnclosed(node.fence, errors);
      else this.lineEnd = node.end;
      this.warnings?.checkEntry(node, nesting.path.length);
    } else if (node.type === "header") {
      this.takeHeader(node);
    } else if (node.type === "fence") {
      errors.add(node.start, node.start + node.marker.length, STRAY_FENCE);
      reportUnclosed(node, errors);
    } else if (node.type === "comment") {
      reportUnclosed(node, errors);
      this.warnings?.checkComment(node);
      if (node.trailing) errors.add(node.trailing.start, node.trailing.end, TEXT_AFTER_COMMENT);
    } else if (node.start <= bomLength(this.text)) {
      nesting.opensWithDivider = true;
    }
    this.builder.add(node, nesting.path, flatKeys.keyPrefix);
  }

  private takeHeader(header: HeaderSyntax): void {
    const { underlineStart, start, end } = header;
    this.nesting.enter(header);
    this.warnings?.checkHeader(header, this.nesting.path.length);
    // Under a run of entries, Markdown's dialects disagree on how many lines make the title.
    if (underlineStart !== null && isNextLine(this.text, this.lineEnd, start)) {
      this.errors.add(underlineStart, end, AMBIGUOUS_UNDERLINE);
    }
  }
}

const STRAY_FENCE: Problem = {
  code: "stray-fence",
  message: "this fence is the value of no key",
  hint: "put a key, alone on its line, above the fence",
};

const TEXT_AFTER_COMMENT: Problem = {
  code: "text-after-comment",
  message: "text follows a comment on its line",
  hint: "move it to a line of its own, or into the comment",
};

const AMBIGUOUS_UNDERLINE: Problem = {
  code: "ambiguous-underline",
  message: "this underline follows several lines, so its title is unclear",
  hint: "for a header, put a blank line above the title; for a divider, put one above this line",
};
