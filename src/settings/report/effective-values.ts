import { isSame } from "../../schema/json-schema/json-schema.js";
import type { Expectation } from "../../schema/typing/expectation.js";
import { contentOf, isSection } from "../../schema/typing/given.js";
import { originAt, type Origin } from "../origin.js";
import { hasUseFor, stopsAlong } from "../paths.js";
import type { SchemaFacts } from "../prepared-schema.js";
import { holdsCredential } from "../secrets/credentials.js";
import { holdsDeclaredSecret, isDeclaredSecret } from "../secrets/declared.js";
import {
  secrecyOf,
  secretsOf,
  secretTextsIn,
  shownKey,
  textsIn,
  type Secrecy,
  type Secrets,
} from "../secrets/secrets.js";
import { SHORTEST_WITHIN } from "../secrets/text-set.js";
import { exposuresOf } from "../secrets/transforms.js";
import { isData, isJsonData, isScalarOrList, settingAt, type ValueSetting } from "../settings.js";
import {
  isDropped,
  outputOf,
  typeSettings,
  type SettingNode,
  type TypedSettings,
} from "../typed-settings.js";
import { meantPath } from "./suggestions.js";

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
  isTransformed: boolean;
}

/**
 * Every effective value. `config` is the schema's output, or `undefined` if it refused. `commented`
 * are the schemas that the files' comments name, which only tell what is secret.
 */
export function explainSettings(
  settings: TypedSettings,
  config: unknown,
  commented: SchemaFacts[],
  showsSecrets: boolean,
): Explanation[] {
  const { tree, schema } = settings;
  const others = commented.map((schema) =>
    typeSettings({ ...settings, schema, coerces: false }, { isComplete: true }),
  );
  // Each schema has its say on what is secret. With none, the names and values alone decide.
  const judges = schema || others.length === 0 ? [settings, ...others] : others;
  const { separator } = settings.options;

  const secrets = secretsOf(judges[0]!);
  const effective = effectiveIn(settings, tree, config, secrets);
  // What a secret has become may have been copied into another setting.
  const results = effective
    .filter((one) => one.secret && one.isTransformed)
    .map(({ value }) => value);
  for (const text of textsIn(results.filter(isScalarOrList))) secrets.texts.add(text);

  return effective.map((one) => {
    const secret =
      one.secret ||
      judges.map(secretsOf).some((secrets) => secrets.possibleSecrets || holdsCopy(one, secrets)) ||
      others.some((other) => isSecretByComment(other, one.parts));
    const shown = ({ value, origin }: Sourced): Sourced => ({
      value: secret && !showsSecrets ? MASK : value,
      origin,
    });
    const whole = one.parts.join(separator);
    const masked = judges.map((judge) => shownKey(judge, one.parts, MASK));
    const key = showsSecrets ? whole : (masked.find((key) => key !== whole) ?? whole);
    return { key, ...shown(one), secret, overrode: one.overrode.map(shown) };
  });
}

/** The layers were merged without this schema, so `APP_DOOR_CODE` is not yet its `doorCode`. */
function isSecretByComment(settings: TypedSettings, parts: readonly string[]): boolean {
  const setting = settingAt(settings, parts);
  if (setting && secretsOf(settings).settings.has(setting)) return true;
  const root = settings.schema!.expected;
  const path = hasUseFor(parts, root) ? parts : (meantPath(settings, parts) ?? parts);
  const along = stopsAlong(path, { expected: root }).map(({ expected }) => expected);
  // What a broken reference leads to may be declared secret.
  const isUnreadable = ({ rules }: Expectation): boolean =>
    rules.some(({ brokenReference }) => brokenReference !== undefined);
  return (
    holdsDeclaredSecret(along.at(-1)!) ||
    along.some((one) => isDeclaredSecret(one) || isUnreadable(one))
  );
}

function holdsCopy({ value, isTransformed }: Effective, { texts }: Secrets): boolean {
  const holds = (text: string): boolean =>
    isTransformed
      ? texts.wholeIn(text).length > 0 || texts.hasRunIn(text) || holdsCredential(text)
      : texts.wholeIn(text, SHORTEST_WITHIN).length > 0;
  return textsIn(value).some(holds);
}

function effectiveIn(
  settings: TypedSettings,
  section: SettingNode,
  output: unknown,
  secrets: Secrets,
): Effective[] {
  const { expected, members } = section;
  const given = [...members!.values()].flatMap((member) => {
    // What the schema drops is not in effect, and may be a secret under a misspelled name.
    if (isDropped(settings, member, output)) return [];
    const kept = outputOf(output, member);
    return isSection(member.setting)
      ? effectiveIn(settings, member, kept?.value, secrets)
      : effectiveValue(member, member.setting, kept?.value, secrets);
  });
  // A transform that is given a secret may put it, or what it fetches with it, in any of its results.
  const hidesResults = exposuresOf(settings).get(section)?.hasTransform;
  const judged = (one: Effective): Effective =>
    hidesResults && one.isTransformed ? { ...one, secret: true } : one;
  if (!isData(output) || Array.isArray(output)) return given.map(judged);

  const defaultsIn = (
    added: [string, unknown][],
    path: string[],
    outer: Expectation,
    outerSecrecy: Secrecy,
  ): Effective[] =>
    added.flatMap(([name, value]): Effective[] => {
      if (outer.statusOf(name) === "unused") return [];
      const [parts, expected] = [[...path, name], outer.member(name)];
      const secrecy = secrecyOf(name, expected, outerSecrecy);
      if (!isScalarOrList(value)) {
        const hasMembers = isData(value) && parts.length <= settings.options.limits.maxDepth;
        return hasMembers ? defaultsIn(Object.entries(value), parts, expected, secrecy) : [];
      }
      const texts = secretTextsIn(value, name, expected, secrecy);
      for (const text of texts) secrets.texts.add(text);
      const isTransformed = !expected.keyword("default").some((preset) => isSame(preset, value));
      const secret = !!secrecy || texts.length > 0;
      return [{ parts, value, origin: { type: "default" }, secret, overrode: [], isTransformed }];
    });
  const added = Object.entries(output).filter(([name]) => !members!.has(name));
  const secrecy = secrets.settings.get(section.setting);
  return [...given, ...defaultsIn(added, section.path, expected, secrecy)].map(judged);
}

function effectiveValue(
  node: SettingNode,
  setting: ValueSetting,
  output: unknown,
  secrets: Secrets,
): Effective {
  const given = withoutInfinities(contentOf(setting));
  // JSON is shown with the defaults that the schema has added within it.
  const value = isScalarOrList(output) || (node.members && isJsonData(output)) ? output : given;
  const isTransformed = value !== given && !isSame(value, node.value);
  // An object that a secret has become is not shown, but its members may have been copied.
  if (secrets.settings.has(setting) && !node.members && isJsonData(output))
    for (const text of textsIn(output)) secrets.texts.add(text);
  const earlier = setting.overrode ?? [];
  return {
    parts: node.path,
    value,
    origin: originAt(setting.place),
    secret:
      secrets.settings.has(setting) ||
      (isTransformed && secretTextsIn(value, node.name, node.expectedBeforeUnions).length > 0),
    overrode: earlier.map(({ value, place }) => ({ value, origin: originAt(place) })).reverse(),
    isTransformed,
  };
}

/** An override may be `Infinity` or `NaN`, which JSON would print as `null`. */
function withoutInfinities(data: unknown): unknown {
  if (isJsonData(data, Infinity)) return data;
  const asText = (_name: string, value: unknown): unknown =>
    typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
  return JSON.parse(JSON.stringify(data, asText));
}
