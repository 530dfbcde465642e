// Turns a schema's issues into errors, each at the place that supplied what it is about.
import { BEYOND_JSON_HINT, COERCE_HINT, missingKey, WITHHELD } from "../messages.js";
import { UNCHECKED } from "../../schema/json-schema/json-schema.js";
import { badName } from "../../schema/json-schema/messages.js";
import type { Expectation } from "../../schema/typing/expectation.js";
import type { TypedNode } from "../../schema/typing/follow.js";
import { isText } from "../../schema/typing/given.js";
import type { Issue } from "../../schema/libraries/issues.js";
import type { RawNode } from "../../schema/typing/raw-node.js";
import { nearest } from "../../core/text/nearest.js";
import { expectedAt } from "../paths.js";
import { addAt, type PlacedProblem } from "../place.js";
import { shownKey } from "../secrets/shown-key.js";
import { isSection } from "../settings.js";
import { isSetting, membersOf, settingOf, type TypedSettings } from "../typed-settings.js";
import { hintFor, invalid, unknownName } from "./problems.js";
import { choiceHint, reasonOf, shownMessage } from "./reasons.js";
import { MOST_STEPS } from "./suggestions.js";

/** How far an issue's path leads in the settings, and the steps that go on from there. */
interface Target {
  typed: TypedNode;
  raw: RawNode;
  rest: string[];
}

/** Reports a library's issues. Gives the names that it refused as unknown. */
export function reportIssues(typedSettings: TypedSettings, issues: Issue[]): Set<RawNode> {
  const items = new Map<TypedNode, TypedNode[]>();
  // A library counts the items of a list, which here have names.
  const memberAt = (typed: TypedNode, step: string): TypedNode | undefined => {
    const members = membersOf(typedSettings, typed);
    if (!members || !typedSettings.coerces || typed.instance.type !== "array")
      return members?.get(step);
    if (!items.has(typed)) items.set(typed, [...members.values()]);
    return items.get(typed)![Number(step)];
  };
  const unknown = new Set<RawNode>();
  for (const issue of issues) {
    const target = locate(typedSettings.tree, issue.path, memberAt);
    const isUnknown = issue.about === "unknown" && target.rest.length === 0 && !!target.raw.parent;
    if (isUnknown) unknown.add(target.raw);
    const isName = issue.about !== "value" && target.rest.length === 0 && isSetting(target.raw);
    addAt(
      typedSettings.settings.errors,
      settingOf(target.raw).place,
      isName ? "name" : "value",
      () =>
        isUnknown
          ? unknownName(typedSettings, target.raw)
          : rejection(typedSettings, issue, target),
    );
  }
  return unknown;
}

function locate(
  root: TypedNode,
  path: string[],
  memberAt: (typed: TypedNode, step: string) => TypedNode | undefined,
): Target {
  let typed = root;
  let depth = 0;
  for (const step of path) {
    const member = memberAt(typed, step);
    if (!member) break;
    typed = member;
    depth++;
  }
  return { typed, raw: typed.instance.raw, rest: path.slice(depth) };
}

function rejection(typedSettings: TypedSettings, issue: Issue, target: Target): PlacedProblem {
  const { typed, raw, rest } = target;
  const isMissing =
    rest.length > 0 &&
    (isSection(settingOf(raw)) || (typedSettings.coerces && typed.instance.type === "object"));
  if (isMissing) return missing(typedSettings, target, issue);

  let reason = reasonOf(typedSettings, issue, typed);
  // A transform has split the text, and the library speaks of one piece.
  if (issue.demand && rest.length > 0) reason = `has a part that ${reason}`;
  else if (issue.about === "name" && reason.startsWith("must")) reason = badName(reason);
  const hint =
    coerceHint(typedSettings, issue, target) ??
    choiceHint(typedSettings, raw, issue.demand) ??
    typeHint(typedSettings, issue, typed);
  return { ...invalid(typedSettings, raw, reason), hint };
}

/** For a text that nothing converts, so that no way of writing it would do. */
function coerceHint(
  { coerces }: TypedSettings,
  { wantsConversion, demand }: Issue,
  { typed: { expected }, raw: { given }, rest }: Target,
): string | undefined {
  if ("json" in given || rest.length > 0) return undefined;
  if (!coerces)
    return wantsConversion && (isText(given) || expected.allows("array")) ? COERCE_HINT : undefined;
  const wantsType = !!demand?.wanted && !demand.isChoice;
  const namesNoType = expected.allowed.isOpen && expected.keyword(UNCHECKED).length === 0;
  return wantsType && namesNoType && isText(given) ? BEYOND_JSON_HINT : undefined;
}

function typeHint({ coerces }: TypedSettings, issue: Issue, typed: TypedNode): string | undefined {
  const { expected, members, value } = typed;
  const { raw } = typed.instance;
  const hasOwnType = "json" in raw.given;
  if (!coerces && !hasOwnType) return undefined;
  const isMistyped = hasOwnType && !members && !expected.admits(value);
  const wantsOtherType = issue.wantsConversion || !expected.takesValue || isMistyped;
  return wantsOtherType ? hintFor(raw, expected.types) : undefined;
}

function missing(
  typedSettings: TypedSettings,
  { typed, raw, rest }: Target,
  issue: Issue,
): PlacedProblem {
  const reason = issue.demand ? undefined : (shownMessage(typedSettings, issue) ?? WITHHELD);
  const { expected, members } = typed;
  const { path } = raw;
  const unexpected = [...members!.keys()].filter((name) => !expected.names.has(name));
  const similar = nearest(rest[0]!, unexpected);
  const wanted = [...path, ...rest];
  const variables = isSection(settingOf(raw))
    ? typedSettings.variables?.namesFor([...wanted, ...firstKeyOf(expected, rest)])
    : undefined;
  const problem = missingKey(shownKey(typedSettings, wanted), reason, {
    nearMiss: similar && shownKey(typedSettings, [...path, similar]),
    variables: variables ?? [],
  });
  const other = similar === undefined ? undefined : members!.get(similar)!.instance.raw;
  return {
    ...problem,
    other: other && { message: "a similar name", place: settingOf(other).place },
  };
}

/** A variable cannot set a section, so this goes on from a missing one to a key that it needs. */
function firstKeyOf(section: Expectation, steps: string[]): string[] {
  let expected = expectedAt(steps, section);
  const path: string[] = [];
  while (!expected.takesValue && path.length < MOST_STEPS) {
    const [name] = [...expected.required, ...expected.names];
    if (name === undefined) break;
    path.push(name);
    expected = expected.member(name);
  }
  return path;
}
