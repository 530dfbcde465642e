import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { quote } from "../../core/text/quote.js";

export function ambiguousVariable(first: string, second: string): Problem {
  return {
    code: "key-conflict",
    message: `the name matches both ${quote(first)} and ${quote(second)}`,
    hint: "rename one, so that they differ in more than case and punctuation",
  };
}

export function twoVariables(flatKey: string, first: string): Problem {
  return {
    code: "duplicate-key",
    message: `${quote(flatKey)} is also set by ${quote(first)}`,
    hint: "unset one of the variables",
  };
}

/** `failure` is why the file could not be read or decoded. */
export function unreadableSecret(failure: Problem): Problem {
  return {
    code: failure.code,
    message: failure.message,
    hint: "the variable must hold the path of a readable text file",
  };
}

/** `service` is how the names of its variables start, such as `APP`. */
export function serviceLinks(service: string): Problem {
  return {
    code: "unused-setting",
    message: `this and the other variables that Kubernetes sets for the Service ${quote(service.toLowerCase().replaceAll("_", "-"))} are skipped`,
    hint: "set enableServiceLinks: false in the pod's spec, or choose another prefix",
  };
}
