import type { Position, Range } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { diagnosticsOf } from "../diagnostics/config-error.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { Expectation } from "../schema/expectation.js";
import { narrow } from "../schema/narrow.js";
import { recoverDocument } from "../semantic/parse.js";
import type { Contract } from "../settings/contract.js";
import { isSection, Settings, type Members } from "../settings/settings.js";
import { resolveOptions } from "../source/options.js";
import type { Document, Node } from "../syntax/nodes.js";
import type { Position as Span } from "../text/position.js";
import { indexAt } from "../syntax/position-of.js";
import { checkLayer } from "../schema-file/check-layer.js";
import type { SchemaSource } from "../schema-file/schema-files.js";

/** One version of a text in an editor: what every feature is a function of. */
export class OpenFile {
  readonly options = resolveOptions();
  readonly document: Document;
  readonly contract: Contract | undefined;
  readonly diagnostics: Diagnostic[];
  /** The protocol's lines and columns, which count a byte-order mark. */
  private readonly lines: TextDocument;
  private knownNodes: Node[] | undefined;
  private knownSettings: Settings | undefined;

  constructor(
    readonly uri: string,
    readonly text: string,
    schemas: SchemaSource,
  ) {
    const layer = checkLayer(text, this.options, schemas);
    this.document = layer.document;
    this.contract = layer.contract;
    this.diagnostics = layer.diagnostics;
    this.lines = TextDocument.create(uri, "header-config", 0, text);
  }

  /** The nodes, as if a comment or fence that is still being typed did not swallow the rest. */
  get nodes(): Node[] {
    if (this.knownNodes) return this.knownNodes;
    const open = this.diagnostics.find(({ code }) => code.startsWith("unclosed-"))?.position;
    if (!open) return (this.knownNodes = this.document.children);
    const { text } = this;
    const start = open.start.offset;
    const end = start + text.slice(start).search(/[\r\n]|$/);
    const without = text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
    return (this.knownNodes = recoverDocument(without, this.options).children);
  }

  /** As much of the settings as can be made out. */
  get settings(): Settings {
    if (this.knownSettings) return this.knownSettings;
    const settings = (this.knownSettings = new Settings(this.options));
    try {
      settings.addDocument(
        { ...this.document, children: this.nodes },
        { layer: 0, filename: undefined },
      );
    } catch (caught) {
      diagnosticsOf(caught);
    }
    return settings;
  }

  /** What the schema expects at a path, and the members that the file has there. */
  at(path: readonly string[]): { expected: Expectation; members: Members } {
    let members = this.settings.root.value;
    let expected = narrow(this.contract?.expected ?? Expectation.of(), members);
    for (const name of path) {
      const member = members.get(name);
      const isOpen = !!member && isSection(member);
      members = isOpen ? member.value : new Map<string, never>();
      expected = isOpen ? narrow(expected.member(name), members) : expected.member(name);
    }
    return { expected, members };
  }

  /** The node on the line of `offset`, and the path that is open there. */
  around(offset: number): { node: Node | undefined; path: readonly string[] } {
    const { nodes } = this;
    const { line } = this.lines.positionAt(offset);
    const lineEnd = this.lines.offsetAt({ line, character: this.text.length });
    const index = indexAt(nodes, lineEnd);
    const node = nodes[index];
    const named = nodes.findLast((one, at) => at <= index && "path" in one);
    return {
      node: node && node.position.end.line > line ? node : undefined,
      path: named && "path" in named ? named.path : [],
    };
  }

  offsetOf(position: Position): number {
    return this.lines.offsetAt(position);
  }

  range(start: number, end: number): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  /** What has no place in the text is put at its start. */
  rangeOf(span: Span | undefined): Range {
    return this.range(span?.start.offset ?? 0, span?.end.offset ?? 0);
  }
}
