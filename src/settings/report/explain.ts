import type { Expectation } from "../../schema/expectation.js";
import type { Typed } from "../../schema/follow.js";
import { isSecretName } from "../../text/secret-names.js";
import { originAt, type Origin } from "../origin.js";
import { holdsCredential } from "../secrets/credentials.js";
import { isMarkedSecret } from "../secrets/marks.js";
import { findSecrets, secretTextsIn, textsIn } from "../secrets/secrets.js";
import { isSection, type Value } from "../settings.js";
import { isData, outputOf, settingOf, shownKey, type TypedSettings } from "../typed-settings.js";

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
  /** Whether the schema made it, by a transform or a default. */
  isMade: boolean;
}

/** Every effective value. `config` is the schema's output, or `undefined` if it refused. */
export function explain(all: TypedSettings, config: unknown, showsSecrets: boolean): Explanation[] {
  const secrets = findSecrets(all);
  const { separator, limits } = all.settings.options;
  const found: Effective[] = [];

  const visitSection = (
    { instance, expected, members }: Typed,
    output: unknown,
    isWithinSecret: boolean,
  ): void => {
    const { name, path, possible } = instance.subject;
    const isSecret = isWithinSecret || isSecretName(name) || isMarkedSecret(possible);
    for (const [name, member] of members!) {
      const kept = outputOf(output, member.instance.subject);
      // What the schema drops is not in effect, and may be a secret under a misspelled name.
      if (!kept && instance.type === "object" && expected.standing(name) === "unused") continue;
      const setting = settingOf(member.instance.subject);
      if (isSection(setting)) visitSection(member, kept?.value, isSecret);
      else visitValue(member, setting, kept?.value);
    }
    if (!isData(output) || Array.isArray(output)) return;
    const added = Object.entries(output).filter(([name]) => !members!.has(name));
    visitDefaults(added, path, expected, isSecret);
  };

  const visitValue = (typed: Typed, setting: Value, output: unknown): void => {
    const value = isPlain(output) ? output : setting.value;
    const earlier = setting.overrode ?? [];
    found.push({
      parts: typed.instance.subject.path,
      value,
      origin: originAt(setting.place),
      secret: secrets.settings.has(setting),
      overrode: earlier.map(({ value, place }) => ({ value, origin: originAt(place) })).reverse(),
      isMade: value !== setting.value && JSON.stringify(value) !== JSON.stringify(typed.value),
    });
  };

  const visitDefaults = (
    members: [string, unknown][],
    path: string[],
    section: Expectation,
    isWithinSecret: boolean,
  ): void => {
    for (const [name, value] of members) {
      if (section.standing(name) === "unused") continue;
      const [parts, expected] = [[...path, name], section.member(name)];
      const isSecret = isWithinSecret || isSecretName(name) || isMarkedSecret(expected);
      if (isPlain(value)) {
        const texts = secretTextsIn(value, name, expected, isSecret);
        for (const text of texts) secrets.texts.add(text);
        const secret = isSecret || texts.length > 0;
        const isPreset = expected.keyword("default").some((preset) => preset === value);
        found.push({
          parts,
          value,
          origin: { type: "default" },
          secret,
          overrode: [],
          isMade: !isPreset,
        });
      } else if (isData(value) && parts.length <= limits.maxDepth) {
        visitDefaults(Object.entries(value), parts, expected, isSecret);
      }
    }
  };

  const holdsSecret = ({ value, isMade }: Effective): boolean =>
    textsIn(value).some(
      (text) =>
        secrets.texts.hasWholeIn(text) ||
        (isMade && (secrets.texts.hasRunIn(text) || holdsCredential(text))),
    );

  visitSection(all.tree, config, false);
  return found.map((one) => {
    const secret = one.secret || !!secrets.unsure || holdsSecret(one);
    const shown = ({ value, origin }: Sourced): Sourced => ({
      value: secret && !showsSecrets ? MASK : value,
      origin,
    });
    const key = showsSecrets ? one.parts.join(separator) : shownKey(all, one.parts, MASK);
    return { key, ...shown(one), secret, overrode: one.overrode.map(shown) };
  });
}

/** A scalar of JSON, or a list of those. A schema may also give a date, a URL or a client. */
function isPlain(value: unknown): boolean {
  const isScalar = (item: unknown): boolean =>
    item === null || typeof item === "string" || typeof item === "boolean" || Number.isFinite(item);
  return Array.isArray(value) ? value.every(isScalar) : isScalar(value);
}
