// Which alternative of a union is meant, so that only its errors and its keys count.
import { either } from "../json-schema/demands.js";
import type { Rule } from "../json-schema/rules.js";
import type { Instance, RawNode } from "./raw-node.js";
import { Verdict, type Violation } from "./verdict.js";

/** An alternative, and what it made of an instance. */
export interface Outcome {
  rule: Rule;
  verdict: Verdict;
}

/**
 * The alternatives of the right type whose tags match. A tag is a member for which two alternatives
 * have a `const` or an `enum`. One that matches none, as while it is being typed, settles nothing.
 */
export function byTypeAndTags({ raw }: Instance, outcomes: Outcome[]): Outcome[] {
  const mismatches = new Map(outcomes.map((outcome) => [outcome, mismatchesIn(outcome, raw)]));
  const fits = (outcome: Outcome, part: RawNode): boolean => !mismatches.get(outcome)!.has(part);
  let kept = filterOrKeepAll(outcomes, (outcome) => fits(outcome, raw));

  // A `const` says more than an `enum`, so it goes first.
  const tags = kept
    .flatMap((outcome) => [...mismatches.get(outcome)!.values()])
    .filter((violation) => violation.raw !== raw)
    .sort((a, b) => a.wanted!.length - b.wanted!.length);
  for (const tag of new Set(tags.map((violation) => violation.raw))) {
    const matching = kept.filter((outcome) => fits(outcome, tag));
    const hasTag = ({ rule }: Outcome): boolean =>
      raw.expectedBeforeUnions.only(rule).member(tag.name).allowed.isChoice;
    if (matching.some(hasTag)) kept = matching;
  }
  return kept;
}

/** The outcomes that pass a test, or all of them if none does. */
export function filterOrKeepAll(
  outcomes: Outcome[],
  test: (outcome: Outcome) => boolean,
): Outcome[] {
  const passing = outcomes.filter(test);
  return passing.length > 0 ? passing : outcomes;
}

/** The violations of the node's own type, and of members that are none of their choices. */
function mismatchesIn({ verdict }: Outcome, raw: RawNode): Map<RawNode, Violation> {
  const found = new Map<RawNode, Violation>();
  for (const violation of verdict.violations ?? []) {
    const isOwn = violation.raw === raw;
    const counts = isOwn ? violation.wanted : violation.raw.parent === raw && violation.isChoice;
    if (counts && !violation.warningReason) found.set(violation.raw, violation);
  }
  return found;
}

/** Why a union failed. Every one of `outcomes` has. */
export function likeliestFailure(instance: Instance, outcomes: Outcome[]): Verdict {
  const meant = byTypeAndTags(instance, outcomes);
  if (meant.length === 1) return meant[0]!.verdict;

  // If all of them refuse the same type or tag, the error lists what each would take.
  const mismatches = meant.map((outcome) => mismatchesIn(outcome, instance.raw));
  const refused = [...mismatches[0]!.keys()].find((part) => mismatches.every((m) => m.has(part)));
  if (!refused) {
    const verdicts = meant.map(({ verdict }) => verdict);
    return verdicts.reduce((best, other) => (other.failures < best.failures ? other : best));
  }
  const violations = mismatches.map((found) => found.get(refused)!);
  const verdict = new Verdict();
  verdict.add({ raw: refused, about: "value", ...either(violations) });
  return verdict;
}
