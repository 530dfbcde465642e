// Following a path of names through what a schema expects.
import type { Expectation } from "../schema/typing/expectation.js";
import type { Members } from "./settings.js";

export function expectedAt(parts: readonly string[], root: Expectation): Expectation {
  return parts.reduce((section, name) => section.member(name), root);
}

/** Whether each part is in a section, and is a name that the schema has a use for there. */
export function hasUseFor(parts: readonly string[], root: Expectation): boolean {
  let section = root;
  for (const name of parts) {
    if (!section.takesSection || section.statusOf(name) === "unused") return false;
    section = section.member(name);
  }
  return true;
}

/** A flat key is matched against the known names first, since they may hold the separator. */
export function partsOf(
  flatKey: string,
  separator: string,
  expected: Expectation,
  members?: Members,
): string[] {
  const pieces = flatKey.split(separator);
  const names = pieces.map((_, last) => pieces.slice(0, last + 1).join(separator));
  const name =
    names.findLast((name) => members?.has(name) || expected.names.has(name)) ?? names[0]!;
  if (name === flatKey) return [name];
  const rest = flatKey.slice(name.length + separator.length);
  const { value } = members?.get(name) ?? {};
  const below = typeof value === "string" ? undefined : value;
  return [name, ...partsOf(rest, separator, expected.member(name), below)];
}

/** `Db:host` is `host` under `# Db`, if the schema has a use for that and none for the whole name. */
export function partsOfName(name: string, section: Expectation, separator: string): string[] {
  if (!name.includes(separator) || section.statusOf(name) !== "unused") return [name];
  const parts = partsOf(name, separator, section);
  return !parts.includes("") && hasUseFor(parts, section) ? parts : [name];
}

/** Gives the parts that a name stands for, in the section at `path`. */
export type Splitter = (path: readonly string[], name: string, isBareKey: boolean) => string[];

/** Few names hold the separator, so the schema is not asked for until one does. */
export function splitter(schema: () => Expectation, separator: string): Splitter {
  return (path, name, isBareKey) => {
    if (!name.includes(separator)) return [name];
    const section = expectedAt(path, schema());
    const parts = partsOfName(name, section, separator);
    // `tokens:s3cret` lacks a space. Its value must not become a name, which would be printed.
    const isSlip = isBareKey && !expectedAt(parts.slice(0, -1), section).names.has(parts.at(-1)!);
    return isSlip ? [name] : parts;
  };
}
