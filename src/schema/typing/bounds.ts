// The keywords that need no subschema. `format` is not among them: it is only an annotation.
import { hasType } from "../json-schema/allowed.js";
import { MOST_LISTED, mustBe, mustBeWithin, mustMatch } from "../json-schema/demands.js";
import { listIn } from "../json-schema/json-schema.js";
import type { Rule } from "../json-schema/rules.js";
import type { Instance } from "./raw-node.js";
import type { Verdict, Violation } from "./verdict.js";

/** Whether an instance is of the wrong type, or is not in the `enum`. */
export function typeViolation(instance: Instance, { types, values }: Rule): Violation | undefined {
  const { raw, type, scalar, members } = instance;
  if (values && (members || !values.has(scalar))) {
    const wanted = [];
    for (const value of values) if (wanted.push(JSON.stringify(value)) > MOST_LISTED) break;
    return { raw, about: "value", ...mustBe(wanted, true) };
  }
  const fits = !types || (members ? types.includes(type) : hasType(types, scalar));
  return fits ? undefined : { raw, about: "value", ...mustBe(types) };
}

export function checkBounds(instance: Instance, rule: Rule, verdict: Verdict): void {
  const { raw, scalar } = instance;
  const fail = (message: string): void => verdict.add({ raw, about: "value", message });
  if (typeof scalar === "number") checkNumber(scalar, rule, fail);
  if (typeof scalar !== "string") return;

  const { minLength, maxLength, pattern, format } = rule.source;
  // JSON Schema counts code points, and most libraries count UTF-16 units. Either will do.
  if (typeof minLength === "number" && scalar.length < minLength)
    fail(mustBeWithin("at least", minLength, "character"));
  if (typeof maxLength === "number" && scalar.length > maxLength && [...scalar].length > maxLength)
    fail(mustBeWithin("at most", maxLength, "character"));
  // So when a file is checked alone, the length of an emoji decides no `not` or `if`.
  const isLengthUnclear = (minLength ?? maxLength) !== undefined && /[\ud800-\udbff]/.test(scalar);
  if (isLengthUnclear && !raw.walk.isComplete) verdict.isSure = false;
  const matches = rule.pattern ? rule.pattern(scalar) : true;
  if (matches === false) fail(mustMatch(String(pattern), format));
  if (matches === undefined) verdict.isSure = false;
}

function checkNumber(number: number, { source }: Rule, fail: (message: string) => void): void {
  const { minimum, maximum, exclusiveMinimum, exclusiveMaximum, multipleOf } = source;
  // In draft 4, the exclusive keywords are flags on the other two.
  const above = exclusiveMinimum === true ? minimum : exclusiveMinimum;
  const below = exclusiveMaximum === true ? maximum : exclusiveMaximum;
  if (typeof above === "number" && number <= above) fail(mustBeWithin("greater than", above));
  else if (typeof minimum === "number" && number < minimum) fail(mustBeWithin("at least", minimum));
  if (typeof below === "number" && number >= below) fail(mustBeWithin("less than", below));
  else if (typeof maximum === "number" && number > maximum) fail(mustBeWithin("at most", maximum));
  if (typeof multipleOf === "number" && !isMultiple(number, multipleOf)) {
    fail(mustBeWithin("a multiple of", multipleOf));
  }
}

/** 19.99 / 0.01 is 1998.9999999999998 in binary. */
function isMultiple(number: number, step: number): boolean {
  const times = number / step;
  const error = Math.abs(times - Math.round(times));
  return !(error > 4 * Number.EPSILON * Math.abs(times));
}

/** What a section lacks. In one layer of several that is no failure, since another may add it. */
export function reportMissing(
  { raw }: Instance,
  message: string,
  verdict: Verdict,
  lacks?: string,
): void {
  if (raw.walk.isComplete) verdict.add({ raw, about: "value", message, lacks });
  else verdict.isSure = false;
}

/** `required`, and the least and most members. */
export function checkCounts(instance: Instance, { source }: Rule, verdict: Verdict): void {
  const { raw, type } = instance;
  const members = instance.members!;
  const isList = type === "array";
  for (const name of isList ? [] : listIn(source.required).map(String)) {
    if (!members.has(name)) reportMissing(instance, `must have "${name}"`, verdict, name);
  }
  const unit = isList ? "item" : "key";
  const least = isList ? source.minItems : source.minProperties;
  const most = isList ? source.maxItems : source.maxProperties;
  if (typeof least === "number" && members.size < least) {
    reportMissing(instance, mustBeWithin("at least", least, unit), verdict);
  }
  if (typeof most !== "number") return;
  const { isComplete } = raw.walk;
  if (members.size > most) {
    const warningReason = isComplete || verdict.isCondition ? undefined : "count";
    const message = mustBeWithin("at most", most, unit);
    verdict.add({ raw, about: "value", message, warningReason });
  }
  verdict.isSure &&= isComplete;
}
