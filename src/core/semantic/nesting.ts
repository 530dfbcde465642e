import type { Problem } from "../diagnostics/diagnostic.js";
import type { Report } from "../diagnostics/report.js";
import type { Limits } from "../source/options.js";
import { limitExceeded } from "../source/size.js";
import type { HeaderSyntax } from "../syntax/grammar.js";
import { quote } from "../text/quote.js";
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
      if (this.opensWithDivider && !previous && header.style === "setext") return FRONT_MATTER;
      const problem = levelSkipped(header, previous?.level ?? 0);
      if (this.allowed) problem.hint += '; to accept such a text, set "allowLevelSkips"';
      return {
        ...problem,
        other: previous && { ...previous, message: `level ${previous.level}` },
      };
    });
  }

  private checkAnchor(id: string, start: number): void {
    const first = (this.anchors ??= new NameMap()).claim(id, start);
    if (first === start) return;
    this.errors.add(start, start + id.length, () => ({
      code: "duplicate-anchor",
      message: `the anchor ${quote(id)} is used twice`,
      hint: "give one of the headers another anchor",
      other: { message: "first used here", start: first, end: first + id.length },
    }));
  }
}

function titleOf(header: HeaderSyntax): string {
  return header.title;
}

const FRONT_MATTER: Problem = {
  code: "level-skipped",
  message: "front matter is read as entries and a level 2 header",
  hint: "remove it, or put it in <!-- ... -->",
};

/** The title is not quoted: above an underline, it may be an entry that was never meant as one. */
export function levelSkipped({ level, style }: HeaderSyntax, previous: number): Problem {
  return {
    code: "level-skipped",
    message:
      previous === 0
        ? `the first header is level ${level}, but must be level 1`
        : `a level ${level} header follows a level ${previous} header`,
    hint:
      style === "setext"
        ? 'underline it with "=", or, if the dashes are a divider, put a blank line above them'
        : `give it ${previous ? `${previous + 1} hashes` : "one hash"}, or add the missing ${level - previous > 2 ? "levels" : "level"} above it`,
  };
}
