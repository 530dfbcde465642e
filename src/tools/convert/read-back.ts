import { deliver } from "../../core/diagnostics/config-error.js";
import {
  isError,
  MOST_KEPT,
  type Diagnostic,
  type Problem,
} from "../../core/diagnostics/diagnostic.js";
import { recoverDocument } from "../../core/semantic/parse.js";
import { commentIn } from "../../core/semantic/warnings/foreign-rules.js";
import { looksForeign } from "../../core/semantic/warnings/foreign-syntax.js";
import { anchorStartIn } from "../../core/semantic/warnings/suspicious-header.js";
import type { Entry, Header } from "../../core/syntax/nodes.js";
import { firstPlace, type Conversion } from "./conversion.js";
import { isContainer, type SourceNode } from "./source-tree.js";

const DIFFERS: Problem = {
  code: "unrepresentable",
  message: "cannot write this: the result would not read back as it is",
  hint: "rename or remove it in the source",
};

/**
 * Reads the result, and compares it with what the source's parser read. A difference or an error is
 * thrown at the source's line. So is a warning of a name that reads as syntax; any other is a note.
 * `warnings` is how many of them to look at.
 */
export function readBack(
  result: string,
  root: SourceNode,
  conversion: Conversion,
  warnings = MOST_KEPT,
): void {
  const { options } = conversion;
  const { children, diagnostics } = recoverDocument(result, options, { warnings });
  // Only a limit leaves no nodes, and its place in the result would mean nothing.
  if (children.length === 0 && diagnostics[0]) conversion.abort(root, diagnostics[0]);
  const written = children.filter((node) => node.type === "entry" || node.type === "header");
  /** The source of each written node that has been compared. */
  const sources: SourceNode[] = [];
  let nextDiagnostic = 0;

  /** A section's entries are written before its subsections, each in the source's order. */
  const compare = (parent: SourceNode, depth: number): void => {
    const sections: SourceNode[] = [];
    for (const source of parent.children) {
      const node = written[sources.length];
      const isEntry = !isContainer(source) || (isList(node) && node.key === source.name);
      if (isEntry) check(source, node?.type === "entry" && holds(node, source), depth);
      else sections.push(source);
    }
    for (const source of sections) {
      const node = written[sources.length];
      check(source, node?.type === "header" && node.title === source.name, depth + 1);
      compare(source, depth + 1);
    }
  };

  const check = (source: SourceNode, isSame: boolean, depth: number): void => {
    const node = written[sources.length];
    sources.push(source);
    if (!isSame || node?.path.length !== depth) conversion.abort(source, DIFFERS);
    for (; isWithin(diagnostics[nextDiagnostic], node); nextDiagnostic++) {
      passOn(diagnostics[nextDiagnostic]!, source, readsAsSyntax(node));
    }
  };

  const passOn = (diagnostic: Diagnostic, source: SourceNode, refusesWarning = false): void => {
    const { code, message, related, omitted } = diagnostic;
    const said = `the ${diagnostic.severity} ${code}: ${message}`;
    if (isError(diagnostic) || refusesWarning) {
      const twin = related && sources[written.findIndex((node) => isWithin(related[0], node))];
      // Entries are written before sections, so the source may have the two in the other order.
      const [first, second] = twin && twin.start > source.start ? [source, twin] : [twin, source];
      const other = first && firstPlace(first);
      conversion.refuse(second, {
        ...DIFFERS,
        message: `cannot write this: the result would get ${said}`,
        other,
      });
    } else {
      const more = omitted ? ` (and ${omitted} more warnings further on)` : "";
      conversion.note(source, `the result gets ${said}${more}`);
    }
  };

  compare(root, 0);
  if (sources.length < written.length) conversion.abort(root, DIFFERS);
  if (diagnostics[nextDiagnostic]) passOn(diagnostics[nextDiagnostic]!, root);
  deliver(conversion.errors.diagnostics());
}

/** Such as the key `//`, or a title that is empty. No fence or anchor can mend a name. */
export function readsAsSyntax(node: Entry | Header): boolean {
  if (node.type === "entry") return looksForeign(node.key, node.fenceStart ? "" : node.value);
  return node.title === "" || anchorStartIn(node.title) >= 0 || commentIn(node.title) >= 0;
}

function isList(node: Entry | Header | undefined): node is Entry {
  return node?.type === "entry" && node.info === "list";
}

function holds(entry: Entry, source: SourceNode): boolean {
  if (entry.key !== source.name) return false;
  if (!isContainer(source)) {
    const isFlag = entry.value === "" && !entry.fenceStart;
    return entry.value === source.text && !isList(entry) && isFlag === (source.kind === "flag");
  }
  const items = entry.value === "" ? [] : entry.value.split("\n");
  const isItem = (item: SourceNode, index: number): boolean =>
    !isContainer(item) && item.text === items[index];
  return (
    source.kind === "array" &&
    items.length === source.children.length &&
    source.children.every(isItem)
  );
}

function isWithin(place: Pick<Diagnostic, "position"> | undefined, node: Entry | Header): boolean {
  return (place?.position?.start.offset ?? Infinity) <= node.position.end.offset;
}
