// Whether some data satisfies a rule. Verdicts are kept, so that unions do not multiply the work.
//
// Take `if: { properties: { kind: { const: "disk" } } }, then: { properties: { size: … } }`, and a file
// that has `size 10` but no `kind`. Four words say what is not known:
//
// - `isComplete` is about the data. It is false if this file is checked alone, since another may set
//   `kind`.
// - `isCondition` is about the rule. That of an `if` or a `not` asks, and demands nothing.
// - `isSure` is about the answer. As a demand, a rule for an absent key passes. As a condition on
//   data that is not complete it does not fail either, but nobody can be sure that it holds.
// - A `certainty`, in gather.ts, is about whether a rule applies. With the `if` open, the rule for
//   `size` is only `POSSIBLE`: it gives `10` its type, and rejects nothing.
import { allowedBy, OPEN } from "../json-schema/allowed.js";
import { badName } from "../json-schema/demands.js";
import { CERTAIN, gather, type BranchChooser } from "../json-schema/gather.js";
import { COERCED, isObject, UNCHECKED } from "../json-schema/json-schema.js";
import { itemRules, NOTHING, propertyRules, type Rule } from "../json-schema/rules.js";
import { checkBounds, checkCounts, reportMissing, typeViolation } from "./bounds.js";
import { isSection, isText } from "./given.js";
import { RawNode, type Instance } from "./raw-node.js";
import { allowedFor, otherReadings, stringInPlaceOf } from "./type-choice.js";
import { byTypeAndTags, likeliestFailure } from "./unions.js";
import { NOT_SURE, Verdict } from "./verdict.js";

/** An instance, with what each rule has made of it so far. */
interface Judged extends Instance {
  verdicts?: Map<Rule, Verdict>;
  /** Those within an `if` or a `not`, where an absent key counts differently. */
  conditionVerdicts?: Map<Rule, Verdict>;
}

export function verdictOn(instance: Judged, rule: Rule, isCondition = false): Verdict {
  const { all, unions, conditions, not } = rule;
  // For a scalar under a rule with no parts, testing is cheaper than caching.
  const isSimple =
    !instance.members && !not && all.length + unions.length + conditions.length === 0;
  if (isSimple) return freshVerdict(instance, rule, isCondition);
  const kind = isCondition ? "conditionVerdicts" : "verdicts";
  const known = (instance[kind] ??= new Map<Rule, Verdict>());
  let verdict = known.get(rule);
  if (!verdict) {
    // A rule that refers straight back to itself finds this, which ends the loop.
    known.set(rule, NOT_SURE);
    known.set(rule, (verdict = freshVerdict(instance, rule, isCondition)));
  }
  return verdict;
}

export function passes(instance: Instance, rule: Rule): boolean {
  return verdictOn(instance, rule).failures === 0;
}

/** The answer to an `if` or a `not`, or `undefined` if it cannot be told. */
function holds(instance: Instance, test: Rule): boolean | undefined {
  return verdictOn(instance, test, true).holds;
}

/**
 * Settles an instance's unions and conditions. If it `isStrict`, only the alternatives that pass are
 * kept. Otherwise all are that its type and tags allow, since the tag may be in another layer.
 */
export function chooserFor(
  instance: Instance,
  isStrict = instance.raw.walk.isComplete || !instance.members,
): BranchChooser {
  return {
    choose(alternatives): Rule[] {
      const verdicts = alternatives.map((rule) => verdictOn(instance, rule));
      const meant = byTypeAndTags(instance.raw, alternatives, verdicts);
      const passing = meant.filter(({ verdict }) => verdict.failures === 0);
      return (isStrict && passing.length > 0 ? passing : meant).map(({ rule }) => rule);
    },
    holds: (test) => holds(instance, test),
  };
}

function freshVerdict(instance: Instance, rule: Rule, isCondition: boolean): Verdict {
  instance.raw.walk.reached?.add(rule);
  if (rule.source[UNCHECKED] === true) return NOT_SURE;
  if (!instance.raw.walk.isComplete && isLeftToNumber(instance, rule)) return NOT_SURE;
  const verdict = new Verdict(isCondition, rule.brokenReference === undefined);
  const violation = typeViolation(instance, rule);
  if (violation) {
    verdict.add(violation);
    return verdict;
  }
  if (instance.members) {
    checkCounts(instance, rule, verdict);
    if (instance.type === "array") checkItems(instance, rule, verdict);
    else checkProperties(instance, rule, verdict);
    checkUnevaluated(instance, rule, verdict);
  } else checkBounds(instance, rule, verdict);
  checkCombinations(instance, rule, verdict);
  return verdict;
}

/** `z.coerce.number()` also takes what we do not read as a number, such as `0x1f` or an empty text. */
function isLeftToNumber({ scalar }: Instance, { source }: Rule): boolean {
  return source[COERCED] === "number" && typeof scalar === "string" && !isNaN(Number(scalar));
}

function checkCombinations(instance: Instance, rule: Rule, verdict: Verdict): void {
  const { isCondition } = verdict;
  for (const part of rule.all) verdict.absorb(verdictOn(instance, part, isCondition));
  for (const { alternatives, isExclusive } of rule.unions) {
    const verdicts = alternatives.map((one) => verdictOn(instance, one, isCondition));
    const passing = verdicts.filter(({ failures }) => failures === 0);
    const withoutWarnings = passing.filter(({ violations }) => !violations);
    const best = withoutWarnings.find(({ isSure }) => isSure) ?? withoutWarnings[0] ?? passing[0];
    verdict.absorb(best ?? likeliestFailure(byTypeAndTags(instance.raw, alternatives, verdicts)));
    // A text can fit two alternatives where its JSON would fit one, so that is no failure.
    if (isExclusive && passing.length > 1) verdict.isSure = false;
  }
  for (const { test, then, otherwise } of rule.conditions) {
    const answer = holds(instance, test);
    if (answer === undefined) verdict.isSure = false;
    else verdict.absorb(verdictOn(instance, answer ? then : otherwise, isCondition));
  }
  const isExcluded = rule.not ? holds(instance, rule.not) : false;
  if (isExcluded === undefined) verdict.isSure = false;
  if (isExcluded) verdict.add({ raw: instance.raw, about: "value", message: exclusion(rule.not!) });
}

function exclusion({ source, all }: Rule): string {
  const { required, properties } = source.$ref && all[0] ? all[0].source : source;
  if (!Array.isArray(required) || required.length === 0 || properties)
    return 'is ruled out by a "not" in the schema';
  return `must not have ${required.map((name) => `"${String(name)}"`).join(" together with ")}`;
}

function checkProperties(instance: Instance, rule: Rule, verdict: Verdict): void {
  const { properties, patternProperties, additionalProperties, propertyNames } = rule;
  if (!(properties ?? patternProperties ?? additionalProperties ?? propertyNames)) return;
  const members = instance.members!;
  for (const [name, member] of members) {
    for (const own of propertyRules(rule, name)) checkMember(member, own, verdict);
    if (propertyNames) checkName(member, propertyNames, verdict);
  }
  if (!verdict.isCondition || instance.raw.walk.isComplete) return;
  // A condition on a key that this layer lacks is undecided.
  for (const name of properties?.keys() ?? []) verdict.isSure &&= members.has(name);
}

function checkMember(member: RawNode, rule: Rule, verdict: Verdict): void {
  const evaluate = verdict.isCondition ? evaluateCondition : evaluateDemand;
  if (rule !== NOTHING) return verdict.absorb(evaluate(member, rule));
  const isItem = member.index >= 0;
  const message = isItem ? "is more than the list may have" : "is not allowed here";
  verdict.add({ raw: member, about: isItem ? "value" : "unknown", message });
}

/** A member has no type yet. This reads it as one that the rule allows, and tests that. */
function evaluateDemand(member: RawNode, rule: Rule): Verdict {
  const allowed = allowedFor(member, rule);
  const instance = member.as(allowed);
  const verdict = verdictOn(instance, rule);
  if (verdict.failures === 0) return verdict;
  const asString = stringInPlaceOf(instance, allowed);
  if (asString && passes(asString, rule)) return verdictOn(asString, rule);
  if (member.walk.isComplete) return verdict;
  // When one file is checked alone, do not fail a value that would pass as another type.
  const fitting = otherReadings(instance, allowed).find((other) => passes(other, rule));
  return fitting ? verdict.asWarnings(fitting.type === "string" ? "string" : "untyped") : verdict;
}

function evaluateCondition(member: RawNode, test: Rule): Verdict {
  // `if: { type: "number" }` asks what type a text has, and so must not decide that.
  const asksForType = allowedBy(test).types.length > 0;
  const allowed = asksForType ? member.expectedBeforeUnions.allowed : allowedFor(member, test);
  const instance = member.as(allowed);
  const verdict = verdictOn(instance, test, true);
  const wasGivenType = !instance.members && instance.type !== "string";
  if (member.walk.isComplete || wasGivenType) return verdict;
  // If nothing gives `n 3` a type, it is a string, and `if: { minimum: 5 }` holds only by that chance.
  const others = otherReadings(instance, allowed);
  return others.every((other) => holds(other, test) === verdict.holds) ? verdict : NOT_SURE;
}

function checkName(member: RawNode, rule: Rule, verdict: Verdict): void {
  const name = new RawNode({ json: member.name }, member.expectedBeforeUnions, member.walk);
  const { violations = [], isSure } = verdictOn(name.as(OPEN), rule);
  for (const { message } of violations)
    verdict.add({ raw: member, about: "name", message: badName(message) });
  verdict.isSure &&= isSure;
}

function checkItems(instance: Instance, rule: Rule, verdict: Verdict): void {
  const { contains, source } = rule;
  const items = [...instance.members!.values()];
  for (const item of items) {
    for (const own of itemRules(rule, item.index)) checkMember(item, own, verdict);
  }
  if (source.uniqueItems === true) checkUnique(instance, verdict);
  if (!contains) return;
  const { minContains = 1, maxContains } = source;
  const answers = items.map((item) => evaluateCondition(item, contains).holds);
  const found = answers.filter((answer) => answer !== false).length;
  if (found < Number(minContains))
    reportMissing(instance, "lacks an item that it must contain", verdict);
  verdict.isSure &&= maxContains === undefined && !answers.includes(undefined);
}

/** Only items that are written alike count: `1` and `1.0` may be meant as strings. */
function checkUnique({ members }: Instance, verdict: Verdict): void {
  const seen = new Set<string>();
  for (const item of members!.values()) {
    const { given } = item;
    // Another layer may make two sections differ.
    if (isSection(given)) {
      verdict.isSure = false;
      continue;
    }
    const written = JSON.stringify(
      isText(given) ? [given.notation, given.value] : given,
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
function checkUnevaluated(instance: Instance, rule: Rule, verdict: Verdict): void {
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
    if (!parts.some((part) => covers(part, member))) checkMember(member, rest, verdict);
  }
  // A part that may not apply was taken to cover its members.
  verdict.isSure = false;
}
