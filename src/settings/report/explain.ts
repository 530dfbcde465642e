import type { Expectation } from "../../schema/expectation.js";
import type { Typed } from "../../schema/follow.js";
import { originAt, type Origin } from "../origin.js";
import { holdsCredential } from "../secrets/credentials.js";
import {
  isSecretPlace,
  secretsOf,
  secretTextsIn,
  SHORTEST_WITHIN,
  textsIn,
  type Secrets,
} from "../secrets/secrets.js";
import { shownKey } from "../secrets/shown-key.js";
import { isSection, type Value } from "../settings.js";
import { isData, outputOf, settingOf, type TypedSettings } from "../typed-settings.js";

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

/** An effective value, before it is known whether a secret has been copied into it. */
interface Effective extends Omit<Explanation, "key"> {
  parts: string[];
  /** Whether a transform made it. */
  isMade: boolean;
}

/** Every effective value. `config` is the schema's output, or `undefined` if it refused. */
export function explain(all: TypedSettings, config: unknown, showsSecrets: boolean): Explanation[] {
  const secrets = secretsOf(all);
  return effectiveIn(all.tree, config, secrets, all.settings.options.limits.maxDepth).map((one) => {
    const secret = one.secret || !!secrets.possibleSecrets || holdsCopy(one, secrets);
    const shown = ({ value, origin }: Sourced): Sourced => ({
      value: secret && !showsSecrets ? MASK : value,
      origin,
    });
    const { separator } = all.settings.options;
    const key = showsSecrets ? one.parts.join(separator) : shownKey(all, one.parts, MASK);
    return { key, ...shown(one), secret, overrode: one.overrode.map(shown) };
  });
}

function holdsCopy({ value, isMade }: Effective, { texts }: Secrets): boolean {
  const holds = (text: string): boolean =>
    isMade
      ? texts.wholeIn(text).length > 0 || texts.hasRunIn(text) || holdsCredential(text)
      : texts.wholeIn(text, SHORTEST_WITHIN).length > 0;
  return textsIn(value).some(holds);
}

function effectiveIn(
  section: Typed,
  output: unknown,
  secrets: Secrets,
  maxDepth: number,
): Effective[] {
  const { instance, expected, members } = section;
  const given = [...members!].flatMap(([name, member]) => {
    const kept = outputOf(output, member.instance.subject);
    // What the schema drops is not in effect, and may be a secret under a misspelled name.
    if (!kept && instance.type === "object" && expected.standing(name) === "unused") return [];
    const setting = settingOf(member.instance.subject);
    return isSection(setting)
      ? effectiveIn(member, kept?.value, secrets, maxDepth)
      : effectiveValue(member, setting, kept?.value, secrets);
  });
  if (!isData(output) || Array.isArray(output)) return given;

  const defaultsIn = (
    added: [string, unknown][],
    path: string[],
    outer: Expectation,
    isWithinSecret: boolean,
  ): Effective[] =>
    added.flatMap(([name, value]): Effective[] => {
      if (outer.standing(name) === "unused") return [];
      const [parts, expected] = [[...path, name], outer.member(name)];
      const isSecret = isWithinSecret || isSecretPlace(name, expected);
      if (!isPlain(value)) {
        const hasMembers = isData(value) && parts.length <= maxDepth;
        return hasMembers ? defaultsIn(Object.entries(value), parts, expected, isSecret) : [];
      }
      const texts = secretTextsIn(value, name, expected, isSecret);
      for (const text of texts) secrets.texts.add(text);
      const isMade = !expected.keyword("default").some((preset) => isSame(preset, value));
      return [
        {
          parts,
          value,
          origin: { type: "default" },
          secret: isSecret || texts.length > 0,
          overrode: [],
          isMade,
        },
      ];
    });
  const added = Object.entries(output).filter(([name]) => !members!.has(name));
  const isSecret = secrets.settings.has(settingOf(instance.subject));
  return [...given, ...defaultsIn(added, instance.subject.path, expected, isSecret)];
}

function effectiveValue(
  typed: Typed,
  setting: Value,
  output: unknown,
  secrets: Secrets,
): Effective {
  const { subject } = typed.instance;
  // JSON is shown with the defaults that the schema has added within it.
  const value = isPlain(output) || (typed.members && isJson(output)) ? output : setting.value;
  const isMade = value !== setting.value && !isSame(value, typed.value);
  const earlier = setting.overrode ?? [];
  return {
    parts: subject.path,
    value,
    origin: originAt(setting.place),
    secret:
      secrets.settings.has(setting) ||
      (isMade && secretTextsIn(value, subject.name, subject.possible, false).length > 0),
    overrode: earlier.map(({ value, place }) => ({ value, origin: originAt(place) })).reverse(),
    isMade,
  };
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (isJson(a) && isJson(b) && JSON.stringify(a) === JSON.stringify(b));
}

/** A scalar of JSON, or a list of those. */
function isPlain(value: unknown): boolean {
  return isJson(value, Array.isArray(value) ? 1 : 0);
}

/** A schema may also give a date, a URL, a client, or something that holds itself. */
function isJson(value: unknown, depth = 20): boolean {
  if (isData(value))
    return depth > 0 && Object.values(value).every((one) => isJson(one, depth - 1));
  return (
    value === null ||
    typeof value === "string" ||
    typeof value === "boolean" ||
    Number.isFinite(value)
  );
}
