import type { Diagnostic } from "../diagnostics/diagnostic.js";
import {
  ambiguousUnderline,
  strayFence,
  textAfterComment,
} from "../diagnostics/messages/reading.js";
import { Report } from "../diagnostics/report.js";
import { scanConfig } from "../syntax/grammar.js";
import type { LineCounter } from "../text/line-counter.js";
import type { ConfigListener, FenceSyntax, HeaderSyntax } from "../syntax/listener.js";
import type { ResolvedOptions } from "../source/options.js";
import type { TreeBuilder } from "../syntax/tree-builder.js";
import { FlatKeys } from "./flat-keys.js";
import { checkEntryHabits } from "./foreign-syntax.js";
import { HeaderWarnings } from "./header-warnings.js";
import type { KeyCollector } from "./key-collectors.js";
import { Nesting } from "./nesting.js";
import { reportNuls, reportUnclosedComment, reportUnclosedFence } from "./text-errors.js";

/** Who is told what is read. Warnings are worked out only if asked for. */
interface Consumers {
  keys: KeyCollector;
  tree?: TreeBuilder;
  warnings: boolean;
}

/**
 * Runs the grammar and the semantic pass over a text. It finds every mistake but duplicate keys,
 * which are left to `consumers.keys`. Only a limit makes it throw.
 */
export function analyse(
  text: string,
  lines: LineCounter,
  options: ResolvedOptions,
  consumers: Consumers,
): { errors: Diagnostic[]; warnings: Diagnostic[] } {
  const { keys, tree } = consumers;
  const errors = new Report("error", lines, options.filename);
  const warnings = consumers.warnings ? new Report("warning", lines, options.filename) : undefined;
  reportNuls(text, errors);
  scanConfig(text, { listener: new SemanticPass(text, options, errors, warnings, keys, tree) });
  return { errors: errors.diagnostics(), warnings: warnings?.diagnostics() ?? [] };
}

/** Hands each node from the grammar to the checks that concern it. */
class SemanticPass implements ConfigListener {
  private readonly flatKeys: FlatKeys;
  private readonly nesting: Nesting;
  private readonly headerWarnings: HeaderWarnings | undefined;

  constructor(
    private readonly text: string,
    options: ResolvedOptions,
    private readonly errors: Report,
    private readonly warnings: Report | undefined,
    private readonly keys: KeyCollector,
    private readonly tree: TreeBuilder | undefined,
  ) {
    this.flatKeys = new FlatKeys(options);
    this.nesting = new Nesting(errors, options.limits);
    this.headerWarnings = warnings && new HeaderWarnings(warnings);
  }

  header(header: HeaderSyntax): void {
    this.nesting.enter(header);
    const { path } = this.nesting;
    this.headerWarnings?.check(header, path.length);
    this.tree?.header(header, path);
  }

  ambiguousHeader(header: HeaderSyntax): void {
    this.header(header);
    this.errors.add(header.underline!, header.end, ambiguousUnderline);
  }

  entry(key: string, start: number, value: string, valueStart: number): void {
    const { path } = this.nesting;
    const end = value === "" ? start + key.length : valueStart + value.length;
    this.collect(key, value, start);
    if (this.warnings) checkEntryHabits(key, value, start, end, this.warnings);
    this.tree?.entry(key, value, path, start, end);
  }

  fencedEntry(key: string, start: number, fence: FenceSyntax): void {
    const { path } = this.nesting;
    const value = fence.lines.join("\n");
    this.collect(key, value, start);
    if (fence.end === null) reportUnclosedFence(fence, this.errors);
    if (this.warnings) checkEntryHabits(key, "", start, start + key.length, this.warnings);
    this.tree?.fencedEntry(key, value, path, start, fence.start, fence.end ?? this.endOfText());
  }

  strayFence(fence: FenceSyntax): void {
    this.errors.add(fence.start, fence.start + fence.marker.length, strayFence);
    if (fence.end === null) reportUnclosedFence(fence, this.errors);
  }

  comment(value: string, start: number, end: number | null): void {
    if (end === null) reportUnclosedComment(start, this.errors);
    this.tree?.comment(value, start, end ?? this.endOfText());
  }

  textAfterComment(start: number, end: number): void {
    this.errors.add(start, end, textAfterComment);
  }

  divider(start: number, end: number): void {
    this.tree?.divider(start, end);
  }

  private collect(key: string, value: string, start: number): void {
    const excess = this.flatKeys.admit(this.nesting.path, key);
    if (excess) this.errors.abort(start, start + key.length, excess);
    this.keys.add(this.flatKeys.prefix, key, value);
  }

  /** Where a node ends that is never closed. */
  private endOfText(): number {
    return this.text.trimEnd().length;
  }
}
