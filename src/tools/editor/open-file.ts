import type { Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { recoverDocument } from "../../core/semantic/parse.js";
import { resolveOptions } from "../../core/source/options.js";
import type { Entry, Header, Node } from "../../core/syntax/nodes.js";
import { indexAt } from "../../core/syntax/position-of.js";
import type { Position as SourcePosition } from "../../core/text/position.js";
import { partsOfName } from "../../settings/paths.js";
import { findAt, type Found, type TypedSettings } from "../../settings/typed-settings.js";
import type { Splice } from "../../write/draft.js";
import { FixContext } from "../../write/fixes/context.js";
import { checkLayer, typeLayer } from "../schema-comment/check-layer.js";
import type { LayerSchema, SchemaSource } from "../schema-comment/layer-schema.js";

/** `findAt` for titles and keys as they are written, of which one such as `Db:host` has two `parts`. */
export function findWritten(
  settings: TypedSettings,
  names: readonly string[],
): Found & { parts: string[] } {
  const { separator } = settings.options;
  const parts: string[] = [];
  for (const name of names) {
    parts.push(...partsOfName(name, findAt(settings, parts).expected, separator));
  }
  return { ...findAt(settings, parts), parts };
}

/** One version of a text in an editor: what every feature is a function of. */
export class OpenFile extends FixContext {
  readonly schema: LayerSchema | undefined;
  /** The text's own diagnostics, and the schema's. */
  readonly allDiagnostics: Diagnostic[];
  /** The protocol's lines and columns, which count a byte-order mark. */
  private readonly lines: TextDocument;
  private knownNodes: Node[] | undefined;
  private knownSettings: TypedSettings | undefined;

  constructor(
    readonly uri: string,
    text: string,
    schemas: SchemaSource,
  ) {
    const options = resolveOptions();
    const { document, schema, diagnostics } = checkLayer(text, options, schemas);
    super(text, options, document);
    this.schema = schema;
    this.allDiagnostics = diagnostics;
    this.lines = TextDocument.create(uri, "header-config", 0, text);
  }

  /** The nodes, as if a comment or fence that is still being typed did not swallow the rest. */
  get repairedNodes(): Node[] {
    if (this.knownNodes) return this.knownNodes;
    const open = this.diagnostics.find(({ code }) => code.startsWith("unclosed-"))?.position;
    if (!open) return (this.knownNodes = this.nodes);
    const { text } = this;
    const start = open.start.offset;
    const end = this.lineEnd(start);
    const without = text.slice(0, start) + " ".repeat(end - start) + text.slice(end);
    return (this.knownNodes = recoverDocument(without, this.options).children);
  }

  /** As much of the settings as can be made out. */
  get settings(): TypedSettings {
    return (this.knownSettings ??= this.settingsWithout(undefined));
  }

  /** The settings without the entry that is being typed, so that it settles no union. */
  settingsWithout(entry: Node | undefined): TypedSettings {
    const nodes = this.repairedNodes.filter((node) => node !== entry);
    return typeLayer(this.text, nodes, this.schema, this.options);
  }

  /** The node on the line of `offset`, and the path that is open there. */
  around(offset: number): { node: Node | undefined; path: readonly string[] } {
    const nodes = this.repairedNodes;
    // The protocol counts lines from 0, and nodes from 1.
    const line = this.lines.positionAt(offset).line + 1;
    const index = indexAt(nodes, this.lineAt(offset).end);
    const node = nodes[index];
    const named = nodes.findLast((one, at) => at <= index && "path" in one);
    return {
      node: node && node.position.end.line >= line ? node : undefined,
      path: named && "path" in named ? named.path : [],
    };
  }

  /** The entry or header on the line of `position`. */
  namedAt(position: Position): Entry | Header | undefined {
    const { node } = this.around(this.offsetOf(position));
    return node?.type === "entry" || node?.type === "header" ? node : undefined;
  }

  /** The offsets of the line of `offset`, without its line ending. */
  lineAt(offset: number): { start: number; end: number } {
    const { line } = this.lines.positionAt(offset);
    const at = (character: number): number => this.lines.offsetAt({ line, character });
    return { start: at(0), end: at(this.text.length) };
  }

  offsetOf(position: Position): number {
    return this.lines.offsetAt(position);
  }

  range(start: number, end: number): Range {
    return { start: this.lines.positionAt(start), end: this.lines.positionAt(end) };
  }

  editsOf(splices: Splice[]): TextEdit[] {
    return splices.map(({ start, end, text }) => ({
      range: this.range(start, end),
      newText: text,
    }));
  }

  /** What has no place in the text is put at its start. */
  rangeOf(position: SourcePosition | undefined): Range {
    return this.range(position?.start.offset ?? 0, position?.end.offset ?? 0);
  }
}
