import { MarkupKind, type Hover, type Position } from "vscode-languageserver";
import { isObject } from "../../schema/json-schema.js";
import type { Key } from "../../semantic/key.js";
import { Variables } from "../../settings/env/variables.js";
import { visible } from "../../text/quote.js";
import { markerFor } from "../../write/spelling.js";
import type { OpenFile } from "../open-file.js";
import { descriptionOf, typeOf } from "./describe.js";

/** The flat key of an entry or section, and what the schema says of it. */
export function hover(file: OpenFile, position: Position, kind: MarkupKind): Hover | null {
  const { node } = file.around(file.offsetOf(position));
  if (node?.type !== "entry" && node?.type !== "header") return null;
  const parts = node.type === "entry" ? [...node.path, node.key] : node.path;
  const { expected } = file.at(parts);
  const [preset] = expected.keyword("default");
  const type = typeOf(expected);
  const description = descriptionOf(expected);
  const variables = node.type === "entry" ? variablesOf(file, parts) : [];

  const isMarkdown = kind === MarkupKind.Markdown;
  const code = (text: string): string => (isMarkdown ? codeSpan(visible(text)) : visible(text));
  const paragraphs = [
    code(file.settings.flatKey(parts)) + (type ? `: ${code(type)}` : ""),
    description && (isMarkdown ? description.replace(/[!-/:-@[-`{-~]/g, "\\$&") : description),
    preset !== undefined && `Default: ${code(JSON.stringify(preset))}`,
    variables.length > 0 && `Variable: ${variables.map(code).join(" or ")}`,
  ];
  const value = paragraphs.filter(Boolean).join("\n\n");
  return { contents: { kind, value }, range: file.rangeOf(node.position) };
}

/** `header-config schema` notes the prefix and the aliases in the schema. */
function variablesOf({ contract, settings }: OpenFile, parts: readonly string[]): string[] {
  const { "x-env-prefix": prefix, "x-env-aliases": given } = contract?.json ?? {};
  if (!contract || typeof prefix !== "string") return [];
  const isKey = ([, key]: [string, unknown]): boolean =>
    [key].flat().every((part) => typeof part === "string");
  const aliases = Object.fromEntries(Object.entries(isObject(given) ? given : {}).filter(isKey));
  return new Variables(settings, contract.expected, {
    prefix,
    aliases: aliases as Record<string, Key>,
  }).namesFor(parts);
}

function codeSpan(text: string): string {
  const marker = markerFor(text, "`");
  return marker.length > 1 || text === "" ? `${marker} ${text} ${marker}` : marker + text + marker;
}
