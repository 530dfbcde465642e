// Chooses the type that a text or a section is read as, under one rule.
import { kindOf } from "../../core/source/arguments.js";
import { jsonScalarIn } from "../../core/text/scalars.js";
import { Allowed, allowedBy, intersection } from "../json-schema/allowed.js";
import type { Rule } from "../json-schema/rules.js";
import { isFenced, isNumbered, isSection, isText, jsonOf } from "./given.js";
import type { Instance, RawNode } from "./raw-node.js";

/** The types that both one rule and the whole schema allow. If there are none, the schema decides. */
export function allowedFor({ expectedBeforeUnions: { allowed } }: RawNode, rule: Rule): Allowed {
  const both = intersection(allowedBy(rule), allowed);
  return both.isEmpty ? allowed : both;
}

/** What else it could have been in JSON: `80` the string or the number, a numbered section a list. */
export function otherReadings(instance: Instance, allowed: Allowed): Instance[] {
  return otherTypes(instance, allowed).map((type) => instance.raw.as(new Allowed([type])));
}

function otherTypes({ raw, type }: Instance, allowed: Allowed): string[] {
  const { given } = raw;
  // If only one branch of a union says that `hosts` is a list, another may have meant a string.
  const isInDoubt = !raw.expectedBeforeUnions.isTypeCertain;
  if (isSection(given)) {
    if (type === "array") return isInDoubt ? ["object"] : [];
    return isNumbered(given.value) ? ["array"] : [];
  }
  // JSON has said what type it is.
  if (!isText(given) || jsonOf(given)) return [];
  if (given.notation === "list") return isInDoubt && type !== "array" ? ["array"] : [];
  // `80` is read as a number, even where a string would do as well.
  if (type !== "string" && type !== "array") return allowed.admits(given.value) ? ["string"] : [];
  if (!isInDoubt) return [];
  // `80` was kept as a string, or split into a list of one.
  const types = type === "array" ? ["string"] : [];
  const scalar = isFenced(given) ? undefined : jsonScalarIn(given.value);
  return scalar === undefined ? types : [...types, kindOf(scalar)];
}

/** Under `string | string[]`, the JSON `[1]` is read as a list, but would do as a string too. */
export function stringInPlaceOf(
  { raw, members }: Instance,
  allowed: Allowed,
): Instance | undefined {
  const { given } = raw;
  const mayBeString = members && isText(given) && allowed.admits(given.value) && jsonOf(given);
  return mayBeString ? raw.as(new Allowed(["string"])) : undefined;
}
