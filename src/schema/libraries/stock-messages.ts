// A library's stock English message is a fixed frame around what was expected. It is put in our own
// words only if all of it is understood: the frame as that library's, and what stands in it. So an
// author's message, a translation, and whatever a later version says, stay as they are.
import {
  either,
  formatName,
  mustBe,
  mustBeWithin,
  mustHaveFormat,
  mustMatch,
  type Demand,
} from "../json-schema/demands.js";
import { listIn } from "../json-schema/json-schema.js";

/** Standard Schema has only a message and a path, so the rest is in the libraries' own fields. */
export type LibraryIssue = { message: string } & Partial<Record<string, unknown>>;

type Reader = (issue: LibraryIssue, path: string[]) => Demand | undefined;

const MISSING: Demand = { message: "is missing" };
const NOT_EMPTY: Demand = { message: "must not be empty" };
export const IS_INVALID: Demand = { message: "is invalid" };

const readZod: Reader = (issue) => {
  const { code, message, format, errors, issues } = issue;
  const isNamedFormat = typeof format === "string" && formatName(format) !== format;
  if (message === "Invalid input" && isNamedFormat) return { message: mustHaveFormat(format) };
  if (message === "Invalid input") return readUnion(listIn(errors), readZod);
  if (code === "custom") return undefined;
  if (message === "Invalid key in record") return readUnion([issues], readZod);
  if (/^Invalid input: expected \w+, received undefined$/.test(message)) return MISSING;
  if (typeof format === "string" && message === `Invalid ${formatName(format)}`)
    return { message: mustHaveFormat(format) };
  return readFramed(message, [
    /^Invalid input: expected (\w+), received (?:Invalid Date|-?\w+)$/,
    /^Invalid (?:input: expected|option: expected one of|discriminator value\. Expected) (.*)$/,
    /^Too (?:small|big): expected (?:number|int|bigint|string|array|set) to (?:be|have) (.*)$/,
    /^Invalid (?:string|number): must (?:be )?(.*)$/,
  ]);
};

const readZod3: Reader = (issue, path) => {
  const { code, message, received, validation, unionErrors } = issue;
  const alternatives = listIn(unionErrors).map((error) => (error as LibraryIssue).issues);
  if (message === "Invalid input") return readUnion(alternatives, readZod3, path);
  if (code === "custom") return undefined;
  if (message === "Required" && received === "undefined") return MISSING;
  if (message === "Invalid" && validation === "regex")
    return { message: "must match the schema's pattern" };
  if (message === "Invalid date" && code === "invalid_date") return mustBe(["date"]);
  if (typeof validation === "string" && message === `Invalid ${validation}`)
    return { message: mustHaveFormat(validation) };
  return readFramed(message, [
    /^Expected (.*), received \w+$/,
    /^Invalid enum value\. Expected (.*?), received '[^]*'$/,
    /^Invalid (?:literal value, expected|discriminator value\. Expected|input: must) (.*)$/,
    /^(?:Number|BigInt) must be ((?:greater than|less than|a multiple of) .*)$/,
    /^(?:String|Array) must contain (.*\(s\))$/,
  ]);
};

const readValibot: Reader = ({ message, type, input, expected, received, issues }) => {
  const label = /^Invalid ([\w -]+): /.exec(message)?.[1];
  const lead = typeof expected === "string" ? `Expected ${expected} but received` : "Received";
  if (message !== `Invalid ${label}: ${lead} ${String(received)}`) return undefined;
  if (received === "undefined") return MISSING;
  const alternatives = listIn(issues).map((inner) => [inner]);
  if (type === "union" || label === "input") return readUnion(alternatives, readValibot);
  if (label!.endsWith("integer")) return mustBe(["integer"]);
  if (label === "finite") return mustBe(["number"]);
  // A format's label is in the name of its action: "date-time" in `iso_date_time`.
  const isFormat = String(type).includes(label!.toLowerCase().replace(/[ -]/g, "_"));
  if (typeof expected !== "string")
    return isFormat ? { message: mustHaveFormat(label!) } : undefined;
  const phrases: Partial<Record<string, string>> = {
    type: expected.replace(/^\((.*)\)$/, "$1"),
    value: expected,
    length: `${expected.replace("!0", ">=1").replace(/^\d/, "exactly $&")} ${unitOf(input)}`,
    format: `match pattern ${expected}`,
    start: `start with ${expected}`,
    end: `end with ${expected}`,
    multiple: expected.replace("%", "a multiple of "),
  };
  return readPhrase(phrases[label!] ?? "");
};

const readArkType: Reader = (issue) => {
  const { code, message, expected, actual, propString, data, errors } = issue;
  const parts = listIn(errors) as LibraryIssue[];
  // What it expected is a description from the schema, unless the author's code has just made it up.
  const isMadeUp = ({ code, expected, description }: LibraryIssue): boolean =>
    !/^(?:required|union|intersection)$/.test(String(code)) &&
    expected !== description &&
    !readPhrase(String(expected));
  if ([issue, ...parts].some(isMadeUp)) return undefined;
  const demandOf = ({ expected }: LibraryIssue): Demand => {
    const phrase = String(expected).replace(/ length (\d+)$/, ` $1 ${unitOf(data)}`);
    return readPhrase(phrase) ?? { message: `must be ${phrase}` };
  };
  if (code === "intersection" && message.includes(" must be...\n"))
    return { message: parts.map((part) => demandOf(part).message).join(", and ") };
  // Version 2 has the whole message of a union where it has a description elsewhere.
  if (message === expected && parts.length > 0)
    return parts.every((part) => part.propString === propString)
      ? either(parts.map(demandOf))
      : undefined;
  const demand = `must be ${String(expected)}`;
  const problem = message.replace(/^value at /, "").replace(`${String(propString)} must`, "must");
  if (problem !== demand && problem !== `${demand} (was ${String(actual)})`) return undefined;
  return code === "required" ? MISSING : demandOf(issue);
};

const readYup: Reader = ({ message }, path) => {
  const name = `${path.join(".").replace(/\.(\d+)(?![^.])/g, "[$1]") || "this"} `;
  const problem = message.startsWith(name) ? message.slice(name.length) : "";
  if (problem === "is invalid") return IS_INVALID;
  if (problem === "must be defined") return MISSING;
  if (problem === "is a required field") return NOT_EMPTY;
  const choices = /^must be one of the following values: (.*)$/.exec(problem)?.[1]?.split(", ");
  // `Ref(password)` stands for the value of another setting, and is no text to write.
  if (choices?.some((choice) => choice.startsWith("Ref("))) return undefined;
  if (choices) return readPhrase(choices.map((choice) => `"${choice}"`).join(", "));
  const format = /^must be a valid (email|URL|UUID)$/.exec(problem)?.[1];
  if (format) return { message: mustHaveFormat(format) };
  return readFramed(problem.replace(/ the following: "(.*)"$/, " pattern $1"), [
    /^must be a `(\w+)` type, but the final value was: /,
    /^(?:field )?must (?:be |have )?(.*)$/,
  ]);
};

const readEffect: Reader = ({ message }) => {
  if (message === MISSING.message) return MISSING;
  if (/^Expected \{ .* \| filter \}, actual /.test(message)) return IS_INVALID;
  if (/^Expected \{ readonly .* \}, actual /.test(message)) return mustBe(["object"]);
  if (/^Expected ReadonlyArray<.*>, actual /.test(message)) return mustBe(["array"]);
  if (/^Unable to decode ".*" into a URL\./.test(message))
    return { message: mustHaveFormat("url") };
  return readFramed(message, [
    /^Expected (?:a string |a number |an array of )?(.*?)(?: long)?, actual /,
    /^Unable to decode ".*" into (a \w+)$/,
  ]);
};

export const STOCK_READERS: Partial<Record<string, Reader>> = {
  zod: readZod,
  zod3: readZod3,
  valibot: readValibot,
  arktype: readArkType,
  yup: readYup,
  effect: readEffect,
};

/**
 * `alternatives` has the issues of each, whose paths start with `path`. What is wrong deeper within
 * one cannot be said in a line.
 */
function readUnion(alternatives: unknown[], read: Reader, path: string[] = []): Demand {
  const demands = alternatives.map((issues) => {
    const [first] = listIn(issues) as LibraryIssue[];
    return first && listIn(first.path).length === path.length ? read(first, path) : undefined;
  });
  const isPlain = demands.length > 0 && demands.every((demand) => demand && demand !== IS_INVALID);
  return isPlain ? either(demands as Demand[]) : IS_INVALID;
}

function readFramed(message: string, frames: RegExp[]): Demand | undefined {
  const phrase = frames.map((frame) => frame.exec(message)?.[1]).find(Boolean);
  return phrase === undefined ? undefined : readPhrase(phrase);
}

function unitOf(input: unknown): string {
  return typeof input === "string" ? "characters" : "items";
}

/** Our words for each comparison, and then the libraries'. */
const COMPARISONS = [
  ["at least", ">=", "greater than or equal to"],
  ["at most", "<=", "less than or equal to"],
  ["greater than", ">", "more than"],
  ["less than", "<"],
  ["exactly"],
  ["a multiple of"],
];
const BOUND = /^(\D+?) ?(-?\d[\d.e+-]*)(?: (character|item|element)(?:s|\(s\))?)?$/;

/** What was expected, in any library's words. */
function readPhrase(phrase: string): Demand | undefined {
  const [, sign = "", limit = "", unit] = BOUND.exec(phrase) ?? [];
  const [comparison] = COMPARISONS.find((words) => words.includes(sign)) ?? [];
  if (comparison)
    return { message: mustBeWithin(comparison, limit, unit?.replace("element", "item")) };
  const pattern = /^(?:match pattern|matched by|matching the pattern) (.*)$/.exec(phrase)?.[1];
  if (pattern) return { message: mustMatch(pattern) };
  if (/^(?:start with|end with|include) "[^"]*"$/.test(phrase))
    return { message: `must ${phrase}` };
  if (/^a (?:non-)?(?:positive|negative) number$|^between \S+ and \S+$/.test(phrase))
    return { message: `must be ${phrase}` };
  return /^non-empty$|^a non empty string$/.test(phrase) ? NOT_EMPTY : readAlternatives(phrase);
}

/** A quoted choice, another scalar or a type, up to the next of them. */
const ALTERNATIVE = /(?:(["'])(.*?)\1|(?:an? )?([\w.-]+))(?:, | or | ?\| ?|$)/gy;
/** JSON Schema's name for each type, and then the libraries'. */
const TYPES = [
  ["string"],
  ["number"],
  ["integer", "int", "bigint"],
  ["boolean"],
  ["array", "tuple"],
  ["object", "record"],
  ["date"],
];

function readAlternatives(phrase: string): Demand | undefined {
  const matches = [...phrase.matchAll(ALTERNATIVE)];
  if (phrase === "" || matches.map(([whole]) => whole).join("") !== phrase) return undefined;
  const demands = matches.map(([, , choice, word = ""]) => {
    if (choice !== undefined) return mustBe([`"${choice}"`], true);
    if (/^(?:-?[\d.]+|true|false|null)$/.test(word)) return mustBe([word], true);
    const [type] = TYPES.find((names) => names.includes(word.toLowerCase())) ?? [];
    return type === undefined ? undefined : mustBe([type]);
  });
  return demands.includes(undefined) ? undefined : either(demands as Demand[]);
}
