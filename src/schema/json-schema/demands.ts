// What a schema demands of a value, in the same words whether we or a library checked it.

export interface Demand {
  /** What follows the key, such as "must be a number". */
  message: string;
  /** The types, or the values as JSON, that it should have been one of. */
  wanted?: string[];
  /** Whether those are all values. */
  isChoice?: boolean;
}

/** What is at fault: a value, a name that breaks a rule, or an `unknown` one that should not be there. */
export type About = "value" | "name" | "unknown";

/** How many of the values of an `enum` a message lists. */
export const MOST_LISTED = 20;

const TYPES = new Map([
  ["string", ["text"]],
  ["number", ["a number"]],
  ["integer", ["a whole number"]],
  ["boolean", ["true", "false"]],
  ["array", ["a list"]],
  ["object", ["a section"]],
  ["date", ["a date"]],
]);

export function mustBe(wanted: string[], isChoice = false): Demand {
  const all = [...new Set(wanted.flatMap((one) => TYPES.get(one) ?? one))];
  const words = all.length > MOST_LISTED ? [...all.slice(0, MOST_LISTED), "…"] : all;
  const last = words.pop();
  const listed = words.length > 0 ? `${words.join(", ")} or ${last}` : last;
  return { message: listed ? `must be ${listed}` : "is not allowed here", wanted, isChoice };
}

/** The demand of a union. */
export function either(demands: Demand[]): Demand {
  if (!demands.every(({ wanted }) => wanted))
    return { message: [...new Set(demands.map(({ message }) => message))].join(", or ") };
  const wanted = new Set(demands.flatMap(({ wanted }) => wanted!));
  const isChoice = demands.every(({ isChoice }) => isChoice);
  return mustBe([...wanted], isChoice);
}

/** `comparison` is such as "at least". With a `unit`, in the singular, the limit is on a count. */
export function mustBeWithin(comparison: string, limit: number | string, unit?: string): string {
  if (!unit) return `must be ${comparison} ${limit}`;
  return `must have ${comparison} ${limit} ${unit}${Number(limit) === 1 ? "" : "s"}`;
}

/** The nouns are Zod's own, so they also tell its stock messages from an author's. */
const FORMAT_NOUNS = new Map([
  ["email", "email address"],
  ["uri", "URL"],
  ["date", "ISO date"],
  ["time", "ISO time"],
  ["datetime", "ISO datetime"],
  ["date-time", "ISO datetime"],
  ["duration", "ISO duration"],
  ["ipv4", "IPv4 address"],
  ["ipv6", "IPv6 address"],
  ["cidrv4", "IPv4 range"],
  ["cidrv6", "IPv6 range"],
  ["mac", "MAC address"],
  ["e164", "E.164 number"],
  ["base64", "base64-encoded string"],
  ["base64url", "base64url-encoded string"],
]);

export function formatName(format: string): string {
  const isAcronym = /^(?:url|jwt|iban|ip|(?:uu|gu|ul|x|ksu)id)$/.test(format);
  return isAcronym ? format.toUpperCase() : (FORMAT_NOUNS.get(format) ?? format);
}

export function mustHaveFormat(format: string): string {
  const name = formatName(format.toLowerCase());
  const isNoun = name !== format.toLowerCase();
  return isNoun ? `must be a valid ${name}` : `must have the format "${format}"`;
}

/** A longer pattern tells a reader less than the name of its format. */
const LONGEST_PATTERN = 60;

export function mustMatch(pattern: string, format?: unknown): string {
  return typeof format === "string" && pattern.length > LONGEST_PATTERN
    ? `${mustHaveFormat(format)}, as the schema's pattern defines it`
    : `must match the pattern ${pattern}`;
}

export function badName(demand: string): string {
  return `is not an allowed name: it ${demand}`;
}
