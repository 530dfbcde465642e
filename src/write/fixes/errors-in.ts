import { isError, type DiagnosticCode } from "../../core/diagnostics/diagnostic.js";
import { namespaceOf, type Namespace } from "../../core/semantic/to-namespace.js";
import type { Position } from "../../core/text/position.js";
import type { FixContext } from "./context.js";

/** An error, with the index of its node and, for a clash, of the other one. */
interface NodeError {
  code: DiagnosticCode;
  indexes: number[];
}

/** Every error that reading a text as nested settings would give, however many there are. */
export function errorsIn(context: FixContext): NodeError[] {
  const indexOf = ({ position }: { position?: Position }): number =>
    context.indexAt(position?.start.offset ?? 0);
  const errors = context.diagnostics.filter(isError).map((error): NodeError => {
    const firstSet = error.code === "duplicate-key" ? error.related! : [];
    return { code: error.code, indexes: [error, ...firstSet].map(indexOf) };
  });

  // The parser allows a value and a section one name.
  const addConflicts = ({ entries, namespaces }: Namespace): void => {
    for (const [title, section] of namespaces) {
      const entry = entries.get(title);
      const nodes = entry && [entry, section.headers.at(-1)!];
      if (nodes) errors.push({ code: "key-conflict", indexes: nodes.map(indexOf) });
      addConflicts(section);
    }
  };
  addConflicts(namespaceOf(context.nodes));
  return errors;
}
