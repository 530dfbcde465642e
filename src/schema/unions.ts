// Which alternative of a union is meant, so that only its errors and its keys count.
import { isChoice } from "./allowed.js";
import type { Rule } from "./rules.js";
import type { Instance, Subject } from "./subject.js";
import { mismatch, Verdict, type Objection } from "./verdict.js";

/** An alternative, and what it made of an instance. */
export interface Trial {
  rule: Rule;
  verdict: Verdict;
}

/**
 * The alternatives of the right type whose tags match. A tag is a member for which two alternatives
 * have a `const` or an `enum`. One that matches none, as while it is being typed, settles nothing.
 */
export function byTypeAndTags({ subject }: Instance, trials: Trial[]): Trial[] {
  const mismatches = new Map(trials.map((trial) => [trial, mismatchesIn(trial, subject)]));
  const fits = (trial: Trial, part: Subject): boolean => !mismatches.get(trial)!.has(part);
  let kept = orAll(trials, (trial) => fits(trial, subject));

  // A `const` says more than an `enum`, so it goes first.
  const tags = kept
    .flatMap((trial) => [...mismatches.get(trial)!.values()])
    .filter((objection) => objection.subject !== subject)
    .sort((a, b) => a.wanted!.length - b.wanted!.length);
  for (const tag of new Set(tags.map((objection) => objection.subject))) {
    const matching = kept.filter((trial) => fits(trial, tag));
    const hasTag = ({ rule }: Trial): boolean =>
      isChoice(subject.possible.only(rule).member(tag.name).allowed);
    if (matching.some(hasTag)) kept = matching;
  }
  return kept;
}

/** The trials that pass a test, or all of them if none does. */
export function orAll(trials: Trial[], test: (trial: Trial) => boolean): Trial[] {
  const passing = trials.filter(test);
  return passing.length > 0 ? passing : trials;
}

/** The objections to the subject's own type, and to members that are none of their choices. */
function mismatchesIn({ verdict }: Trial, subject: Subject): Map<Subject, Objection> {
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

/** Why a union failed. Every one of `trials` has. */
export function likeliestFailure(instance: Instance, trials: Trial[]): Verdict {
  const meant = byTypeAndTags(instance, trials);
  if (meant.length === 1) return meant[0]!.verdict;

  // If all of them refuse the same type or tag, the error lists what each would take.
  const mismatches = meant.map((trial) => mismatchesIn(trial, instance.subject));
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
