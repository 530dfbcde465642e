// Which settings are secret. It is decided here, once, for all that prints a value.
import type { Expectation } from "../../schema/expectation.js";
import type { Typed } from "../../schema/follow.js";
import type { Subject } from "../../schema/subject.js";
import { isSecretName, namesSecretValue, valueInName } from "../../text/secret-names.js";
import { isSection, type Setting, type Value } from "../settings.js";
import { isData, settingOf, type TypedSettings } from "../typed-settings.js";
import { holdsCredential, passwordsIn } from "./credentials.js";
import { holdsMarkedSecret, isMarkedSecret } from "./marks.js";
import { TextSet } from "./text-set.js";

export interface Secrets {
  /** The values that are secret, and the sections all of whose members are. */
  settings: Set<Setting>;
  /** Their texts, and those of the schema's secret defaults. */
  texts: TextSet;
  /** If the schema's marks cannot be read, the texts of all other values, since any may have one. */
  possibleSecrets: TextSet | undefined;
}

/** A shorter secret stands in too many other values by chance. */
export const SHORTEST_WITHIN = 4;

/** Whether a name or a mark makes a value, or all within a section, secret. */
export function isSecretPlace(name: string, expected: Expectation): boolean {
  return isSecretName(name) || isMarkedSecret(expected);
}

/** Where a value starts in a key or title that the schema does not name, as in `pin:1234`, or -1. */
export function slipIn(name: string, section: Expectation): number {
  if (section.names.has(name)) return -1;
  return valueInName(name, (head) => isMarkedSecret(section.member(head)));
}

const known = new WeakMap<TypedSettings, Secrets>();

export function secretsOf(all: TypedSettings): Secrets {
  if (!known.has(all)) known.set(all, findSecrets(all));
  return known.get(all)!;
}

function findSecrets({ tree, schema }: TypedSettings): Secrets {
  const settings = new Set<Setting>();
  const texts = new TextSet();
  const others: Typed[] = [];
  const keep = (typed: Typed): void => {
    settings.add(settingOf(typed.instance.subject));
    for (const text of textsOf(typed)) texts.add(text);
  };

  const visit = (typed: Typed, isWithinSecret: boolean): void => {
    const { subject } = typed.instance;
    const { name, possible, parent } = subject;
    const setting = settingOf(subject);
    const slip = parent ? slipIn(name, parent.possible) : -1;
    if (slip >= 0) texts.add(name.slice(slip));
    const isSecret = isWithinSecret || slip >= 0 || isSecretPlace(name, possible);

    if (isSection(setting)) {
      if (isSecret) settings.add(setting);
      for (const member of typed.members!.values()) visit(member, isSecret);
      for (const text of absentDefaults(typed, isSecret)) texts.add(text);
    } else if (isSecret || isSecretValue(subject)) keep(typed);
    else others.push(typed);
  };
  visit(tree, false);

  const holdsSecret = ({ instance }: Typed): boolean =>
    valuesOf(instance.subject).some(
      ({ value }) => texts.wholeIn(value, SHORTEST_WITHIN).length > 0,
    );
  others.filter(holdsSecret).forEach(keep);
  const possibleSecrets = schema && !schema.json ? new TextSet(others.flatMap(textsOf)) : undefined;
  return { settings, texts, possibleSecrets };
}

function isSecretValue(subject: Subject): boolean {
  const isSecret = ({ value, place }: Value): boolean =>
    (place.type === "env" && !!place.isSecretFile) || holdsCredential(value);
  return (
    namesSecretValue(subject.name) ||
    holdsMarkedSecret(subject.possible) ||
    valuesOf(subject).some(isSecret)
  );
}

/** A setting's value, and those that it overrode. */
function valuesOf(subject: Subject): Value[] {
  const setting = settingOf(subject) as Value;
  return [setting, ...(setting.overrode ?? [])];
}

/** A message may quote the text, an item of it, the number that it became, or the password in it. */
function textsOf({ instance, value }: Typed): string[] {
  const given = valuesOf(instance.subject).map(({ value }) => value);
  return [...given, ...given.flatMap(passwordsIn), ...textsIn(value)];
}

/** A default often comes from the environment. */
function absentDefaults({ expected, members }: Typed, isSecret: boolean): string[] {
  const absent = [...expected.names].filter((name) => !members!.has(name));
  return absent.flatMap((name) => {
    const member = expected.member(name);
    return member.keyword("default").flatMap((data) => secretTextsIn(data, name, member, isSecret));
  });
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
  const isSecret = isWithinSecret || isSecretPlace(name, expected);
  if (!isData(data)) {
    const isSecretText = isSecret || namesSecretValue(name) || holdsMarkedSecret(expected);
    return textsIn(data).filter((text) => isSecretText || holdsCredential(text));
  }
  const isList = Array.isArray(data);
  return Object.entries(data).flatMap(([key, member]) =>
    secretTextsIn(member, isList ? name : key, expected.member(key), isSecret),
  );
}
