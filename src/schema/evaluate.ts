// Whether some data satisfies a rule. Each verdict is kept, so no pair is looked at twice.
//
// `isQuestion` is true within an `if` or a `not`. There a rule demands nothing, so an absent key
// leaves the answer open, where elsewhere it simply passes.
import { OPEN, type Allowed } from "./allowed.js";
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
  const verdict = verdictOn(instance, rule, isQuestion);
  const asString = verdict.failures > 0 && !isQuestion && stringInPlaceOf(instance, allowed);
  if (asString && verdictOn(asString, rule, false).failures === 0)
    return verdictOn(asString, rule, false);
  if (subject.walk.isComplete) return verdict;
  // The schema comment rejects nothing that a valid JSON file could have been written as.
  return (isQuestion ? openIfUntyped : excusedIfOtherFits)(verdict, instance, rule, allowed);
}

type Leniency = (verdict: Verdict, instance: Instance, rule: Rule, allowed: Allowed) => Verdict;

/** If nothing gives `n 3` a type, it is a string, and `if: { minimum: 5 }` holds only by that chance. */
const openIfUntyped: Leniency = (verdict, instance, rule, allowed) => {
  const wasGivenType = !instance.members && instance.type !== "string";
  const differs = (other: Instance): boolean =>
    verdictOn(other, rule, true).holds !== verdict.holds;
  return !wasGivenType && otherReadings(instance, allowed).some(differs)
    ? new Verdict(false)
    : verdict;
};

/** `n 0` fails as a number under "a positive integer, or a string". As a string it would not. */
const excusedIfOtherFits: Leniency = (verdict, instance, rule, allowed) => {
  const others = verdict.failures > 0 ? otherReadings(instance, allowed) : [];
  const fitting = others.find((other) => verdictOn(other, rule, false).failures === 0);
  if (!fitting) return verdict;
  const excused = new Verdict();
  const excuse = fitting.type === "string" ? "string" : "untyped";
  for (const objection of verdict.objections!) excused.add({ ...objection, excuse });
  return excused;
};

/**
 * Settles an instance's unions and conditions. Unless it `isStrict`, a bad value rules out no
 * alternative of a section, since in one layer the tag may be in another.
 */
export function judgeOf(
  instance: Instance,
  isStrict = instance.subject.walk.isComplete || !instance.members,
): Judge {
  return {
    choose(alternatives): Rule[] {
      const outcomes = alternatives.map((rule) => ({
        rule,
        verdict: verdictOn(instance, rule, false),
      }));
      const meant = byTypeAndTags(instance, outcomes);
      const passing = isStrict ? orAll(meant, ({ verdict }) => verdict.failures === 0) : meant;
      return passing.map(({ rule }) => rule);
    },
    holds: (rule) => verdictOn(instance, rule, true).holds,
  };
}

export function verdictOn(instance: Instance, rule: Rule, isQuestion: boolean): Verdict {
  const { all, unions, conditions, not } = rule;
  const isSimple =
    !instance.members && !not && all.length + unions.length + conditions.length === 0;
  if (isSimple) return freshVerdict(instance, rule, isQuestion);
  const known = (instance[isQuestion ? "answers" : "demands"] ??= new Map<Rule, Verdict>());
  let verdict = known.get(rule);
  if (!verdict) {
    // This stands if the rule refers straight back to itself.
    known.set(rule, new Verdict(false));
    known.set(rule, (verdict = freshVerdict(instance, rule, isQuestion)));
  }
  return verdict;
}

function freshVerdict(instance: Instance, rule: Rule, isQuestion: boolean): Verdict {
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
  for (const part of rule.all) verdict.absorb(verdictOn(instance, part, isQuestion));
  for (const { alternatives, isExclusive } of rule.unions) {
    const outcomes = alternatives.map((rule) => ({
      rule,
      verdict: verdictOn(instance, rule, isQuestion),
    }));
    const passing = outcomes
      .map((outcome) => outcome.verdict)
      .filter(({ failures }) => failures === 0);
    const best =
      passing.find((one) => one.isSure && !one.objections) ??
      passing.find((one) => !one.objections);
    verdict.absorb(best ?? passing[0] ?? likeliestFailure(instance, outcomes));
    // A text can fit two alternatives where its JSON would fit one, so that is no failure.
    if (isExclusive && passing.length > 1) verdict.isSure = false;
  }
  for (const condition of rule.conditions) {
    const { holds } = verdictOn(instance, condition.question, true);
    if (holds === undefined) verdict.isSure = false;
    else
      verdict.absorb(verdictOn(instance, holds ? condition.then : condition.otherwise, isQuestion));
  }
  const isExcluded = rule.not ? verdictOn(instance, rule.not, true).holds : false;
  if (isExcluded === undefined) verdict.isSure = false;
  if (isExcluded)
    verdict.add({ subject: instance.subject, about: "value", message: exclusion(rule.not!) });
};

function exclusion({ source, all }: Rule): string {
  const { required, properties } = source.$ref && all[0] ? all[0].source : source;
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
  const message = isItem ? "the list must NOT have this many items" : "is not allowed here";
  verdict.add({ subject: member, about: isItem ? "value" : "unknown", message });
}

function checkName(member: Subject, rule: Rule, verdict: Verdict): void {
  const name = new Subject({ json: member.name }, member.possible, member.walk);
  const { objections = [], isSure } = verdictOn(name.as(OPEN), rule, false);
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
    if (typeof given.value === "object") {
      verdict.isSure = false;
      continue;
    }
    const written = JSON.stringify(isText(given) ? [given.spelling, given.value] : given);
    if (seen.has(written))
      verdict.add({ subject: item, about: "value", message: "repeats an earlier item" });
    seen.add(written);
  }
}

/** `unevaluatedProperties` and `unevaluatedItems` apply to what no other part of the rule covers. */
const checkUnevaluated: Check = (instance, rule, isQuestion, verdict) => {
  const isList = instance.type === "array";
  const restOf = (one: Rule): Rule | undefined =>
    isList ? one.unevaluatedItems : one.unevaluatedProperties;
  const rest = restOf(rule);
  if (!rest) return;
  const parts = [...gather(new Map([[rule, CERTAIN]]), judgeOf(instance, true)).keys()];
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
