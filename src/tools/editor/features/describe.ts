// What a schema expects, in words and as text to write. `header-config schema` prints the same.
import { isOneLineValue } from "../../../core/syntax/grammar.js";
import { visible } from "../../../core/text/quote.js";
import { CERTAIN } from "../../../schema/json-schema/gather.js";
import type { Expectation } from "../../../schema/typing/expectation.js";
import { markerFor } from "../../../write/node-text.js";

/** Such as `integer`, `"debug" | "info"` or `list of string`. */
export function typeOf(expected: Expectation, depth = 0): string | undefined {
  const { types, values } = expected.allowed;
  const words = types.map((type) => {
    if (type !== "array") return type === "object" ? "section" : type;
    const item = depth < 2 ? typeOf(expected.item(Infinity), depth + 1) : undefined;
    return item ? `list of ${item.includes("|") ? `(${item})` : item}` : "list";
  });
  return (
    [...words, ...Array.from(values, (value) => JSON.stringify(value))].join(" | ") || undefined
  );
}

/** The descriptions that certainly apply. Without any, that of a union's alternatives, if they have just one. */
export function descriptionsOf(expected: Expectation): string[] {
  const textsOf = (keyword: string, certainty?: number): string[] => [
    ...new Set(expected.keyword(keyword, certainty).filter((text) => typeof text === "string")),
  ];
  for (const keyword of ["description", "title"]) {
    const [certain, possible] = [textsOf(keyword, CERTAIN), textsOf(keyword)];
    if (certain.length > 0) return certain;
    if (possible.length === 1) return possible;
  }
  return [];
}

/** The default that certainly applies, or else those of a union's alternatives. */
export function defaultsOf(expected: Expectation): string[] {
  const certain = expected.keyword("default", CERTAIN).slice(0, 1);
  const texts = (certain.length > 0 ? certain : expected.keyword("default")).map((data) => {
    const text = asWritten(data);
    // Quotes show an empty text, outer spaces and line breaks.
    return text !== "" && isOneLineValue(text) ? text : JSON.stringify(data);
  });
  return [...new Set(texts)];
}

export function isDeprecated(expected: Expectation): boolean {
  return expected.keyword("deprecated", CERTAIN).includes(true);
}

/** The allowed scalars that any `const` or `enum` here names, and the two of a boolean. */
export function choicesOf(expected: Expectation): unknown[] {
  const named = expected.rules.flatMap(({ values }) => [...(values ?? [])]);
  if (expected.types.includes("boolean")) named.push(true, false);
  return [...new Set(named)].filter((value) => expected.admits(value));
}

/** The choices for a value, and for its items if it may be a list. */
export function choicesAt(expected: Expectation): unknown[] {
  const ofItems = expected.types.includes("array") ? choicesOf(expected.item(Infinity)) : [];
  return [...choicesOf(expected), ...ofItems];
}

/** Some data as it would be written beside a key. */
export function asWritten(data: unknown): string {
  if (typeof data !== "object" || data === null) return String(data);
  const isPlainList = Array.isArray(data) && data.length > 0 && data.every(isPlainItem);
  return isPlainList ? data.join(", ") : JSON.stringify(data);
}

/** Whether an item reads back from between commas: it has none, and no outer space, bracket or quote. */
export function isPlainItem(item: unknown): boolean {
  return typeof item !== "object" && /^[^\s,[{"'](?:[^,\n]*[^\s,])?$/.test(asWritten(item));
}

/** Whether it is a list of objects. */
export function holdsSections(expected: Expectation): boolean {
  return expected.isList && !expected.item(0).takesValue;
}

/** Any text as code in Markdown. */
export function codeSpan(text: string): string {
  const marker = markerFor(text, "`");
  const gap = marker.length > 1 || text === "" ? " " : "";
  return marker + gap + visible(text) + gap + marker;
}
