import {
  duplicateAnchor,
  frontMatter,
  levelSkipped,
  limitExceeded,
} from "../diagnostics/messages.js";
import type { Report } from "../diagnostics/report.js";
import type { Limits } from "../source/options.js";
import { type HeaderSyntax } from "../syntax/grammar.js";
import { NameMap } from "./name-map.js";

/** What free text may do and a config file may not. Ordinary Markdown does both. */
export interface AllowedNesting {
  levelSkips?: boolean;
  repeatedAnchors?: boolean;
}

/** Keeps track of the open headers, and checks their levels and anchors. */
export class Nesting {
  /** The open titles. Each header makes a new array, so nodes can share it. */
  path: readonly string[] = [];
  /** Whether the text starts with `---`. Then the next dashes most likely close front matter. */
  opensWithDivider = false;
  private readonly open: HeaderSyntax[] = [];
  private anchors: NameMap<number> | undefined;

  constructor(
    private readonly errors: Report,
    private readonly limits: Limits,
    private readonly allowed?: AllowedNesting,
  ) {}

  enter(header: HeaderSyntax): void {
    const { open } = this;
    const previous = open.at(-1);
    if (header.level > (previous?.level ?? 0) + 1) this.reportSkip(header, previous);
    if (header.anchor && !this.allowed?.repeatedAnchors)
      this.checkAnchor(header.anchor, header.anchorStart!);

    while (open.length > 0 && open[open.length - 1]!.level >= header.level) open.pop();
    if (open.push(header) > this.limits.maxDepth) {
      this.errors.abort(header.start, header.end, limitExceeded("maxDepth", this.limits));
    }
    this.path = open.map(titleOf);
  }

  private reportSkip(header: HeaderSyntax, previous: HeaderSyntax | undefined): void {
    if (this.allowed?.levelSkips) return;
    this.errors.add(header.start, header.end, () => {
      if (this.opensWithDivider && !previous && header.style === "setext") return frontMatter();
      return {
        ...levelSkipped(header, previous?.level ?? 0),
        other: previous && { ...previous, message: `level ${previous.level}` },
      };
    });
  }

  private checkAnchor(id: string, start: number): void {
    const first = (this.anchors ??= new NameMap()).claim(id, start);
    if (first === start) return;
    this.errors.add(start, start + id.length, () => ({
      ...duplicateAnchor(id),
      other: { message: "first used here", start: first, end: first + id.length },
    }));
  }
}

function titleOf(header: HeaderSyntax): string {
  return header.title;
}
