// Whether some data satisfies a rule. Each verdict is kept, so no pair is looked at twice.
import { OPEN } from "./allowed.js";
import { checkBounds, checkCounts, lack, typeObjection } from "./bounds.js";
import { CERTAIN, gather, type Judge } from "./gather.js";
import { isText } from "./given.js";
import { UNCHECKED } from "./json-schema.js";
import { allowedFor, otherReadings, stringInPlaceOf } from "./readings.js";
import { itemRules, NOTHING, propertyRules, type Rule } from "./rules.js";
import { Subject, type Instance } from "./subject.js";
import { byTypeAndTags, likeliestFailure, orAll } from "./unions.js";
import { Verdict } from "./verdict.js";

/** Reads a subject as a type that the rule allows, and tests it. */
function evaluate(subject: Subject, rule: Rule, isQuestion: boolean): Verdict {
  const allowed = allowedFor(subject, rule, isQuestion);
  const instance = subject.as(allowed);
  const verdict = test(instance, rule, isQuestion);
  const asString = verdict.failures > 0 && !isQuestion && stringInPlaceOf(instance, allowed);
  if (asString && test(asString, rule, false).failures === 0) return test(asString, rule, false);
  if (subject.walk.isComplete || (!isQuestion && verdict.failures === 0)) return verdict;

  // The schema comment rejects nothing that a valid JSON file could have been written as.
  const others = otherReadings(instance, allowed);
  if (isQuestion) {
    const differs = (other: Instance): boolean => test(other, rule, true).holds !== verdict.holds;
    const isConverted = !instance.members && instance.type !== "string";
    return !isConverted && others.some(differs) ? new Verdict(false) : verdict;
  }
  const fitting = others.find((other) => test(other, rule, false).failures === 0);
  if (!fitting) return verdict;
  const excused = new Verdict();
  const excuse = fitting.type === "string" ? "string" : "untyped";
  for (const objection of verdict.objections!) excused.add({ ...objection, excuse });
  return excused;
}

/** Settles an instance's unions and conditions. */
export function judgeOf(instance: Instance): Judge {
  return {
    choose(alternatives): Rule[] {
      const trials = alternatives.map((rule) => ({ rule, verdict: test(instance, rule, false) }));
      const meant = byTypeAndTags(instance, trials);
      // In one layer, a bad value rules out no alternative: the tag may be in another layer.
      const isWhole = instance.subject.walk.isComplete || !instance.members;
      const passing = isWhole ? orAll(meant, ({ verdict }) => verdict.failures === 0) : meant;
      return passing.map(({ rule }) => rule);
    },
    holds: (rule) => test(instance, rule, true).holds,
  };
}

/** `isQuestion` is for the rule of an `if` or a `not`, which demands nothing itself. */
export function test(instance: Instance, rule: Rule, isQuestion: boolean): Verdict {
  const { all, unions, conditions, not } = rule;
  const isSimple =
    !instance.members && !not && all.length + unions.length + conditions.length === 0;
  if (isSimple) return testAfresh(instance, rule, isQuestion);
  const known = (instance[isQuestion ? "answers" : "demands"] ??= new Map<Rule, Verdict>());
  let verdict = known.get(rule);
  if (!verdict) {
    // This stands if the rule refers straight back to itself.
    known.set(rule, new Verdict(false));
    known.set(rule, (verdict = testAfresh(instance, rule, isQuestion)));
  }
  return verdict;
}

function testAfresh(instance: Instance, rule: Rule, isQuestion: boolean): Verdict {
  instance.subject.walk.onRule?.(rule);
  if (rule.source[UNCHECKED] === true) return new Verdict(false);
  const verdict = new Verdict(rule.brokenReference === undefined);
  const objection = typeObjection(instance, rule);
  if (objection) {
    verdict.add(objection);
    return verdict;
  }
  if (instance.members) {
    checkCounts(instance, rule, isQuestion, verdict);
    (instance.type === "array" ? checkItems : checkProperties)(instance, rule, isQuestion, verdict);
    checkUnevaluated(instance, rule, isQuestion, verdict);
  } else checkBounds(instance, rule, verdict);
  checkCombinations(instance, rule, isQuestion, verdict);
  return verdict;
}

type Check = (instance: Instance, rule: Rule, isQuestion: boolean, verdict: Verdict) => void;

const checkCombinations: Check = (instance, rule, isQuestion, verdict) => {
  for (const part of rule.all) verdict.absorb(test(instance, part, isQuestion));
  for (const { alternatives, isExclusive } of rule.unions) {
    const trials = alternatives.map((rule) => ({
      rule,
      verdict: test(instance, rule, isQuestion),
    }));
    const passing = trials.map((trial) => trial.verdict).filter(({ failures }) => failures === 0);
    const best =
      passing.find((one) => one.isSure && !one.objections) ??
      passing.find((one) => !one.objections);
    verdict.absorb(best ?? passing[0] ?? likeliestFailure(instance, trials));
    // A text can fit two alternatives where its JSON would fit one, so that is no failure.
    if (isExclusive && passing.length > 1) verdict.isSure = false;
  }
  for (const condition of rule.conditions) {
    const { holds } = test(instance, condition.test, true);
    if (holds === undefined) verdict.isSure = false;
    else verdict.absorb(test(instance, holds ? condition.then : condition.otherwise, isQuestion));
  }
  const isExcluded = rule.not ? test(instance, rule.not, true).holds : false;
  if (isExcluded === undefined) verdict.isSure = false;
  if (isExcluded)
    verdict.add({ subject: instance.subject, about: "value", message: exclusion(rule.not!) });
};

function exclusion({ source: { required, properties } }: Rule): string {
  if (!Array.isArray(required) || required.length === 0 || properties)
    return 'is ruled out by a "not" in the schema';
  return `must NOT have ${required.map((name) => `"${String(name)}"`).join(" together with ")}`;
}

const checkProperties: Check = (instance, rule, isQuestion, verdict) => {
  const { properties, patternProperties, additionalProperties, propertyNames } = rule;
  if (!(properties ?? patternProperties ?? additionalProperties ?? propertyNames)) return;
  const members = instance.members!;
  for (const [name, member] of members) {
    for (const own of propertyRules(rule, name)) checkMember(member, own, isQuestion, verdict);
    if (propertyNames) checkName(member, propertyNames, verdict);
  }
  if (!isQuestion || instance.subject.walk.isComplete) return;
  for (const name of properties?.keys() ?? []) verdict.isSure &&= members.has(name);
};

function checkMember(member: Subject, rule: Rule, isQuestion: boolean, verdict: Verdict): void {
  if (rule !== NOTHING) return verdict.absorb(evaluate(member, rule, isQuestion));
  const isItem = member.index >= 0;
  const message = isItem ? "is one item too many" : "is not allowed here";
  verdict.add({ subject: member, about: isItem ? "value" : "unknown", message });
}

function checkName(member: Subject, rule: Rule, verdict: Verdict): void {
  const name = new Subject({ json: member.name }, member.possible, member.walk);
  const { objections = [], isSure } = test(name.as(OPEN), rule, false);
  for (const { message } of objections) verdict.add({ subject: member, about: "name", message });
  verdict.isSure &&= isSure;
}

const checkItems: Check = (instance, rule, isQuestion, verdict) => {
  const { contains, source } = rule;
  const items = [...instance.members!.values()];
  for (const item of items) {
    for (const own of itemRules(rule, item.index)) checkMember(item, own, isQuestion, verdict);
  }
  if (source.uniqueItems === true) checkUnique(instance, verdict);
  if (!contains) return;
  const { minContains = 1, maxContains } = source;
  const answers = items.map((item) => evaluate(item, contains, true).holds);
  const found = answers.filter((holds) => holds !== false).length;
  if (found < Number(minContains)) lack(instance, "lacks an item that it must contain", verdict);
  verdict.isSure &&= maxContains === undefined && !answers.includes(undefined);
};

/** Only items that are written alike count: `1` and `1.0` may be meant as strings. */
function checkUnique({ members }: Instance, verdict: Verdict): void {
  const seen = new Set<string>();
  for (const item of members!.values()) {
    const { given } = item;
    // Another layer may make two sections differ.
    if (typeof given.value === "object") verdict.isSure = false;
    else if (
      seen.size ===
      seen.add(JSON.stringify(isText(given) ? [given.spelling, given.value] : given)).size
    ) {
      verdict.add({ subject: item, about: "value", message: "repeats an earlier item" });
    }
  }
}

/** `unevaluatedProperties` and `unevaluatedItems` apply to what no other part of the rule covers. */
const checkUnevaluated: Check = (instance, rule, isQuestion, verdict) => {
  const isList = instance.type === "array";
  const restOf = (one: Rule): Rule | undefined =>
    isList ? one.unevaluatedItems : one.unevaluatedProperties;
  const rest = restOf(rule);
  if (!rest) return;
  const parts = [...gather(new Map([[rule, CERTAIN]]), judgeOf(instance)).keys()];
  const covers = (part: Rule, { name, index }: Subject): boolean =>
    (part !== rule && !!restOf(part)) ||
    !!part.brokenReference ||
    (isList
      ? !!part.contains || itemRules(part, index).length > 0
      : propertyRules(part, name).length > 0);
  for (const member of instance.members!.values()) {
    if (!parts.some((part) => covers(part, member))) checkMember(member, rest, isQuestion, verdict);
  }
  // A part that may not apply was taken to cover its members.
  verdict.isSure = false;
};
