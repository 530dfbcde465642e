// Which type a rule takes a text or a section for.
import { kindOf } from "../../core/source/arguments.js";
import { jsonScalarIn } from "../../core/text/scalars.js";
import {
  admits,
  allowedBy,
  intersection,
  isEmpty,
  OPEN,
  type Allowed,
} from "../json-schema/allowed.js";
import type { Rule } from "../json-schema/rules.js";
import { isFenced, isNumbered, isSection, isText, jsonOf } from "./given.js";
import type { Instance, RawNode } from "./raw-node.js";

/**
 * The types that a node may be read as for one rule. `if: { type: "number" }` asks what type a text
 * has, and so must not decide that.
 */
export function allowedFor(raw: RawNode, rule: Rule, isCondition: boolean): Allowed {
  const { allowed } = raw.expectedBeforeUnions;
  const own = allowedBy(rule);
  if (isCondition && own.types.length > 0) return allowed;
  const both = intersection(own, allowed);
  return isEmpty(both) ? allowed : both;
}

/** What else it could have been in JSON: `80` the string or the number, a numbered section a list. */
export function otherReadings(instance: Instance, allowed: Allowed): Instance[] {
  return otherTypes(instance, allowed).map((type) => readAs(instance.raw, type));
}

function otherTypes({ raw, type, members }: Instance, allowed: Allowed): string[] {
  const { given, expectedBeforeUnions } = raw;
  // If only one branch of a union says that `hosts` is a list, another may have meant a string.
  const unlessCertain = (...types: string[]): string[] =>
    expectedBeforeUnions.isTypeCertain ? [] : types;
  if (isSection(given)) {
    if (type === "array") return unlessCertain("object");
    return isNumbered(given.value) ? ["array"] : [];
  }
  // JSON has said what type it is.
  if (!isText(given) || jsonOf(given)) return [];
  if (given.notation === "list") return type === "array" ? [] : unlessCertain("array");

  const scalar = isFenced(given) ? undefined : jsonScalarIn(given.value);
  const scalarTypes = scalar === undefined ? [] : [kindOf(scalar)];
  if (type === "string") return unlessCertain(...scalarTypes);
  if (members) return unlessCertain("string", ...scalarTypes);
  return admits(allowed, given.value) ? ["string"] : [];
}

/** Under `string | string[]`, the JSON `[1]` is read as a list, but would do as a string too. */
export function stringInPlaceOf(
  { raw, members }: Instance,
  allowed: Allowed,
): Instance | undefined {
  const { given } = raw;
  const mayBeString = members && isText(given) && admits(allowed, given.value) && jsonOf(given);
  return mayBeString ? readAs(raw, "string") : undefined;
}

function readAs(raw: RawNode, type: string): Instance {
  return raw.as({ ...OPEN, types: [type], isOpen: false });
}
