import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { nearest } from "../../core/text/nearest.js";
import { quote } from "../../core/text/quote.js";

/** `names` are the flat names that do exist. */
export function notFound(
  kind: "key" | "section",
  name: string,
  names: string[],
  separator: string,
): Problem {
  const suggestion = nearest(name, names) ?? names.find((n) => n.endsWith(separator + name));
  return {
    code: "not-found",
    message: `there is no ${kind} ${quote(name)}`,
    hint:
      suggestion === undefined || suggestion === name
        ? undefined
        : `did you mean ${quote(suggestion)}?`,
  };
}

export function addedNearMiss(added: string, existing: string): Problem {
  return {
    code: "unused-setting",
    message: `${quote(added)} is new, and is added beside ${quote(existing)}`,
    hint: `if you meant ${quote(existing)}, remove the new one`,
  };
}
