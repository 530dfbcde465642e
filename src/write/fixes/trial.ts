// Applies fixes, reads the result, and compares its errors with those that the text had. A reading for
// each fix would take quadratic time, so all go in at once, and a new error is traced back to its fix.
import type { DiagnosticCode } from "../../core/diagnostics/diagnostic.js";
import type { Entry, Node } from "../../core/syntax/nodes.js";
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

/** What the fixes did to a node of the result. */
interface Trace {
  /** The index of the node that it was, or that it replaces. */
  oldIndex: number;
  /** The last fix in it or above it. */
  lastFix?: PlannedFix;
  /** The fix that gave an entry another key, as that of `a=1` does. */
  renamedBy?: PlannedFix;
  /** The fix that put an entry in another section, as that of `[db]` does. */
  movedBy?: PlannedFix;
}

type FixSplice = Splice & { fix: PlannedFix };

/** `fixes` are in file order. */
export function tryFixes(before: FixContext, fixes: PlannedFix[]): Trial {
  const splices: FixSplice[] = [];
  for (const fix of fixes) {
    for (const splice of fix.splices) {
      // The fixes of two comments both remove a lone "#" between them, and one is enough.
      if (splice.start >= (splices.at(-1)?.end ?? 0)) splices.push({ ...splice, fix });
    }
  }
  const after = new FixContext(spliced(before.text, splices), before.options);
  const traces = tracesOf(after.nodes, before, splices);

  // Offsets shift, so an error is known by its code and the index that its node had before.
  const oldErrors = new Set(errorsIn(before).map(({ code, indexes }) => `${code} ${indexes[0]}`));
  const harmful = new Map<PlannedFix, DiagnosticCode>();
  for (const { code, indexes } of errorsIn(after)) {
    const [own, other] = indexes.map((index) => traces[index]);
    if (oldErrors.has(`${code} ${own?.oldIndex ?? -1}`)) continue;
    // Of two keys that clash, the one that a fix has changed is to blame. Failing that, the nearest
    // fix is left out, and the next trial shows whether that helped.
    const cause = own?.renamedBy ?? own?.movedBy ?? other?.renamedBy ?? other?.movedBy;
    harmful.set(cause ?? own?.lastFix ?? fixes[0]!, code);
  }
  return { after, traces, harmful };
}

/** Goes through the nodes of the result, and through the splices beside them. */
function tracesOf(nodes: Node[], before: FixContext, splices: FixSplice[]): Trace[] {
  let passed = 0;
  /** How much longer the passed splices have made the text. */
  let growth = 0;
  let lastHeaderFix: PlannedFix | undefined;
  return nodes.map((node) => {
    // A node is traced by its last character, since a splice may start within it, as in `key: 1`.
    const offset = node.position.end.offset - 1;
    while (passed < splices.length && splices[passed]!.start + growth <= offset) {
      const { start, end, text, fix } = splices[passed++]!;
      growth += text.length - (end - start);
      if (fix.changesSections) lastHeaderFix = fix;
    }
    const splice = splices[passed - 1];
    const isNewText = splice && offset - growth < splice.end;
    const oldIndex = before.indexAt(isNewText ? splice.start : offset - growth);
    const old = before.nodes[oldIndex];

    const trace: Trace = { oldIndex, lastFix: splice?.fix };
    // The paths of headers are not compared, since no limit bounds them. Any may have moved.
    if (node.type === "header") trace.movedBy = lastHeaderFix;
    if (node.type !== "entry") return trace;
    if (old?.type !== "entry" || old.key !== node.key) trace.renamedBy = splice?.fix;
    if (old?.type === "entry" && !isInSameSection(old, node)) trace.movedBy = lastHeaderFix;
    return trace;
  });
}

function isInSameSection(a: Entry, b: Entry): boolean {
  return a.path.length === b.path.length && a.path.every((title, i) => title === b.path[i]);
}
