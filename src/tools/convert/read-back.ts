import { deliver } from "../../core/diagnostics/config-error.js";
import { MOST_KEPT, type Diagnostic, type Problem } from "../../core/diagnostics/diagnostic.js";
import { recoverDocument } from "../../core/semantic/parse.js";
import type { Entry, Header } from "../../core/syntax/nodes.js";
import type { Conversion } from "./conversion.js";
import { isContainer, type SourceNode } from "./source-tree.js";

const DIFFERS: Problem = {
  code: "unrepresentable",
  message: "cannot write this: the result would not read back as it is",
  hint: "rename or remove it in the source",
};

function drawing({ code, message }: Diagnostic): Problem {
  return { ...DIFFERS, message: `cannot write this: the result would draw ${code}: ${message}` };
}

/**
 * Reads the result, and compares it with what the source's parser read. A difference, an error or
 * a warning is thrown as an error at the source's line.
 */
export function readBack(result: string, root: SourceNode, conversion: Conversion): void {
  const { options } = conversion;
  const { children, diagnostics } = recoverDocument(result, options, { warnings: MOST_KEPT });
  // Only a limit leaves no nodes, and its place in the result would mean nothing.
  if (children.length === 0 && diagnostics[0]) conversion.abort(root, diagnostics[0]);
  const written = children.filter((node) => node.type === "entry" || node.type === "header");
  let next = 0;
  let nextDiagnostic = 0;

  /** A section's entries are written before its subsections, each in the source's order. */
  const compare = (parent: SourceNode, depth: number): void => {
    const sections: SourceNode[] = [];
    for (const source of parent.children) {
      const node = written[next];
      const isEntry = !isContainer(source) || (isList(node) && node.key === source.name);
      if (isEntry) check(source, node?.type === "entry" && holds(node, source), depth);
      else sections.push(source);
    }
    for (const source of sections) {
      const node = written[next];
      check(source, node?.type === "header" && node.title === source.name, depth + 1);
      compare(source, depth + 1);
    }
  };

  const check = (source: SourceNode, isSame: boolean, depth: number): void => {
    const node = written[next++];
    if (!isSame || node?.path.length !== depth) conversion.abort(source, DIFFERS);
    for (; isWithin(diagnostics[nextDiagnostic], node); nextDiagnostic++) {
      conversion.refuse(source, drawing(diagnostics[nextDiagnostic]!));
    }
  };

  compare(root, 0);
  if (next < written.length) conversion.abort(root, DIFFERS);
  if (diagnostics[nextDiagnostic]) conversion.refuse(root, drawing(diagnostics[nextDiagnostic]!));
  deliver(conversion.errors.diagnostics());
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

function isWithin(diagnostic: Diagnostic | undefined, node: Entry | Header): boolean {
  return (diagnostic?.position?.start.offset ?? Infinity) <= node.position.end.offset;
}
