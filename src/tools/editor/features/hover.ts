import { MarkupKind, type Hover, type Position } from "vscode-languageserver";
import type { Key } from "../../../core/semantic/key.js";
import { visible } from "../../../core/text/quote.js";
import { entriesIn } from "../../../schema/json-schema/json-schema.js";
import { Variables } from "../../../settings/env/variables.js";
import { hasUseFor } from "../../../settings/paths.js";
import { shownKey } from "../../../settings/secrets/secrets.js";
import { findWritten, type OpenFile } from "../open-file.js";
import { codeSpan, defaultsOf, descriptionsOf, isDeprecated, typeOf } from "./describe.js";

/** The flat key of an entry or section, and what the schema says of it. */
export function hover(file: OpenFile, position: Position, kind: MarkupKind): Hover | null {
  const node = file.namedAt(position);
  if (!node) return null;
  const path = node.type === "entry" ? [...node.path, node.key] : node.path;
  const { parts, expected, typed } = findWritten(file.settings, path);
  const ofValue = typed?.settled() ?? expected;
  const defaults = defaultsOf(expected);
  const type = typeOf(expected);
  const variables = node.type === "entry" ? variablesOf(file, parts) : [];

  const isMarkdown = kind === MarkupKind.Markdown;
  const code = (text: string): string => (isMarkdown ? codeSpan : visible)(text);
  const prose = (text: string): string =>
    isMarkdown ? text.replace(/[!-/:-@[-`{-~]/g, "\\$&") : text;
  const paragraphs = [
    code(shownKey(file.settings, path)) + (type ? `: ${code(type)}` : ""),
    isDeprecated(ofValue) && "Deprecated.",
    ...descriptionsOf(ofValue).map(prose),
    defaults.length > 0 && `Default: ${defaults.map(code).join(" or ")}`,
    variables.length > 0 && `Variable: ${variables.map(code).join(" or ")}`,
  ];
  const value = paragraphs.filter(Boolean).join("\n\n");
  return { contents: { kind, value }, range: file.rangeOf(node.position) };
}

/** `header-config schema` notes the prefix and the aliases in the schema. */
function variablesOf({ schema, settings }: OpenFile, parts: readonly string[]): string[] {
  const { "x-env-prefix": prefix, "x-env-aliases": given } = schema?.json ?? {};
  if (!schema || typeof prefix !== "string" || !hasUseFor(parts, schema.expected)) return [];
  const isKey = (alias: [string, unknown]): alias is [string, Key] =>
    [alias[1]].flat().every((part) => typeof part === "string");
  const aliases = Object.fromEntries(entriesIn(given).filter(isKey));
  return new Variables(settings, schema.expected, { prefix, aliases }).namesFor(parts);
}
