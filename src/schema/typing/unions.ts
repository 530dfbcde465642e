// Which alternative of a union is meant, so that only its errors and its keys count.
import { either } from "../json-schema/demands.js";
import type { Rule } from "../json-schema/rules.js";
import type { RawNode } from "./raw-node.js";
import { Verdict, type Violation } from "./verdict.js";

/** An alternative, and what it made of an instance. */
interface Outcome {
  rule: Rule;
  verdict: Verdict;
  /** The violations of the node's own type, and of members that are none of their choices. */
  mismatches: Map<RawNode, Violation>;
}

/**
 * The alternatives of the right type whose tags match. A tag is a member for which two alternatives
 * have a `const` or an `enum`. One that matches none, as while it is being typed, settles nothing.
 * `verdicts` are those of the alternatives, in their order.
 */
export function byTypeAndTags(raw: RawNode, alternatives: Rule[], verdicts: Verdict[]): Outcome[] {
  const outcomes = verdicts.map((verdict, index) => outcomeOf(raw, alternatives[index]!, verdict));
  const ofRightType = outcomes.filter(({ mismatches }) => !mismatches.has(raw));
  let kept = ofRightType.length > 0 ? ofRightType : outcomes;

  // A `const` says more than an `enum`, so it goes first.
  const tags = kept
    .flatMap(({ mismatches }) => [...mismatches.values()])
    .filter((violation) => violation.raw !== raw)
    .sort((a, b) => a.wanted!.length - b.wanted!.length);
  for (const tag of new Set(tags.map((violation) => violation.raw))) {
    const matching = kept.filter(({ mismatches }) => !mismatches.has(tag));
    const hasTag = ({ rule }: Outcome): boolean =>
      raw.expectedBeforeUnions.only(rule).member(tag.name).allowed.isChoice;
    if (matching.some(hasTag)) kept = matching;
  }
  return kept;
}

function outcomeOf(raw: RawNode, rule: Rule, verdict: Verdict): Outcome {
  const mismatches = new Map<RawNode, Violation>();
  for (const violation of verdict.violations ?? []) {
    const isOwn = violation.raw === raw;
    const counts = isOwn ? violation.wanted : violation.raw.parent === raw && violation.isChoice;
    if (counts && !violation.warningReason) mismatches.set(violation.raw, violation);
  }
  return { rule, verdict, mismatches };
}

/** Why a union failed. Every one of the alternatives that may be `meant` has. */
export function likeliestFailure(meant: Outcome[]): Verdict {
  if (meant.length === 1) return meant[0]!.verdict;

  // If all of them refuse the same type or tag, the error lists what each would take.
  const mismatches = meant.map((outcome) => outcome.mismatches);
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
