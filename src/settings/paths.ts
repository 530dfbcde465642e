// Following a path of names through the settings, and through what a schema expects of them.
import type { Expectation } from "../schema/typing/expectation.js";
import { isSection } from "../schema/typing/given.js";
import type { Members, Setting } from "./settings.js";

/** Where a path has led, with no union on the way settled. */
export interface Stop {
  expected: Expectation;
  /** What the layers have there. Where a path goes on into the JSON of a value, it is that value. */
  setting?: Setting;
}

export function stepInto({ expected, setting }: Stop, name: string): Stop {
  const member = setting && isSection(setting) ? setting.value.get(name) : setting;
  return { expected: expected.member(name), setting: member };
}

/** `start`, and then where each part leads. So each part is a name in the stop of the same index. */
export function stopsAlong(parts: readonly string[], start: Stop): Stop[] {
  const stops = [start];
  for (const name of parts) stops.push(stepInto(stops.at(-1)!, name));
  return stops;
}

export function membersAt({ setting }: Stop): Members | undefined {
  return setting && isSection(setting) ? setting.value : undefined;
}

/** Whether the layers or the schema have a name. */
export function isKnownAt(stop: Stop, name: string): boolean {
  return membersAt(stop)?.has(name) || stop.expected.names.has(name);
}

export function expectedAt(parts: readonly string[], expected: Expectation): Expectation {
  return parts.reduce(stepInto, { expected }).expected;
}

/** Whether each part is in a section, and is a name that the schema has a use for there. */
export function hasUseFor(parts: readonly string[], expected: Expectation): boolean {
  const stops = stopsAlong(parts, { expected });
  return parts.every((name, depth) => {
    const section = stops[depth]!.expected;
    return section.takesSection && section.statusOf(name) !== "unused";
  });
}

/** A flat key is matched against the known names first, since they may hold the separator. */
export function partsOf(flatKey: string, separator: string, section: Stop): string[] {
  const pieces = flatKey.split(separator);
  const names = pieces.map((_, last) => pieces.slice(0, last + 1).join(separator));
  const name = names.findLast((name) => isKnownAt(section, name)) ?? names[0]!;
  if (name === flatKey) return [name];
  const rest = flatKey.slice(name.length + separator.length);
  return [name, ...partsOf(rest, separator, stepInto(section, name))];
}

/** `Db:host` is `host` under `# Db`, if the schema has a use for that and none for the whole name. */
export function partsOfName(name: string, section: Expectation, separator: string): string[] {
  if (!name.includes(separator) || section.statusOf(name) !== "unused") return [name];
  const parts = partsOf(name, separator, { expected: section });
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
