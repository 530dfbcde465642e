// Which settings are secret. It is decided here, once, for all that prints a value.
import type { Expectation } from "../../schema/expectation.js";
import type { Typed } from "../../schema/follow.js";
import { isSecretName, valueInName } from "../../text/secret-names.js";
import { isSection, type Setting, type Value } from "../settings.js";
import { isData, settingOf, type TypedSettings } from "../typed-settings.js";
import { holdsCredential, isSecretKey, passwordsIn } from "./credentials.js";
import { holdsMarkedSecret, isMarkedSecret } from "./marks.js";
import { TextSet } from "./text-set.js";

export interface Secrets {
  /** The settings that are secret by a mark, a name, their source or what they hold. */
  settings: Set<Setting>;
  /** Their texts, and those of the schema's secret defaults. */
  texts: TextSet;
  /** If the schema's marks cannot be read, any value may have one. These are all of them. */
  unsure: TextSet | undefined;
}

export function findSecrets({ tree, schema }: TypedSettings): Secrets {
  const settings = new Set<Setting>();
  const texts = new TextSet();
  const others: Typed[] = [];
  const keep = (typed: Typed): void => {
    settings.add(settingOf(typed.instance.subject));
    addTexts(typed, texts);
  };

  const visit = (typed: Typed, isWithinSecret: boolean): void => {
    const { name, possible, parent } = typed.instance.subject;
    const setting = settingOf(typed.instance.subject);
    const isMarked = (head: string): boolean => isMarkedSecret(parent!.possible.member(head));
    const slip = parent && !parent.possible.names.has(name) ? valueInName(name, isMarked) : -1;
    if (slip >= 0) texts.add(name.slice(slip));
    const isSecret = isWithinSecret || slip >= 0 || isSecretName(name) || isMarkedSecret(possible);

    if (isSection(setting)) {
      for (const member of typed.members!.values()) visit(member, isSecret);
      addAbsentDefaults(typed, isSecret, texts);
    } else if (isSecret || isSecretValue(name, setting, possible)) keep(typed);
    else others.push(typed);
  };
  visit(tree, false);

  const holdsSecret = (typed: Typed): boolean =>
    valuesOf(typed).some(({ value }) => texts.hasWholeIn(value));
  others.filter(holdsSecret).forEach(keep);

  const unsure = schema && !schema.json ? new TextSet() : undefined;
  if (unsure) for (const typed of others) addTexts(typed, unsure);
  return { settings, texts, unsure };
}

function isSecretValue(name: string, setting: Value, expected: Expectation): boolean {
  const givesAway = ({ value, place }: Value): boolean =>
    (place.type === "env" && !!place.isSecretFile) || holdsCredential(value);
  const values = [setting, ...(setting.overrode ?? [])];
  return isSecretKey(name) || holdsMarkedSecret(expected) || values.some(givesAway);
}

function valuesOf({ instance }: Typed): Value[] {
  const setting = settingOf(instance.subject) as Value;
  return [setting, ...(setting.overrode ?? [])];
}

/** A message may quote the text, an item of it, the number that it became, or the password in it. */
function addTexts(typed: Typed, texts: TextSet): void {
  const given = valuesOf(typed).map(({ value }) => value);
  for (const text of [...given, ...given.flatMap(passwordsIn), ...textsIn(typed.value)])
    texts.add(text);
}

/** A default often comes from the environment. */
function addAbsentDefaults({ expected, members }: Typed, isSecret: boolean, texts: TextSet): void {
  for (const name of expected.names) {
    if (members!.has(name)) continue;
    const member = expected.member(name);
    for (const preset of member.keyword("default")) {
      for (const text of secretTextsIn(preset, name, member, isSecret)) texts.add(text);
    }
  }
}

/** The strings and numbers in some data. */
export function textsIn(data: unknown): string[] {
  if (isData(data)) return Object.values(data).flatMap(textsIn);
  return typeof data === "string" || typeof data === "number" ? [String(data)] : [];
}

/** What is secret in data that no layer gave, such as a default, by the same rules. */
export function secretTextsIn(
  data: unknown,
  name: string,
  expected: Expectation,
  isWithinSecret: boolean,
): string[] {
  const isSecret = isWithinSecret || isSecretName(name) || isMarkedSecret(expected);
  if (!isData(data)) {
    const isSecretText = isSecret || isSecretKey(name) || holdsMarkedSecret(expected);
    return textsIn(data).filter((text) => isSecretText || holdsCredential(text));
  }
  const isList = Array.isArray(data);
  return Object.entries(data).flatMap(([key, member]) =>
    secretTextsIn(member, isList ? name : key, expected.member(key), isSecret),
  );
}
