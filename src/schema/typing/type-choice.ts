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
import { isFenced, isNumbered, isText, jsonOf } from "./given.js";
import type { Rule } from "../json-schema/rules.js";
import type { Instance, RawNode } from "./raw-node.js";

/** The rule of an `if` or a `not` asks what type a text has, and so must not decide that. */
export function allowedFor({ unsettled }: RawNode, rule: Rule, isCondition: boolean): Allowed {
  const own = allowedBy(rule);
  const both = intersection(isCondition && own.types.length > 0 ? OPEN : own, unsettled.allowed);
  return isEmpty(both) ? unsettled.allowed : both;
}

/** What else it could have been in JSON: `80` the string or the number, a numbered section a list. */
export function otherReadings({ raw, type }: Instance, allowed: Allowed): Instance[] {
  const { given, unsettled } = raw;
  const as = (type: string): Instance => raw.as({ ...OPEN, types: [type], isOpen: false });
  // If only one branch of a union says that `hosts` is a list, another may have meant a string.
  const mayBeAnyType = !unsettled.isTypeCertain;
  if (typeof given.value === "object") {
    if (type === "array") return mayBeAnyType ? [as("object")] : [];
    return isNumbered(given.value) ? [as("array")] : [];
  }
  if (!isText(given) || jsonOf(given)) return [];
  if (given.spelling === "list") return mayBeAnyType && type !== "array" ? [as("array")] : [];
  const scalar = isFenced(given) ? undefined : jsonScalarIn(given.value);
  const asScalar = scalar === undefined || !mayBeAnyType ? [] : [as(kindOf(scalar))];
  if (type === "string") return asScalar;
  if (type === "array" || type === "object") return mayBeAnyType ? [as("string"), ...asScalar] : [];
  return admits(allowed, given.value) ? [as("string")] : [];
}

/** JSON that is read as a list or an object, as the string that would do there too. */
export function stringInPlaceOf(
  { raw, members }: Instance,
  allowed: Allowed,
): Instance | undefined {
  const { given } = raw;
  const mayBeString = members && isText(given) && admits(allowed, given.value) && jsonOf(given);
  return mayBeString ? raw.as({ ...OPEN, types: ["string"], isOpen: false }) : undefined;
}
