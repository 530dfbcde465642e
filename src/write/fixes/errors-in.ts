import { isError, type DiagnosticCode } from "../../core/diagnostics/diagnostic.js";
import { FlatKeys } from "../../core/semantic/flat-keys.js";
import type { FixContext } from "./context.js";

/** An error, with the index of its node and, for a clash, of the other one. */
interface NodeError {
  code: DiagnosticCode;
  indexes: number[];
}

/** Every error that reading a text as nested settings would give, however many there are. */
export function errorsIn(context: FixContext): NodeError[] {
  const others = context.diagnostics
    .filter((diagnostic) => isError(diagnostic) && diagnostic.code !== "duplicate-key")
    .map(({ code, position }) => ({
      code,
      indexes: [context.indexAt(position?.start.offset ?? 0)],
    }));
  return [...others, ...clashesIn(context)];
}

/** The parser keeps only the first hundred duplicates, and allows a value and a section one name. */
function clashesIn({ nodes, options }: FixContext): NodeError[] {
  const clashes: NodeError[] = [];
  const entries = new Map<string, number>();
  const sections = new Map<string, number>();
  for (const [index, node] of nodes.entries()) {
    if (node.type === "header") {
      // No limit bounds a path, but one that is longer than a flat key may be clashes with none.
      const isShort = !new FlatKeys(options).admit(node.path, "");
      if (isShort) sections.set(node.path.join(options.separator), index);
    } else if (node.type === "entry") {
      const flatKey = [...node.path, node.key].join(options.separator);
      const first = entries.get(flatKey);
      if (first === undefined) entries.set(flatKey, index);
      else clashes.push({ code: "duplicate-key", indexes: [index, first] });
    }
  }
  for (const [flatKey, header] of sections) {
    const entry = entries.get(flatKey);
    if (entry !== undefined) clashes.push({ code: "key-conflict", indexes: [entry, header] });
  }
  return clashes;
}
