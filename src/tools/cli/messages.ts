import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { quote } from "../../core/text/quote.js";

export function invalidVariableName(flatKey: string): Problem {
  return {
    code: "unrepresentable",
    message: `${quote(flatKey)} would be a variable whose name starts with a digit`,
    hint: "add a --prefix that starts with a letter, or rename the key",
  };
}

export function reservedVariableName(flatKey: string, name: string): Problem {
  return {
    code: "unrepresentable",
    message: `${quote(flatKey)} would be ${quote(name)}, which a shell acts on`,
    hint: "add a --prefix, or rename the key",
  };
}

export function sharedVariableName(flatKey: string, first: string): Problem {
  return {
    code: "key-conflict",
    message: `${quote(flatKey)} and ${quote(first)} would be the same variable`,
    hint: "rename one, so that they differ in more than case and punctuation",
  };
}

export function pathsTooLong(): Problem {
  return {
    code: "limit-exceeded",
    message: "the paths of the headers are too long to print as JSON",
    hint: "use the outline command, which prints each title once",
  };
}

const MISREADINGS = {
  flag: [
    "has no value, so it is a flag, which as a boolean is true",
    'if that is not meant, give it a value, or remove it with "unset"',
  ],
  list: [
    "is in a fence, where each line is one item, commas and all",
    "for several items, give each its own line: printf 'a\\nb\\n' | header-config set FILE KEY -",
  ],
  json: [
    'is in a fence marked "json", but is no JSON array or object',
    'give JSON, such as ["a", "b"]',
  ],
  string: [
    "stays in its fence, so it is a string",
    'if that is not meant, "unset" it and set it again',
  ],
} as const;

export type Misreading = keyof typeof MISREADINGS;

export function misreadValue(flatKey: string, kind: Misreading): Problem {
  const [message, hint] = MISREADINGS[kind];
  return { code: "ambiguous-value", message: `${quote(flatKey)} ${message}`, hint };
}

/** `other` is the name that exists, and `meant` the whole key that it suggests. */
export function addedNearMiss(
  added: readonly string[],
  { meant, other }: { meant: readonly string[]; other: readonly string[] },
  separator: string,
): Problem {
  // Where only a title differs, the message names the two sections.
  const end =
    added.length === meant.length
      ? added.findLastIndex((name, index) => name !== meant[index]) + 1
      : undefined;
  const [ours, theirs] = [added, other].map((path) => quote(path.slice(0, end).join(separator)));
  return {
    code: "unused-setting",
    message: `${ours} is new, and is added beside ${theirs}`,
    hint: `did you mean ${quote(meant.join(separator))}? If so, remove the new one`,
  };
}
