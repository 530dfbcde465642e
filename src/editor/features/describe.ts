import type { Expectation } from "../../schema/expectation.js";

/** What is expected, in a few words, such as `integer`, `"debug" | "info"` or `list of string`. */
export function typeOf(expected: Expectation, depth = 0): string | undefined {
  const words = expected.alternatives.flatMap((one) => {
    if (one.values.length > 0) return one.values.map((value) => JSON.stringify(value));
    return one.types.map((type) => {
      if (type !== "array") return type === "object" ? "section" : type;
      const item = depth < 2 ? typeOf(one.item(Infinity), depth + 1) : undefined;
      return item ? `list of ${item.includes("|") ? `(${item})` : item}` : "list";
    });
  });
  return [...new Set(words)].join(" | ") || undefined;
}

export function descriptionOf(expected: Expectation): string | undefined {
  const texts = [...expected.keyword("description"), ...expected.keyword("title")];
  return texts.find((text) => typeof text === "string");
}
