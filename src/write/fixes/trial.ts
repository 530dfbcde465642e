import type { DiagnosticCode } from "../../core/diagnostics/diagnostic.js";
import type { Entry } from "../../core/syntax/nodes.js";
import { spliced, type Splice } from "../draft.js";
import { FixContext, type PlannedFix } from "./context.js";
import { errorsIn } from "./errors-in.js";

/** What a fix does to flat keys. */
export interface Effect {
  /** How many entries end up in another section. */
  moved: number;
  /** How many keys are new in the lines that it rewrote. */
  renamed: number;
}

/** A splice, and the range that its text has in the result. */
interface Applied {
  fix: PlannedFix;
  splice: Splice;
  start: number;
  end: number;
  /** The latest fix, up to this one, that changes sections. */
  headerFix: PlannedFix | undefined;
}

/** Applies fixes to a copy of a text, to learn what they would do. They must be in file order. */
export class Trial {
  readonly after: FixContext;
  private readonly applied: Applied[] = [];

  constructor(
    private readonly before: FixContext,
    fixes: PlannedFix[],
  ) {
    let growth = 0;
    let headerFix: PlannedFix | undefined;
    for (const fix of fixes) {
      for (const splice of fix.splices) {
        // Two comments share the lone "#" lines between them, and so do their fixes.
        if (splice.start < (this.applied.at(-1)?.splice.end ?? 0)) continue;
        if (fix.changesSections) headerFix = fix;
        const start = splice.start + growth;
        this.applied.push({ fix, splice, start, end: start + splice.text.length, headerFix });
        growth += splice.text.length - (splice.end - splice.start);
      }
    }
    const splices = this.applied.map(({ splice }) => splice);
    this.after = new FixContext(spliced(before.text, splices), before.options);
  }

  /** The fixes that most likely bring errors that the text did not have, with an error's code each. */
  harmfulFixes(): Map<PlannedFix, DiagnosticCode> {
    const old = new Map<string, number>();
    for (const { code, offsets } of errorsIn(this.before)) {
      const id = `${code} ${this.startOfSplice(offsets[0] ?? 0)}`;
      old.set(id, (old.get(id) ?? 0) + 1);
    }
    const harmful = new Map<PlannedFix, DiagnosticCode>();
    for (const { code, offsets } of errorsIn(this.after)) {
      const id = `${code} ${this.offsetBefore(offsets[0] ?? 0)}`;
      const left = old.get(id) ?? 0;
      if (left > 0) old.set(id, left - 1);
      else harmful.set(this.causeOf(offsets), code);
    }
    return harmful;
  }

  effects(): Map<PlannedFix, Effect> {
    const effects = new Map<PlannedFix, Effect>();
    const effectOf = (fix: PlannedFix): Effect =>
      effects.get(fix) ?? effects.set(fix, { moved: 0, renamed: 0 }).get(fix)!;
    for (const node of this.after.nodes) {
      if (node.type !== "entry") continue;
      const [renamer, mover] = [this.renamerOf(node), this.moverOf(node)];
      if (renamer) effectOf(renamer).renamed++;
      if (mover) effectOf(mover).moved++;
    }
    return effects;
  }

  /** The fix that changed the key or the section at one of these places, or else the nearest. */
  private causeOf(offsets: number[]): PlannedFix {
    for (const offset of offsets) {
      const node = this.after.nodes[this.after.indexAt(offset)];
      const latest = this.latestAt(offset);
      const fix = node?.type === "entry" ? (this.renamerOf(node) ?? this.moverOf(node)) : undefined;
      const cause = node?.type === "header" ? latest?.headerFix : fix;
      if (cause) return cause;
    }
    return (this.latestAt(offsets[0] ?? Infinity) ?? this.applied[0]!).fix;
  }

  private renamerOf(entry: Entry): PlannedFix | undefined {
    const { offset } = entry.position.start;
    const latest = this.latestAt(offset);
    // The splice may start within the entry, as one that takes the ":" off a key does.
    const holder =
      latest && offset < latest.end ? latest : this.latestAt(offset + entry.key.length);
    return this.entryBefore(entry)?.key === entry.key ? undefined : holder?.fix;
  }

  private moverOf(entry: Entry): PlannedFix | undefined {
    const path = this.entryBefore(entry)?.path ?? entry.path;
    const stays =
      path.length === entry.path.length && path.every((title, i) => title === entry.path[i]);
    return stays ? undefined : this.latestAt(entry.position.start.offset)?.headerFix;
  }

  private entryBefore({ position }: Entry): Entry | undefined {
    const node = this.before.nodes[this.before.indexAt(this.offsetBefore(position.start.offset))];
    return node?.type === "entry" ? node : undefined;
  }

  /** Where a place in the result came from. New text comes from the start of its splice. */
  private offsetBefore(offset: number): number {
    const latest = this.latestAt(offset);
    if (!latest) return offset;
    return offset < latest.end ? latest.splice.start : latest.splice.end + offset - latest.end;
  }

  /** An offset of the original, moved to the start of the splice that replaces it, if one does. */
  private startOfSplice(offset: number): number {
    const splice = lastWhere(this.applied, ({ splice }) => splice.start <= offset)?.splice;
    return splice && offset < splice.end ? splice.start : offset;
  }

  /** The last splice that starts at or before an offset of the result. */
  private latestAt(offset: number): Applied | undefined {
    return lastWhere(this.applied, ({ start }) => start <= offset);
  }
}

/** `findLast` by bisection, for a test that the first items pass and the rest fail. */
function lastWhere<Item>(items: Item[], test: (item: Item) => boolean): Item | undefined {
  let [low, high] = [0, items.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle]!)) low = middle + 1;
    else high = middle;
  }
  return items[low - 1];
}
