// Turns what a schema rejects into errors, each at the place that supplied what it is about.
import { nearest } from "../../core/text/nearest.js";
import { UNCHECKED } from "../../schema/json-schema/json-schema.js";
import { badName } from "../../schema/json-schema/messages.js";
import type { Rule } from "../../schema/json-schema/rules.js";
import type { Issue } from "../../schema/libraries/issues.js";
import type { Expectation } from "../../schema/typing/expectation.js";
import { isSection, isText } from "../../schema/typing/given.js";
import { fitsOnlyAsText } from "../../schema/typing/messages.js";
import { BEYOND_JSON_HINT, COERCE_HINT, missingKey, UNTYPED_HINT, WITHHELD } from "../messages.js";
import { expectedAt } from "../paths.js";
import { addAt, type PlacedProblem } from "../place.js";
import { shownKey } from "../secrets/secrets.js";
import {
  membersOf,
  reachOf,
  type Reach,
  type SettingNode,
  type TypedSettings,
} from "../typed-settings.js";
import { hintFor, invalid, unknownName } from "./problems.js";
import { choiceHint, reasonOf, shownDemand, shownMessage } from "./reasons.js";
import { MOST_STEPS } from "./suggestions.js";

/** Reports a library's issues. Gives the names that it refused as unknown. */
export function reportIssues(typedSettings: TypedSettings, issues: Issue[]): Set<SettingNode> {
  const items = new Map<SettingNode, SettingNode[]>();
  // A library counts the items of a list, which here have names.
  const memberAt = (node: SettingNode, step: string): SettingNode | undefined => {
    const members = membersOf(typedSettings, node);
    if (!members || !typedSettings.coerces || node.type !== "array") return members?.get(step);
    if (!items.has(node)) items.set(node, [...members.values()]);
    return items.get(node)![Number(step)];
  };
  const unknown = new Set<SettingNode>();
  for (const issue of issues) {
    const reach = reachOf(typedSettings.tree, issue.path, memberAt);
    const { node, rest } = reach;
    const isUnknown = issue.about === "unknown" && rest.length === 0 && !!node.parent;
    if (isUnknown) unknown.add(node);
    const isName = issue.about !== "value" && rest.length === 0 && node.isSetting;
    addAt(typedSettings.settings.errors, node.setting.place, isName ? "name" : "value", () =>
      isUnknown ? unknownName(typedSettings, node) : rejection(typedSettings, issue, reach),
    );
  }
  return unknown;
}

function rejection(typedSettings: TypedSettings, issue: Issue, reach: Reach): PlacedProblem {
  const { node, rest } = reach;
  const hasNames = isSection(node.setting) || (typedSettings.coerces && node.type === "object");
  if (rest.length > 0 && hasNames) return missing(typedSettings, reach, issue);

  let reason = reasonOf(typedSettings, issue, node);
  // A transform has split the text, and the library speaks of one piece.
  if (issue.demand && rest.length > 0) reason = `has a part that ${reason}`;
  else if (issue.about === "name" && reason.startsWith("must")) reason = badName(reason);
  const hint =
    coerceHint(typedSettings, issue, reach) ??
    choiceHint(typedSettings, node, issue.demand) ??
    typeHint(typedSettings, issue, node);
  return { ...invalid(typedSettings, node, reason), hint };
}

/** For a text that nothing converts, so that no way of writing it would do. */
function coerceHint(
  { coerces }: TypedSettings,
  { wantsConversion, demand }: Issue,
  { node: { expected, given }, rest }: Reach,
): string | undefined {
  if ("json" in given || rest.length > 0) return undefined;
  if (!coerces)
    return wantsConversion && (isText(given) || expected.allows("array")) ? COERCE_HINT : undefined;
  const wantsType = !!demand?.wanted && !demand.isChoice;
  const namesNoType = expected.allowed.isOpen && expected.keyword(UNCHECKED).length === 0;
  return wantsType && namesNoType && isText(given) ? BEYOND_JSON_HINT : undefined;
}

function typeHint({ coerces }: TypedSettings, issue: Issue, node: SettingNode): string | undefined {
  const { expected, members, value } = node;
  const hasOwnType = "json" in node.given;
  if (!coerces && !hasOwnType) return undefined;
  const isMistyped = hasOwnType && !members && !expected.admits(value);
  const wantsOtherType = issue.wantsConversion || !expected.takesValue || isMistyped;
  return wantsOtherType ? hintFor(node, expected.types) : undefined;
}

function missing(typedSettings: TypedSettings, { node, rest }: Reach, issue: Issue): PlacedProblem {
  const reason = issue.demand ? undefined : (shownMessage(typedSettings, issue) ?? WITHHELD);
  const { expected, members, path } = node;
  const unexpected = [...members!.keys()].filter((name) => !expected.names.has(name));
  const similar = nearest(rest[0]!, unexpected);
  const wanted = [...path, ...rest];
  const variables = isSection(node.setting)
    ? typedSettings.variables?.namesFor([...wanted, ...firstKeyOf(expected, rest)])
    : undefined;
  const problem = missingKey(shownKey(typedSettings, wanted), reason, {
    nearMiss: similar && shownKey(typedSettings, [...path, similar]),
    variables: variables ?? [],
  });
  const other = similar === undefined ? undefined : members!.get(similar)!.setting;
  return { ...problem, other: other && { message: "a similar name", place: other.place } };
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

/** Reports what our own evaluator finds, which quotes no value. Gives the names that it refused. */
export function reportViolations(typedSettings: TypedSettings, root: Rule): Set<SettingNode> {
  const { errors, warnings } = typedSettings.settings;
  const unknown = new Set<SettingNode>();
  for (const violation of typedSettings.tree.violationsOf(root)) {
    const { node, about, wanted, isChoice, warningReason } = violation;
    if (about === "unknown") unknown.add(node);
    const part = about !== "value" && node.isSetting ? "name" : "value";
    addAt(warningReason ? warnings : errors, node.setting.place, part, () => {
      if (about === "unknown") return unknownName(typedSettings, node);
      const reason = shownDemand(typedSettings, node, violation);
      if (warningReason === "string")
        return fitsOnlyAsText(shownKey(typedSettings, node.path), reason);
      if (warningReason === "untyped")
        return { ...invalid(typedSettings, node, reason), hint: UNTYPED_HINT };
      const typeHint = wanted && !isChoice ? hintFor(node, wanted) : undefined;
      const hint = choiceHint(typedSettings, node, violation) ?? typeHint;
      return { ...invalid(typedSettings, node, reason), hint };
    });
  }
  return unknown;
}
