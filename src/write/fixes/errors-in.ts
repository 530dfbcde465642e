import { isError, type DiagnosticCode } from "../../core/diagnostics/diagnostic.js";
import { FlatKeys } from "../../core/semantic/flat-keys.js";
import type { FixContext } from "./context.js";

/** An error, and the offsets of the places that are involved in it, its own first. */
interface ErrorPlaces {
  code: DiagnosticCode;
  offsets: number[];
}

/** Every error that reading a text as nested settings would give, however many there are. */
export function errorsIn(context: FixContext): ErrorPlaces[] {
  const others = context.diagnostics
    .filter((diagnostic) => isError(diagnostic) && diagnostic.code !== "duplicate-key")
    .map(({ code, position }) => ({ code, offsets: position ? [position.start.offset] : [] }));
  return [...others, ...clashesIn(context)];
}

/** The parser keeps only the first hundred duplicates, and allows a value and a section one name. */
function clashesIn({ nodes, options }: FixContext): ErrorPlaces[] {
  const clashes: ErrorPlaces[] = [];
  const flatKeys = new FlatKeys(options);
  const entries = new Map<string, number>();
  const sections = new Map<string, number>();
  for (const node of nodes) {
    const { offset } = node.position.start;
    if (node.type === "header") {
      const isShort = !new FlatKeys(options).admit(node.path, "");
      if (isShort) sections.set(node.path.join(options.separator), offset);
    } else if (node.type === "entry") {
      flatKeys.admit(node.path, node.key);
      const flatKey = flatKeys.keyPrefix + node.key;
      const first = entries.get(flatKey);
      if (first === undefined) entries.set(flatKey, offset);
      else clashes.push({ code: "duplicate-key", offsets: [offset, first] });
    }
  }
  for (const [flatKey, header] of sections) {
    const entry = entries.get(flatKey);
    if (entry !== undefined) clashes.push({ code: "key-conflict", offsets: [entry, header] });
  }
  return clashes;
}
