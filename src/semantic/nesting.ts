import { duplicateAnchor, levelSkipped, limitExceeded } from "../diagnostics/messages/reading.js";
import type { Report } from "../diagnostics/report.js";
import type { HeaderSyntax, Token } from "../syntax/listener.js";
import type { Limits } from "../source/options.js";
import { NameMap } from "./name-map.js";

/** Which checks apply. Markdown at large obeys neither. */
export interface Rules {
  singleSteps: boolean;
  uniqueAnchors: boolean;
}

/** Keeps track of the open headers, and checks their levels and anchors. */
export class Nesting {
  /** The open titles. Each header makes a new array, so nodes can share it. */
  path: readonly string[] = [];
  private readonly open: HeaderSyntax[] = [];
  private readonly anchors = new NameMap<Token>();

  constructor(
    private readonly errors: Report,
    private readonly limits: Limits,
    private readonly rules: Rules = { singleSteps: true, uniqueAnchors: true },
  ) {}

  enter(header: HeaderSyntax): void {
    const { open } = this;
    const previous = open.at(-1);
    if (header.level > (previous?.level ?? 0) + 1) this.reportSkip(header, previous);
    if (header.anchor && this.rules.uniqueAnchors) this.checkAnchor(header.anchor);

    while (open.length > 0 && open[open.length - 1]!.level >= header.level) open.pop();
    if (open.push(header) > this.limits.maxDepth) {
      this.errors.abort(header.start, header.end, limitExceeded("maxDepth", this.limits));
    }
    this.path = open.map(titleOf);
  }

  private reportSkip(header: HeaderSyntax, previous: HeaderSyntax | undefined): void {
    if (!this.rules.singleSteps) return;
    this.errors.add(header.start, header.end, () => ({
      ...levelSkipped(header, previous?.level ?? 0),
      earlier: previous && { ...previous, message: `level ${previous.level}` },
    }));
  }

  private checkAnchor(anchor: Token): void {
    const { text, start } = anchor;
    const first = this.anchors.claim(text, anchor);
    if (first === anchor) return;
    this.errors.add(start, start + text.length, () => ({
      ...duplicateAnchor(text),
      earlier: { message: "first used here", start: first.start, end: first.start + text.length },
    }));
  }
}

function titleOf(header: HeaderSyntax): string {
  return header.title.text;
}
