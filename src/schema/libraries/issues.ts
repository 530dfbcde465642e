import type { StandardSchemaV1 } from "@standard-schema/spec";
import { listIn } from "../json-schema/json-schema.js";

/** What a schema found wrong, whichever library it is from. */
export interface Issue {
  path: string[];
  /** `unknown` is a name that should not be there, and `name` one that is spelled wrongly. */
  about: "value" | "name" | "unknown";
  /** The library's or the author's words, which may quote values. */
  message: string;
  /** The rejected input, which a transform may have made, where the library gives it. */
  inputs: string[];
  /** Whether a number, boolean, list or null was expected, and a string was given. */
  wantsConversion: boolean;
}

/** Standard Schema has only a message and a path, so the rest is in the libraries' own fields. */
type LibraryIssue = StandardSchemaV1.Issue & Partial<Record<string, unknown>>;

const OTHER_TYPE = /^(?:\S+ must be )?\(?(?:an? )?(?:number|int|boolean|array|tuple|null)/i;

export function readIssue(given: StandardSchemaV1.Issue): Issue[] {
  const issue = given as LibraryIssue;
  const segments = Array.from(issue.path ?? []);
  const path = segments.map((step) => String(typeof step === "object" ? step.key : step));
  const inputs = [issue.input, issue.data].filter((x) => /string|number/.test(typeof x));
  const plain: Issue = {
    path,
    about: aspectOf(issue, segments.at(-1)),
    message: String(issue.message),
    inputs: inputs.map(String),
    wantsConversion: wantsConversion(issue),
  };
  if (issue.code !== "unrecognized_keys" || !Array.isArray(issue.keys)) return [plain];
  // Zod names all of an object's unknown keys in one issue.
  return issue.keys.map((key) => ({ ...plain, path: [...path, String(key)], about: "unknown" }));
}

function aspectOf({ code, expected }: LibraryIssue, lastStep: unknown): Issue["about"] {
  const isValibotKey = (lastStep as { origin?: unknown } | undefined)?.origin === "key";
  const isArkTypeUnknown = expected === "removed";
  if (isArkTypeUnknown || (isValibotKey && expected === "never")) return "unknown";
  return isValibotKey || code === "invalid_key" ? "name" : "value";
}

function wantsConversion(issue: LibraryIssue): boolean {
  if (issue.code === "invalid_union") {
    return listIn(issue.errors)
      .flat()
      .some((inner) => wantsConversion(inner as LibraryIssue));
  }
  // The schema made this of the text, so it converts by itself.
  if (/^nan$/i.test(String(issue.received)) || typeof (issue.input ?? issue.data) === "number")
    return false;
  if (issue.expected === "int" || issue.expected === "integer") return false;
  const said = typeof issue.expected === "string" ? issue.expected : undefined;
  return OTHER_TYPE.test(said ?? /^Expected (.*)/.exec(String(issue.message))?.[1] ?? "");
}
