/** What stands between the parts of a path in the name of an environment variable. */
export const PART_SEPARATOR = "__";

/** A title or key as it is spelled in a variable's name: `max-clients` is `MAX_CLIENTS`. */
export function variablePart(name: string): string {
  return name.toUpperCase().replace(/[^A-Z\d_]/gu, "_");
}
