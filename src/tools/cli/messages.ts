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
