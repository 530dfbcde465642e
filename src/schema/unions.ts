// Which alternative of a union is meant, so that only its errors and its keys count.
import { isChoice } from "./allowed.js";
import type { Rule } from "./rules.js";
import type { Instance, Subject } from "./subject.js";
import { mismatch, Verdict, type Objection } from "./verdict.js";

/** An alternative, and what it made of an instance. */
export interface Outcome {
  rule: Rule;
  verdict: Verdict;
}

/**
 * The alternatives of the right type whose tags match. A tag is a member for which two alternatives
 * have a `const` or an `enum`. One that matches none, as while it is being typed, settles nothing.
 */
export function byTypeAndTags({ subject }: Instance, outcomes: Outcome[]): Outcome[] {
  const mismatches = new Map(outcomes.map((outcome) => [outcome, mismatchesIn(outcome, subject)]));
  const fits = (outcome: Outcome, part: Subject): boolean => !mismatches.get(outcome)!.has(part);
  let kept = orAll(outcomes, (outcome) => fits(outcome, subject));

  // A `const` says more than an `enum`, so it goes first.
  const tags = kept
    .flatMap((outcome) => [...mismatches.get(outcome)!.values()])
    .filter((objection) => objection.subject !== subject)
    .sort((a, b) => a.wanted!.length - b.wanted!.length);
  for (const tag of new Set(tags.map((objection) => objection.subject))) {
    const matching = kept.filter((outcome) => fits(outcome, tag));
    const hasTag = ({ rule }: Outcome): boolean =>
      isChoice(subject.possible.only(rule).member(tag.name).allowed);
    if (matching.some(hasTag)) kept = matching;
  }
  return kept;
}

/** The outcomes that pass a test, or all of them if none does. */
export function orAll(outcomes: Outcome[], test: (outcome: Outcome) => boolean): Outcome[] {
  const passing = outcomes.filter(test);
  return passing.length > 0 ? passing : outcomes;
}

/** The objections to the subject's own type, and to members that are none of their choices. */
function mismatchesIn({ verdict }: Outcome, subject: Subject): Map<Subject, Objection> {
  const found = new Map<Subject, Objection>();
  for (const objection of verdict.objections ?? []) {
    const isOwn = objection.subject === subject;
    const counts = isOwn
      ? objection.wanted
      : objection.subject.parent === subject && objection.isChoice;
    if (counts && !objection.excuse) found.set(objection.subject, objection);
  }
  return found;
}

/** Why a union failed. Every one of `outcomes` has. */
export function likeliestFailure(instance: Instance, outcomes: Outcome[]): Verdict {
  const meant = byTypeAndTags(instance, outcomes);
  if (meant.length === 1) return meant[0]!.verdict;

  // If all of them refuse the same type or tag, the error lists what each would take.
  const mismatches = meant.map((outcome) => mismatchesIn(outcome, instance.subject));
  const refused = [...mismatches[0]!.keys()].find((part) => mismatches.every((m) => m.has(part)));
  if (!refused) {
    const verdicts = meant.map(({ verdict }) => verdict);
    return verdicts.reduce((best, other) => (other.failures < best.failures ? other : best));
  }
  const objections = mismatches.map((found) => found.get(refused)!);
  const wanted = new Set(objections.flatMap((objection) => objection.wanted!));
  const verdict = new Verdict();
  verdict.add(
    mismatch(
      refused,
      [...wanted],
      objections.every((objection) => objection.isChoice),
    ),
  );
  return verdict;
}
