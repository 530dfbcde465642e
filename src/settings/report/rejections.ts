// Turns what a schema rejects into errors, each at the place that supplied what it is about.
import { memoize } from "../../core/prelude.js";
import { nearest } from "../../core/text/nearest.js";
import { looksAlike, quote, spelledOut, visible } from "../../core/text/quote.js";
import { badName } from "../../schema/json-schema/demands.js";
import { UNCHECKED } from "../../schema/json-schema/json-schema.js";
import type { Rule } from "../../schema/json-schema/rules.js";
import type { Issue } from "../../schema/libraries/issues.js";
import type { Expectation } from "../../schema/typing/expectation.js";
import { isSection, isText } from "../../schema/typing/given.js";
import { expectedAt } from "../paths.js";
import { addAt, type PlacedProblem } from "../place.js";
import { shownKey, shownVariables } from "../secrets/secrets.js";
import {
  membersOf,
  reachOf,
  type Reach,
  type SettingNode,
  type TypedSettings,
} from "../typed-settings.js";
import { hintFor, invalid, unknownName } from "./problems.js";
import { choiceHint, reasonOf, shownDemand, shownMessage, WITHHELD } from "./reasons.js";
import { MOST_STEPS } from "./suggestions.js";

/** Reports a library's issues. */
export function reportIssues(settings: TypedSettings, issues: Issue[]): void {
  // A library counts the items of a list, which here have names.
  const itemsOf = memoize((list: SettingNode) => [...list.members!.values()]);
  const memberAt = (node: SettingNode, step: string): SettingNode | undefined => {
    const isList = settings.coerces && node.type === "array" && node.members;
    return isList ? itemsOf(node)[Number(step)] : membersOf(settings, node)?.get(step);
  };
  const unexplained = new Set<string>();
  for (const issue of issues) {
    // The JSON Schema then tells all that is wrong with the value, and once is enough.
    if (issue.isUnexplained) {
      if (unexplained.has(JSON.stringify(issue.path))) continue;
      unexplained.add(JSON.stringify(issue.path));
    }
    const reach = reachOf(settings.tree, issue.path, memberAt);
    const { node, rest } = reach;
    const isUnknown = issue.about === "unknown" && rest.length === 0 && !!node.parent;
    if (isUnknown) settings.refused.add(node);
    const isName = issue.about !== "value" && rest.length === 0 && node.isSetting;
    addAt(settings.errors, node.setting.place, isName ? "name" : "value", () =>
      isUnknown ? unknownName(settings, node) : rejection(settings, issue, reach),
    );
  }
}

function rejection(settings: TypedSettings, issue: Issue, reach: Reach): PlacedProblem {
  const { node, rest } = reach;
  const hasNames =
    isSection(node.setting) || (settings.coerces && node.type === "object" && !!node.members);
  if (rest.length > 0 && hasNames) return missing(settings, reach, issue);

  let reason = reasonOf(settings, issue, node);
  // A transform has split the text, and the library speaks of one piece.
  if (issue.demand && rest.length > 0) reason = `has a part that ${reason}`;
  else if (issue.about === "name" && reason.startsWith("must")) reason = badName(reason);
  const hint =
    coerceHint(settings, issue, reach) ??
    choiceHint(settings, node, issue.demand) ??
    typeHint(settings, issue, node) ??
    (reason === "is invalid" ? unionHint(settings, node) : undefined);
  return { ...invalid(settings, node, reason), hint };
}

/** For a text that nothing converts, so that no way of writing it would do. */
function coerceHint(
  { coerces }: TypedSettings,
  { wantsConversion, demand }: Issue,
  { node: { expected, given }, rest }: Reach,
): string | undefined {
  if ("json" in given || rest.length > 0) return undefined;
  if (!coerces && wantsConversion && (isText(given) || expected.allowed.takes("array")))
    return "every value is text: pass coerce: true, or --coerce, to convert it";
  const wantsType = !!demand?.wanted && !demand.isChoice;
  const namesNoType = expected.allowed.isOpen && expected.keyword(UNCHECKED).length === 0;
  if (coerces && wantsType && namesNoType && isText(given))
    return `the JSON Schema names no type here, so coerce does nothing: convert the text in the schema${demand.wanted!.includes("date") ? ", as z.coerce.date() does" : ""}`;
  return undefined;
}

function typeHint({ coerces }: TypedSettings, issue: Issue, node: SettingNode): string | undefined {
  const { expected, members, value } = node;
  const hasOwnType = "json" in node.given;
  if (!coerces && !hasOwnType) return undefined;
  const isMistyped = hasOwnType && !members && !expected.admits(value);
  const wantsOtherType = issue.wantsConversion || !expected.takesValue || isMistyped;
  return wantsOtherType ? hintFor(node, expected.types) : undefined;
}

/** Of a union of sections, a library only says that none fits. Our evaluator can tell why. */
function unionHint(settings: TypedSettings, section: SettingNode): string | undefined {
  if (!isSection(section.setting)) return undefined;
  const [first] = section.expected.certainRules.flatMap((rule) => [...section.violationsOf(rule)]);
  return first && invalid(settings, first.node, shownDemand(settings, first.node, first)).message;
}

function missing(settings: TypedSettings, { node, rest }: Reach, issue: Issue): PlacedProblem {
  const reason = issue.demand
    ? undefined
    : (shownMessage(settings, issue, { node, rest }) ?? WITHHELD);
  const { expected, members, path } = node;
  const unexpected = [...members!.keys()].filter((name) => !expected.names.has(name));
  const twin = unexpected.find((name) => looksAlike(name, rest[0]!));
  const similar = twin ?? nearest(rest[0]!, unexpected);
  const shown = (parts: string[]): string => {
    const key = quote(shownKey(settings, parts));
    return twin === undefined ? key : spelledOut(key);
  };
  const wanted = [...path, ...rest];
  const variables = isSection(node.setting)
    ? shownVariables(settings, [...wanted, ...firstKeyOf(expected, rest)])
    : [];
  const setVariable = variables.length > 0 ? `set ${variables.map(visible).join(" or ")}` : "";
  const other = similar === undefined ? undefined : members!.get(similar)!.setting;
  return {
    code: "invalid-value",
    message: `${shown(wanted)} is missing${reason === undefined ? "" : `: ${reason}`}`,
    hint: similar
      ? `there is a ${shown([...path, similar])}; is that misspelled?${setVariable && ` If not, ${setVariable}`}`
      : `add it${setVariable && `, or ${setVariable}`}`,
    other: other && { message: "a similar name", place: other.place },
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

/** Reports what our own evaluator finds, which quotes no value. */
export function reportViolations(settings: TypedSettings, root: Rule): void {
  const { errors, warnings } = settings;
  for (const violation of settings.tree.violationsOf(root)) {
    const { node, about, wanted, isChoice, warningReason } = violation;
    if (about === "unknown") settings.refused.add(node);
    const part = about !== "value" && node.isSetting ? "name" : "value";
    addAt(warningReason ? warnings : errors, node.setting.place, part, () => {
      if (about === "unknown") return unknownName(settings, node);
      const reason = shownDemand(settings, node, violation);
      if (warningReason === "string") {
        return {
          code: "ambiguous-value",
          message: `${quote(shownKey(settings, node.path))} would do as a string, but is not read as one, and then ${reason}`,
          hint: "if it is meant as a string, put it in a fence",
        };
      }
      const typeHint = wanted && !isChoice ? hintFor(node, wanted) : undefined;
      const hint =
        warningReason === "untyped"
          ? "the schema names no type here, so nothing is converted"
          : (choiceHint(settings, node, violation) ?? typeHint);
      return { ...invalid(settings, node, reason), hint };
    });
  }
}
