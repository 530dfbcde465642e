import type { Expectation } from "../../schema/expectation.js";
import { isObject } from "../../schema/json-schema.js";
import { narrow } from "../../schema/narrow.js";
import { isMarkedSecret, isSecretName, maskPasswords } from "../../schema/secrets.js";
import { originAt, type Origin } from "../origin.js";
import { isSection, type Members, type Setting, type Settings } from "../settings.js";
import { membersExpected } from "../typed.js";

export const MASK = "********";

/** A value, and where it came from. */
export interface Sourced {
  value: unknown;
  origin: Origin | { type: "default" };
}

/** One effective value, and those that it overrode, the latest first. */
export interface Explanation extends Sourced {
  key: string;
  secret: boolean;
  overrode: Sourced[];
}

/** Where the walk through the settings, the schema and the schema's output has got to. */
interface Spot {
  parts: string[];
  expected: Expectation;
  output: unknown;
  secret: boolean;
}

/** Every effective value. `config` is the schema's output, or `undefined` if it refused. */
export function explain(settings: Settings, root: Expectation, config: unknown): Explanation[] {
  const found: Explanation[] = [];

  const visitSection = (members: Members, spot: Spot): void => {
    const meant = narrow(spot.expected, members);
    for (const [index, [name, member, expected]] of membersExpected(members, meant).entries()) {
      // What the schema drops is not in effect, and may be a secret under a misspelled name.
      const output = memberOf(spot.output, Array.isArray(spot.output) ? String(index) : name);
      if (meant.standing(name) === "unused" && output === undefined) continue;
      const inner = enter(spot, name, expected, output);
      if (isSection(member)) visitSection(member.value, inner);
      else visitValue(member, inner);
    }
    if (isObject(spot.output)) visitDefaults(spot.output, members, { ...spot, expected: meant });
  };

  const visitValue = ({ value, place, overrode = [] }: Setting, spot: Spot): void => {
    const isFromFile = [{ place }, ...overrode].some(
      (s) => s.place.type === "env" && s.place.isSecretFile,
    );
    found.push({
      key: settings.flatKey(spot.parts),
      value: isPlain(spot.output) ? spot.output : value,
      origin: originAt(place),
      secret: spot.secret || isFromFile || isMarkedSecret(spot.expected.item(0)),
      overrode: overrode.map((s) => ({ value: s.value, origin: originAt(s.place) })).reverse(),
    });
  };

  const visitDefaults = (object: object, given: Members | undefined, spot: Spot): void => {
    for (const [name, output] of Object.entries(object) as [string, unknown][]) {
      if (given?.has(name) || spot.expected.standing(name) === "unused") continue;
      const inner = enter(spot, name, spot.expected.member(name), output);
      const key = settings.flatKey(inner.parts);
      const secret = inner.secret || isMarkedSecret(inner.expected.item(0));
      if (isPlain(output)) {
        found.push({ key, value: output, origin: { type: "default" }, secret, overrode: [] });
      } else if (isData(output) && inner.parts.length <= settings.options.limits.maxDepth) {
        visitDefaults(output, undefined, inner);
      }
    }
  };

  visitSection(settings.root.value, { parts: [], expected: root, output: config, secret: false });
  return found;
}

function enter(outer: Spot, name: string, expected: Expectation, output: unknown): Spot {
  const secret = outer.secret || isSecretName(name) || isMarkedSecret(expected);
  return { parts: [...outer.parts, name], expected, output, secret };
}

function memberOf(output: unknown, name: string): unknown {
  return isData(output) && Object.hasOwn(output, name) ? Reflect.get(output, name) : undefined;
}

function isData(value: unknown): value is object {
  return (
    Array.isArray(value) || (isObject(value) && Object.getPrototypeOf(value) === Object.prototype)
  );
}

/** A scalar of JSON, or a list of those. A schema may also give a date, a URL or a client. */
function isPlain(value: unknown): boolean {
  const isScalar = (item: unknown): boolean =>
    item === null || typeof item === "string" || typeof item === "boolean" || Number.isFinite(item);
  return Array.isArray(value) ? value.every(isScalar) : isScalar(value);
}

/** Masks the secrets, also where a transform has copied one into a default, and passwords in URLs. */
export function masked(explanations: Explanation[]): Explanation[] {
  const secrets = explanations
    .filter(({ secret, value }) => secret && typeof value === "string" && value.length > 3)
    .map(({ value }) => value as string);
  const hide = (value: unknown, owner: Explanation): unknown => {
    if (owner.secret) return MASK;
    if (Array.isArray(value)) return value.map((item) => hide(item, owner));
    if (typeof value !== "string") return value;
    const isCopy = owner.origin.type === "default" && secrets.some((text) => value.includes(text));
    return isCopy ? MASK : maskPasswords(value, MASK);
  };
  return explanations.map((one) => ({
    ...one,
    // In `key=value`, a habit from elsewhere, the key holds the value.
    key: one.key.replace(/=.+/s, `=${MASK}`),
    value: hide(one.value, one),
    overrode: one.overrode.map(({ value, origin }) => ({ value: hide(value, one), origin })),
  }));
}
