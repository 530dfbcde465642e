import {
  diagnose,
  inFileOrder,
  type Diagnostic,
  type Problem,
} from "../../core/diagnostics/diagnostic.js";
import { markOf } from "../../core/semantic/mark.js";
import { recoverDocument } from "../../core/semantic/parse.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Document, Node } from "../../core/syntax/nodes.js";
import type { Rule } from "../../schema/json-schema/rules.js";
import { Merger } from "../../settings/merger.js";
import { splitter } from "../../settings/paths.js";
import { reportAmbiguous } from "../../settings/report/ambiguous.js";
import { reportDeprecated } from "../../settings/report/deprecated.js";
import { reportViolations } from "../../settings/report/rejections.js";
import { reportUnused } from "../../settings/report/unused.js";
import { emptySettings } from "../../settings/settings.js";
import { typeSettings, type TypedSettings } from "../../settings/typed-settings.js";
import { invalidSchema, TOO_DEEP, type LayerSchema, type SchemaSource } from "./layer-schema.js";

/** A file, checked against the schema that its mark names. `check` and the server both use this. */
export interface CheckedFile {
  document: Document;
  schema: LayerSchema | undefined;
  diagnostics: Diagnostic[];
}

export function checkLayer(
  text: string,
  given: ResolvedOptions,
  schemas: SchemaSource,
): CheckedFile {
  // The warnings go into the document.
  const options = { ...given, onWarning: (): void => {} };
  const document = recoverDocument(text, options);
  const checked = (found: Diagnostic[], schema?: LayerSchema): CheckedFile => ({
    document,
    schema,
    diagnostics: inFileOrder([...document.diagnostics, ...found]),
  });
  const at = ({ position }: Node, problem: Problem): Diagnostic =>
    diagnose(problem, options.filename, position);
  const mark = markOf(document.children);
  // A comment that is still open has swallowed the file, and names nothing.
  const isClosed = !!mark && text.endsWith("-->", mark.comment.position.end.offset);
  if (!isClosed || !mark.argument) {
    const misplaced = document.children.find((n) => n !== mark?.comment && isSchemaComment(n));
    if (!misplaced) return { document, schema: undefined, diagnostics: document.diagnostics };
    const message = "this comment is not on the first line, so its schema is not used";
    return checked([at(misplaced, { ...invalidSchema("misplaced", message), isWarning: true })]);
  }

  const atMark = (problem: Problem): Diagnostic => at(mark.comment, problem);
  const schema = schemas(mark.argument);
  if ("code" in schema) return checked([atMark(schema)]);
  return checked(checkSettings(text, document, schema, options, atMark), schema);
}

function isSchemaComment(node: Node): boolean {
  return node.type === "comment" && /^\s*header-config\s+schema\s*=/.test(node.value);
}

function checkSettings(
  text: string,
  document: Document,
  schema: LayerSchema,
  options: ResolvedOptions,
  atMark: (problem: Problem) => Diagnostic,
): Diagnostic[] {
  // A fence that is still open holds the rest of the file, which is nobody's value.
  const isOpen = document.diagnostics.some(({ code }) => code === "unclosed-fence");
  const last = document.children.at(-1);
  const endsInOpenFence = isOpen && last?.type === "entry" && last.fenceStart;
  const nodes = endsInOpenFence ? document.children.slice(0, -1) : document.children;
  const reached = new Set<Rule>();
  try {
    const settings = typeLayer(text, nodes, schema, options, reached, document.diagnostics);
    reportViolations(settings, schema.root);
    reportUnused(settings);
    reportDeprecated(settings);
    reportAmbiguous(settings);
    const { errors, warnings } = settings;
    const uncheckedParts = schema.uncheckedParts(reached).map(atMark);
    return [...uncheckedParts, ...errors.diagnostics(), ...warnings.diagnostics()];
  } catch (caught) {
    if (!(caught instanceof RangeError)) throw caught;
    return [atMark(TOO_DEEP)];
  }
}

/** As much of one layer's settings as can be made out of its nodes, beside its schema. */
export function typeLayer(
  text: string,
  nodes: Node[],
  schema: LayerSchema | undefined,
  options: ResolvedOptions,
  reached?: Set<Rule>,
  warnings?: Diagnostic[],
): TypedSettings {
  const settings = emptySettings(options);
  const { filename, separator } = options;
  const split = schema && splitter(() => schema.expected, separator);
  try {
    new Merger(settings, { split }).addNodes(nodes, { layer: 0, filename, text, warnings });
  } catch (caught) {
    settings.errors.addCaught(caught);
  }
  // It tells other tools where the schema is, and is no setting.
  settings.root.value.delete("$schema");
  return typeSettings({ ...settings, schema, coerces: true }, { isComplete: false, reached });
}
