import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { invalidValue, missingKey, unknownKey } from "../diagnostics/messages/settings.js";
import { nearest } from "../text/nearest.js";
import { blame } from "./place.js";
import { redact } from "./redact.js";
import { isSection, type Members, type Setting, type Settings } from "./settings.js";

/** Standard Schema has no word for an issue with a key, so these are the libraries' own. */
interface Issue extends StandardSchemaV1.Issue {
  code?: unknown;
  keys?: unknown;
  expected?: unknown;
}

/** Adds a schema's issue to the errors, at the place that supplied what it is about. */
export function reportIssue(issue: Issue, settings: Settings): void {
  const segments = Array.from(issue.path ?? []);
  const path = segments.map((segment) =>
    String(typeof segment === "object" ? segment.key : segment),
  );
  // Zod names all of an object's unknown keys in one issue.
  const keys =
    issue.code === "unrecognized_keys" && Array.isArray(issue.keys) ? issue.keys : undefined;
  const isValibotKey = (segments.at(-1) as { origin?: unknown } | undefined)?.origin === "key";
  const isArkTypeUnknown = issue.expected === "removed";
  const isUnknown = !!keys || isArkTypeUnknown || (isValibotKey && issue.expected === "never");
  const part = isUnknown || isValibotKey || issue.code === "invalid_key" ? "name" : "value";

  for (const parts of keys?.map((key) => [...path, String(key)]) ?? [path]) {
    const { setting, depth } = settings.nearest(parts);
    const { place } = setting;
    settings.errors.add(place, () => {
      if (depth < parts.length && isSection(setting))
        return missing(issue, parts, depth, setting, settings);
      // A path may go on below a value, into the list that the schema made of it.
      const flatKey = depth > 0 ? settings.flatKey(parts.slice(0, depth)) : undefined;
      const isThisKey = depth === parts.length;
      if (isUnknown && isThisKey && flatKey !== undefined)
        return blame(unknownKey(flatKey), place, "name");
      const problem = invalidValue(flatKey, redact(issue, valuesIn(setting)));
      return blame(problem, place, isThisKey ? part : "value");
    });
  }
}

/** `section` is the nearest one that exists, `depth` parts along the path. */
function missing(
  issue: Issue,
  parts: string[],
  depth: number,
  section: Setting<Members>,
  settings: Settings,
): Diagnostic {
  const [flatKey, reason] = [settings.flatKey(parts), redact(issue, [])];
  const name = nearest(parts[depth]!, section.value.keys());
  if (name === undefined) return blame(missingKey(flatKey, reason), section.place, "value");
  const problem = missingKey(flatKey, reason, settings.flatKey([...parts.slice(0, depth), name]));
  const other = { message: "a similar name", place: section.value.get(name)!.place };
  return blame(problem, section.place, "value", other);
}

function valuesIn({ value }: Setting, values: string[] = []): string[] {
  if (typeof value === "string") values.push(value);
  else for (const member of value.values()) valuesIn(member, values);
  return values;
}
