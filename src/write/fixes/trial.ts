// Fixes are applied all at once and the result is read once, because a reading for each fix would
// take quadratic time. So what is new in the result must be traced back to the fix that caused it.
import type { DiagnosticCode } from "../../core/diagnostics/diagnostic.js";
import type { Node } from "../../core/syntax/nodes.js";
import { spliced, type Splice } from "../draft.js";
import { FixContext, type PlannedFix } from "./context.js";
import { errorsIn } from "./errors-in.js";

export interface Trial {
  after: FixContext;
  /** One for each node of the result. */
  traces: Trace[];
  /** The fixes that most likely bring errors that the text did not have, with an error's code each. */
  harmful: Map<PlannedFix, DiagnosticCode>;
}

/** Where a node of the result comes from. */
interface Trace {
  /** The index of the node that it was, or that it replaces. */
  source: number;
  /** The last fix at or above it. */
  nearest?: PlannedFix;
  /** The fix that gave an entry another key. */
  renamedBy?: PlannedFix;
  /** The fix that put an entry in another section, or may have done so to a header. */
  movedBy?: PlannedFix;
}

type Step = Splice & { fix: PlannedFix };

/** `fixes` are in file order. */
export function tryFixes(before: FixContext, fixes: PlannedFix[]): Trial {
  const steps: Step[] = [];
  for (const fix of fixes) {
    for (const splice of fix.splices) {
      // Two comments share the lone "#" lines between them, and so do their fixes.
      if (splice.start >= (steps.at(-1)?.end ?? 0)) steps.push({ ...splice, fix });
    }
  }
  const after = new FixContext(spliced(before.text, steps), before.options);
  const traces = tracesOf(after.nodes, before, steps);

  const known = new Set(
    errorsIn(before).map(({ code, offsets }) => `${code} ${before.indexAt(offsets[0] ?? 0)}`),
  );
  const harmful = new Map<PlannedFix, DiagnosticCode>();
  for (const { code, offsets } of errorsIn(after)) {
    const involved = offsets.flatMap((offset) => traces[after.indexAt(offset)] ?? []);
    if (known.has(`${code} ${involved[0]?.source ?? -1}`)) continue;
    const [cause] = involved.flatMap(({ renamedBy, movedBy }) => renamedBy ?? movedBy ?? []);
    harmful.set(cause ?? involved[0]?.nearest ?? fixes[0]!, code);
  }
  return { after, traces, harmful };
}

function tracesOf(nodes: Node[], before: FixContext, steps: Step[]): Trace[] {
  let next = 0;
  let growth = 0;
  let headerFix: PlannedFix | undefined;
  return nodes.map((node) => {
    // A splice may start within a node, as one that takes the ":" off a key does.
    const last = node.position.end.offset - 1;
    for (; next < steps.length && steps[next]!.start + growth <= last; next++) {
      const { start, end, text, fix } = steps[next]!;
      growth += text.length - (end - start);
      if (fix.changesSections) headerFix = fix;
    }
    const step = steps[next - 1];
    const isNewText = step && last - growth < step.end;
    const source = before.indexAt(isNewText ? step.start : last - growth);
    const old = before.nodes[source];
    const trace = { source, nearest: step?.fix };
    if (node.type !== "entry")
      return node.type === "header" ? { ...trace, movedBy: headerFix } : trace;
    if (old?.type !== "entry") return { ...trace, renamedBy: step?.fix };
    const stays =
      old.path.length === node.path.length && old.path.every((title, i) => title === node.path[i]);
    return {
      ...trace,
      renamedBy: old.key === node.key ? undefined : step?.fix,
      movedBy: stays ? undefined : headerFix,
    };
  });
}
