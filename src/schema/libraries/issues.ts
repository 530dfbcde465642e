import type { StandardSchemaV1 } from "@standard-schema/spec";
import { either, formatName, type About, type Demand } from "../json-schema/demands.js";
import { listIn } from "../json-schema/json-schema.js";
import { IS_INVALID, STOCK_READERS, type LibraryIssue } from "./stock-messages.js";

/** What a schema found wrong, whichever library it is from. */
export interface Issue {
  path: string[];
  about: About;
  /** The library's or the author's words, which may quote values. */
  message: string;
  /** The same in our words, if the message is the library's stock English one. */
  demand: Demand | undefined;
  /** The format, such as `url`, if the check that failed is that of a well-known one. */
  format: string | undefined;
  /** The texts that would have done, where the library lists them. */
  choices: string[];
  /** The rejected input, which a transform may have made, where the library gives it. */
  inputs: string[];
  /** Whether a number, boolean, list or null was expected, and a string was given. */
  wantsConversion: boolean;
  /** Whether one of Zod's own checks failed and gave no reason, as in `zod/mini` with no locale. */
  isUnexplained: boolean;
}

const OTHER_TYPE = /^(?:\S+ must be )?\(?(?:an? )?(?:number|int|boolean|array|tuple|null)/i;

export function readIssues(
  given: readonly StandardSchemaV1.Issue[],
  schema: StandardSchemaV1,
): Issue[] {
  const { vendor } = schema["~standard"];
  const library = vendor === "zod" && !("_zod" in schema) ? "zod3" : vendor;
  const all = given.length > 0 ? Array.from(given) : [{ message: "the schema gave no reason" }];
  const issues = all.flatMap((issue) => readIssue(issue, library));
  return library === "effect" ? joinAlternatives(issues) : issues;
}

/** Effect has an issue for each alternative of a union, one after the other. */
function joinAlternatives(issues: Issue[]): Issue[] {
  const joined: Issue[] = [];
  for (const issue of issues) {
    const last = joined.at(-1);
    if (last?.demand?.wanted && issue.demand?.wanted && last.path.join() === issue.path.join())
      last.demand = either([last.demand, issue.demand]);
    else joined.push(issue);
  }
  return joined;
}

function readIssue(given: StandardSchemaV1.Issue, library: string): Issue[] {
  const issue = given as StandardSchemaV1.Issue & LibraryIssue;
  const segments = Array.from(issue.path ?? []);
  const path = segments.map((step) => String(typeof step === "object" ? step.key : step));
  const inputs = [issue.input, issue.data].filter((x) => /string|number/.test(typeof x));
  const demand =
    typeof issue.message === "string" ? STOCK_READERS[library]?.(issue, path) : undefined;
  const check = issue.kind === "validation" ? issue.type : (issue.format ?? issue.validation);
  const plain: Issue = {
    path,
    about: aspectOf(issue, segments.at(-1)),
    message: String(issue.message),
    demand,
    format: typeof check === "string" && formatName(check) !== check ? check : undefined,
    choices: listIn(issue.values ?? issue.options).map(String),
    inputs: inputs.map(String),
    wantsConversion: wantsConversion(issue),
    isUnexplained:
      issue.message === "Invalid input" && issue.code !== "custom" && demand === IS_INVALID,
  };
  if (issue.code !== "unrecognized_keys" || !Array.isArray(issue.keys)) return [plain];
  // Zod names all of an object's unknown keys in one issue.
  return issue.keys.map((key) => ({ ...plain, path: [...path, String(key)], about: "unknown" }));
}

function aspectOf({ code, expected }: LibraryIssue, lastStep: unknown): About {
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
