// Whether some data satisfies a rule. Each verdict is kept, so no pair is looked at twice.
//
// `isCondition` is true within an `if` or a `not`. There a rule demands nothing, so an absent key
// leaves the answer open, where elsewhere it simply passes.
import { OPEN, type Allowed } from "./allowed.js";
import { checkBounds, checkCounts, reportMissing, typeViolation } from "./bounds.js";
import { CERTAIN, gather, type BranchChooser } from "./gather.js";
import { isText } from "../typing/given.js";
import { COERCED, isObject, UNCHECKED } from "./json-schema.js";
import { badName } from "./messages.js";
import { allowedFor, otherReadings, stringInPlaceOf } from "../typing/type-choice.js";
import { itemRules, NOTHING, propertyRules, type Rule } from "./rules.js";
import { RawNode, type Instance } from "../typing/raw-node.js";
import { byTypeAndTags, likeliestFailure, filterOrKeepAll } from "./unions.js";
import { Verdict } from "./verdict.js";

/** Reads a node as a type that the rule allows, and tests it. */
function evaluate(raw: RawNode, rule: Rule, isCondition: boolean): Verdict {
  const allowed = allowedFor(raw, rule, isCondition);
  const instance = raw.as(allowed);
  const verdict = verdictOn(instance, rule, isCondition);
  const asString = verdict.failures > 0 && !isCondition && stringInPlaceOf(instance, allowed);
  if (asString && verdictOn(asString, rule, false).failures === 0)
    return verdictOn(asString, rule, false);
  if (raw.walk.isComplete) return verdict;
  // The schema comment rejects nothing that a valid JSON file could have been written as.
  return (isCondition ? openIfUntyped : warnIfOtherTypeFits)(verdict, instance, rule, allowed);
}

/** Softens a verdict on one layer, where the text could have been meant as another type. */
type Relaxation = (verdict: Verdict, instance: Instance, rule: Rule, allowed: Allowed) => Verdict;

/** If nothing gives `n 3` a type, it is a string, and `if: { minimum: 5 }` holds only by that chance. */
const openIfUntyped: Relaxation = (verdict, instance, rule, allowed) => {
  const wasGivenType = !instance.members && instance.type !== "string";
  const differs = (other: Instance): boolean =>
    verdictOn(other, rule, true).holds !== verdict.holds;
  return !wasGivenType && otherReadings(instance, allowed).some(differs)
    ? new Verdict(false)
    : verdict;
};

/** `n 0` fails as a number under "a positive integer, or a string". As a string it would not. */
const warnIfOtherTypeFits: Relaxation = (verdict, instance, rule, allowed) => {
  const others = verdict.failures > 0 ? otherReadings(instance, allowed) : [];
  const fitting = others.find((other) => verdictOn(other, rule, false).failures === 0);
  if (!fitting) return verdict;
  const warned = new Verdict();
  const warningReason = fitting.type === "string" ? "string" : "untyped";
  for (const violation of verdict.violations!) warned.add({ ...violation, warningReason });
  return warned;
};

/**
 * Settles an instance's unions and conditions. Unless it `isStrict`, a bad value rules out no
 * alternative of a section, since in one layer the tag may be in another.
 */
export function chooserFor(
  instance: Instance,
  isStrict = instance.raw.walk.isComplete || !instance.members,
): BranchChooser {
  return {
    choose(alternatives): Rule[] {
      const outcomes = alternatives.map((rule) => ({
        rule,
        verdict: verdictOn(instance, rule, false),
      }));
      const meant = byTypeAndTags(instance, outcomes);
      const passing = isStrict
        ? filterOrKeepAll(meant, ({ verdict }) => verdict.failures === 0)
        : meant;
      return passing.map(({ rule }) => rule);
    },
    holds: (rule) => verdictOn(instance, rule, true).holds,
  };
}

export function verdictOn(instance: Instance, rule: Rule, isCondition: boolean): Verdict {
  const { all, unions, conditions, not } = rule;
  const isSimple =
    !instance.members && !not && all.length + unions.length + conditions.length === 0;
  if (isSimple) return freshVerdict(instance, rule, isCondition);
  const known = (instance[isCondition ? "conditionVerdicts" : "verdicts"] ??= new Map<
    Rule,
    Verdict
  >());
  let verdict = known.get(rule);
  if (!verdict) {
    // A rule that refers straight back to itself finds "not known" here, which ends the loop.
    known.set(rule, new Verdict(false));
    known.set(rule, (verdict = freshVerdict(instance, rule, isCondition)));
  }
  return verdict;
}

function freshVerdict(instance: Instance, rule: Rule, isCondition: boolean): Verdict {
  instance.raw.walk.onRule?.(rule);
  if (rule.source[UNCHECKED] === true) return new Verdict(false);
  if (!instance.raw.walk.isComplete && isLeftToNumber(instance, rule)) return new Verdict(false);
  const verdict = new Verdict(rule.brokenReference === undefined);
  const violation = typeViolation(instance, rule);
  if (violation) {
    verdict.add(violation);
    return verdict;
  }
  if (instance.members) {
    checkCounts(instance, rule, isCondition, verdict);
    (instance.type === "array" ? checkItems : checkProperties)(
      instance,
      rule,
      isCondition,
      verdict,
    );
    checkUnevaluated(instance, rule, isCondition, verdict);
  } else checkBounds(instance, rule, verdict);
  checkCombinations(instance, rule, isCondition, verdict);
  return verdict;
}

/** `z.coerce.number()` also takes what we do not read as a number, such as `0x1f` or an empty text. */
function isLeftToNumber({ scalar }: Instance, { source }: Rule): boolean {
  return source[COERCED] === "number" && typeof scalar === "string" && !isNaN(Number(scalar));
}

type Check = (instance: Instance, rule: Rule, isCondition: boolean, verdict: Verdict) => void;

const checkCombinations: Check = (instance, rule, isCondition, verdict) => {
  for (const part of rule.all) verdict.absorb(verdictOn(instance, part, isCondition));
  for (const { alternatives, isExclusive } of rule.unions) {
    const outcomes = alternatives.map((rule) => ({
      rule,
      verdict: verdictOn(instance, rule, isCondition),
    }));
    const passing = outcomes
      .map((outcome) => outcome.verdict)
      .filter(({ failures }) => failures === 0);
    const best =
      passing.find((one) => one.isSure && !one.violations) ??
      passing.find((one) => !one.violations);
    verdict.absorb(best ?? passing[0] ?? likeliestFailure(instance, outcomes));
    // A text can fit two alternatives where its JSON would fit one, so that is no failure.
    if (isExclusive && passing.length > 1) verdict.isSure = false;
  }
  for (const condition of rule.conditions) {
    const { holds } = verdictOn(instance, condition.test, true);
    if (holds === undefined) verdict.isSure = false;
    else
      verdict.absorb(
        verdictOn(instance, holds ? condition.then : condition.otherwise, isCondition),
      );
  }
  const isExcluded = rule.not ? verdictOn(instance, rule.not, true).holds : false;
  if (isExcluded === undefined) verdict.isSure = false;
  if (isExcluded) verdict.add({ raw: instance.raw, about: "value", message: exclusion(rule.not!) });
};

function exclusion({ source, all }: Rule): string {
  const { required, properties } = source.$ref && all[0] ? all[0].source : source;
  if (!Array.isArray(required) || required.length === 0 || properties)
    return 'is ruled out by a "not" in the schema';
  return `must not have ${required.map((name) => `"${String(name)}"`).join(" together with ")}`;
}

const checkProperties: Check = (instance, rule, isCondition, verdict) => {
  const { properties, patternProperties, additionalProperties, propertyNames } = rule;
  if (!(properties ?? patternProperties ?? additionalProperties ?? propertyNames)) return;
  const members = instance.members!;
  for (const [name, member] of members) {
    for (const own of propertyRules(rule, name)) checkMember(member, own, isCondition, verdict);
    if (propertyNames) checkName(member, propertyNames, verdict);
  }
  if (!isCondition || instance.raw.walk.isComplete) return;
  for (const name of properties?.keys() ?? []) verdict.isSure &&= members.has(name);
};

function checkMember(member: RawNode, rule: Rule, isCondition: boolean, verdict: Verdict): void {
  if (rule !== NOTHING) return verdict.absorb(evaluate(member, rule, isCondition));
  const isItem = member.index >= 0;
  const message = isItem ? "is more than the list may have" : "is not allowed here";
  verdict.add({ raw: member, about: isItem ? "value" : "unknown", message });
}

function checkName(member: RawNode, rule: Rule, verdict: Verdict): void {
  const name = new RawNode({ json: member.name }, member.unsettled, member.walk);
  const { violations = [], isSure } = verdictOn(name.as(OPEN), rule, false);
  for (const { message } of violations)
    verdict.add({ raw: member, about: "name", message: badName(message) });
  verdict.isSure &&= isSure;
}

const checkItems: Check = (instance, rule, isCondition, verdict) => {
  const { contains, source } = rule;
  const items = [...instance.members!.values()];
  for (const item of items) {
    for (const own of itemRules(rule, item.index)) checkMember(item, own, isCondition, verdict);
  }
  if (source.uniqueItems === true) checkUnique(instance, verdict);
  if (!contains) return;
  const { minContains = 1, maxContains } = source;
  const answers = items.map((item) => evaluate(item, contains, true).holds);
  const found = answers.filter((holds) => holds !== false).length;
  if (found < Number(minContains))
    reportMissing(instance, "lacks an item that it must contain", verdict);
  verdict.isSure &&= maxContains === undefined && !answers.includes(undefined);
};

/** Only items that are written alike count: `1` and `1.0` may be meant as strings. */
function checkUnique({ members }: Instance, verdict: Verdict): void {
  const seen = new Set<string>();
  for (const item of members!.values()) {
    const { given } = item;
    // Another layer may make two sections differ.
    if (typeof given.value === "object") {
      verdict.isSure = false;
      continue;
    }
    const written = JSON.stringify(
      isText(given) ? [given.spelling, given.value] : given,
      withSortedKeys,
    );
    if (seen.has(written))
      verdict.add({ raw: item, about: "value", message: "repeats an earlier item" });
    seen.add(written);
  }
}

function withSortedKeys(_name: string, value: unknown): unknown {
  if (!isObject(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** `unevaluatedProperties` and `unevaluatedItems` apply to what no other part of the rule covers. */
const checkUnevaluated: Check = (instance, rule, isCondition, verdict) => {
  const isList = instance.type === "array";
  const restOf = (one: Rule): Rule | undefined =>
    isList ? one.unevaluatedItems : one.unevaluatedProperties;
  const rest = restOf(rule);
  if (!rest) return;
  const parts = [...gather(new Map([[rule, CERTAIN]]), chooserFor(instance, true)).keys()];
  const covers = (part: Rule, { name, index }: RawNode): boolean =>
    (part !== rule && !!restOf(part)) ||
    !!part.brokenReference ||
    (isList
      ? !!part.contains || itemRules(part, index).length > 0
      : propertyRules(part, name).length > 0);
  for (const member of instance.members!.values()) {
    if (!parts.some((part) => covers(part, member)))
      checkMember(member, rest, isCondition, verdict);
  }
  // A part that may not apply was taken to cover its members.
  verdict.isSure = false;
};
