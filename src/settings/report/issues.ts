// Turns a schema's issues into errors, each at the place that supplied what it is about.
import { fitsOnlyAsText } from "../../diagnostics/messages/ambiguous.js";
import {
  conversionHint,
  invalidValue,
  ITEM_HEADER_HINT,
  JSON_FENCE_HINT,
  JSON_TYPE_HINT,
  missingKey,
  unknownKey,
  UNTYPED_HINT,
} from "../../diagnostics/messages/settings.js";
import type { Expectation } from "../../schema/expectation.js";
import type { Typed } from "../../schema/follow.js";
import { isText } from "../../schema/given.js";
import type { Issue } from "../../schema/issues.js";
import type { Subject } from "../../schema/subject.js";
import type { Objection } from "../../schema/verdict.js";
import { jsonIn } from "../../text/json.js";
import { nearest } from "../../text/nearest.js";
import { quote } from "../../text/quote.js";
import { addAt, type PlacedProblem } from "../place.js";
import { shownKey } from "../secrets/shown-key.js";
import { isSection } from "../settings.js";
import { isSetting, membersOf, settingOf, type TypedSettings } from "../typed-settings.js";
import { itemPosition } from "./item-position.js";
import { reasonOf } from "./reasons.js";
import { nearestName, suggestionFor } from "./suggestions.js";

/** How far an issue's path leads in the settings, and the steps that go on from there. */
interface Target {
  typed: Typed;
  subject: Subject;
  rest: string[];
}

/** Reports a library's issues. Gives the names that it refused as unknown. */
export function reportIssues(all: TypedSettings, issues: Issue[]): Set<Subject> {
  const items = new Map<Typed, Typed[]>();
  // A library counts the items of a list, which here have names.
  const memberAt = (typed: Typed, step: string): Typed | undefined => {
    const members = membersOf(all, typed);
    if (!members || !all.coerces || typed.instance.type !== "array") return members?.get(step);
    if (!items.has(typed)) items.set(typed, [...members.values()]);
    return items.get(typed)![Number(step)];
  };
  const unknown = new Set<Subject>();
  for (const issue of issues) {
    const target = locate(all.tree, issue.path, memberAt);
    const isUnknown =
      issue.about === "unknown" && target.rest.length === 0 && !!target.subject.parent;
    if (isUnknown) unknown.add(target.subject);
    const isName = issue.about !== "value" && target.rest.length === 0 && isSetting(target.subject);
    addAt(all.settings.errors, settingOf(target.subject).place, isName ? "name" : "value", () =>
      isUnknown ? unknownName(all, target.subject) : rejection(all, issue, target),
    );
  }
  return unknown;
}

/** Reports what our own reading of a JSON Schema found, which quotes no value. */
export function reportObjections(
  all: TypedSettings,
  objections: Iterable<Objection>,
): Set<Subject> {
  const { errors, warnings } = all.settings;
  const said = new Map<Subject, Set<string>>();
  const unknown = new Set<Subject>();
  for (const { subject, about, message, wanted, isChoice, excuse } of objections) {
    // Two parts of a schema may make the same demand.
    if (said.get(subject)?.has(message)) continue;
    said.set(subject, (said.get(subject) ?? new Set()).add(message));
    if (about === "unknown") unknown.add(subject);
    const part = about !== "value" && isSetting(subject) ? "name" : "value";
    addAt(excuse ? warnings : errors, settingOf(subject).place, part, () => {
      if (about === "unknown") return unknownName(all, subject);
      if (excuse === "string") return fitsOnlyAsText(shownKey(all, subject.path), message);
      if (excuse === "untyped") return { ...invalid(all, subject, message), hint: UNTYPED_HINT };
      const hint = isChoice ? nearestChoice(subject) : wanted && hintFor(subject, wanted);
      return { ...invalid(all, subject, message), hint };
    });
  }
  return unknown;
}

function locate(
  root: Typed,
  path: string[],
  memberAt: (typed: Typed, step: string) => Typed | undefined,
): Target {
  let typed = root;
  let depth = 0;
  for (const step of path) {
    const member = memberAt(typed, step);
    if (!member) break;
    typed = member;
    depth++;
  }
  return { typed, subject: typed.instance.subject, rest: path.slice(depth) };
}

function unknownName(all: TypedSettings, subject: Subject): PlacedProblem {
  const { path } = subject;
  return unknownKey(shownKey(all, path), suggestionFor(all, path, settingOf(subject).place));
}

function rejection(all: TypedSettings, issue: Issue, target: Target): PlacedProblem {
  const { typed, subject, rest } = target;
  const isMissing =
    rest.length > 0 &&
    (isSection(settingOf(subject)) || (all.coerces && typed.instance.type === "object"));
  if (isMissing) return missing(all, target, reasonOf(all, issue));

  const problem = invalid(all, subject, reasonOf(all, issue, typed));
  if (!all.coerces) {
    const wantsConversion = issue.wantsConversion && rest.length === 0;
    const isConvertible = isText(subject.given) || typed.expected.allows("array");
    return { ...problem, hint: wantsConversion && isConvertible ? conversionHint() : undefined };
  }
  const { expected } = typed;
  const isMistyped = "json" in subject.given && !typed.members && !expected.admits(typed.value);
  const wantsSection = !expected.takesValue;
  return {
    ...problem,
    hint:
      issue.wantsConversion || wantsSection || isMistyped
        ? hintFor(subject, expected.types)
        : undefined,
  };
}

/** What is wrong within a text is said of its key, with the number of the item or the JSON's path. */
function invalid(all: TypedSettings, subject: Subject, reason: string): PlacedProblem {
  const { parent, path, index } = subject;
  if (!parent) return invalidValue(undefined, reason);
  const isItem = !isSetting(subject) && isSetting(parent) && index >= 0;
  const flatKey = shownKey(all, isItem ? parent.path : path);
  return {
    ...invalidValue(flatKey, reason, isItem ? index + 1 : undefined),
    position: itemPosition(subject),
  };
}

function nearestChoice({ given, possible }: Subject): string | undefined {
  const choices = Array.from(possible.allowed.values, String);
  const meant =
    isText(given) && !choices.includes(given.value) && nearestName(given.value, choices);
  return meant ? `did you mean ${quote(meant)}?` : undefined;
}

/** How to write a text so that it becomes one of `types`. */
function hintFor({ given, index }: Subject, types: string[]): string | undefined {
  if ("json" in given) return JSON_TYPE_HINT;
  if (!isText(given)) return undefined;
  if (given.spelling === "fence" && types.includes("object") && jsonIn(given.value))
    return JSON_FENCE_HINT;
  return index >= 0 && types.includes("object") ? ITEM_HEADER_HINT : conversionHint(types);
}

function missing(
  all: TypedSettings,
  { typed, subject, rest }: Target,
  reason: string,
): PlacedProblem {
  const { expected, members } = typed;
  const { path } = subject;
  const unexpected = [...members!.keys()].filter((name) => !expected.names.has(name));
  const similar = nearest(rest[0]!, unexpected);
  const wanted = [...path, ...rest];
  const variables = isSection(settingOf(subject))
    ? all.variables?.namesFor([...wanted, ...firstKeyOf(expected, rest)])
    : undefined;
  const problem = missingKey(shownKey(all, wanted), reason, {
    nearMiss: similar && shownKey(all, [...path, similar]),
    variables: variables ?? [],
  });
  const other = similar === undefined ? undefined : members!.get(similar)!.instance.subject;
  return {
    ...problem,
    other: other && { message: "a similar name", place: settingOf(other).place },
  };
}

/** A variable cannot set a section, so this goes on from a missing one to a key that it needs. */
function firstKeyOf(section: Expectation, steps: string[]): string[] {
  let expected = steps.reduce((outer, step) => outer.member(step), section);
  const path: string[] = [];
  while (!expected.takesValue && path.length < 8) {
    const [name] = [...expected.required, ...expected.names];
    if (name === undefined) break;
    path.push(name);
    expected = expected.member(name);
  }
  return path;
}
