// Which settings are secret. It is decided here, once, for all that prints a value.
import type { Expectation } from "../../schema/typing/expectation.js";
import type { TypedNode } from "../../schema/typing/follow.js";
import type { RawNode } from "../../schema/typing/raw-node.js";
import { isSecretName, namesSecretValue, valueInName } from "../../core/text/secret-names.js";
import { memoize } from "../memoize.js";
import { isData } from "../output.js";
import { isSection, type Setting, type ValueSetting } from "../settings.js";
import { settingOf, type TypedSettings } from "../typed-settings.js";
import { holdsCredential, passwordsIn } from "./credentials.js";
import { holdsMarkedSecret, isMarkedSecret } from "./marks.js";
import { SHORTEST_WITHIN, TextSet } from "./text-set.js";

export interface Secrets {
  /** The values that are secret, and the sections all of whose members are. */
  settings: Set<Setting>;
  /** Their texts, and those of the schema's secret defaults. */
  texts: TextSet;
  /** If the schema's marks cannot be read, the texts of all other values, since any may have one. */
  possibleSecrets: TextSet | undefined;
}

/** Whether a name or a mark makes a value, or all within a section, secret. */
export function hasSecretNameOrMark(name: string, expected: Expectation): boolean {
  return isSecretName(name) || isMarkedSecret(expected);
}

/** Where a value starts in a key or title that the schema does not name, as in `pin:1234`, or -1. */
export function slipIn(name: string, section: Expectation): number {
  if (section.names.has(name)) return -1;
  return valueInName(name, (head) => isMarkedSecret(section.member(head)));
}

export const secretsOf = /* @__PURE__ */ memoize(findSecrets);

function findSecrets({ tree, schema }: TypedSettings): Secrets {
  const settings = new Set<Setting>();
  const texts = new TextSet();
  const others: TypedNode[] = [];
  const keep = (typed: TypedNode): void => {
    settings.add(settingOf(typed.instance.raw));
    for (const text of textsOf(typed)) texts.add(text);
  };

  const visit = (typed: TypedNode, isWithinSecret: boolean): void => {
    const { raw } = typed.instance;
    const { name, unsettled, parent } = raw;
    const setting = settingOf(raw);
    const slip = parent ? slipIn(name, parent.unsettled) : -1;
    if (slip >= 0) texts.add(name.slice(slip));
    const isSecret = isWithinSecret || slip >= 0 || hasSecretNameOrMark(name, unsettled);

    if (isSection(setting)) {
      if (isSecret) settings.add(setting);
      for (const member of typed.members!.values()) visit(member, isSecret);
      for (const text of absentDefaults(typed, isSecret)) texts.add(text);
    } else if (isSecret || isSecretValue(raw)) keep(typed);
    else others.push(typed);
  };
  visit(tree, false);

  const holdsSecret = ({ instance }: TypedNode): boolean =>
    valuesOf(instance.raw).some(({ value }) => texts.wholeIn(value, SHORTEST_WITHIN).length > 0);
  others.filter(holdsSecret).forEach(keep);
  const possibleSecrets = schema && !schema.json ? new TextSet(others.flatMap(textsOf)) : undefined;
  return { settings, texts, possibleSecrets };
}

/** The secret texts of one value, or of all within a section. */
export function secretsWithin(typed: TypedNode, secrets: Secrets): string[] {
  const setting = settingOf(typed.instance.raw);
  const isSecret = secrets.settings.has(setting);
  if (!isSection(setting)) return isSecret ? textsOf(typed) : [];
  const within = [...typed.members!.values()].flatMap((member) => secretsWithin(member, secrets));
  return [...within, ...absentDefaults(typed, isSecret)];
}

function isSecretValue(raw: RawNode): boolean {
  const isSecret = ({ value, place }: ValueSetting): boolean =>
    (place.type === "env" && !!place.isSecretFile) || holdsCredential(value);
  return (
    namesSecretValue(raw.name) || holdsMarkedSecret(raw.unsettled) || valuesOf(raw).some(isSecret)
  );
}

/** A setting's value, and those that it overrode. */
function valuesOf(raw: RawNode): ValueSetting[] {
  const setting = settingOf(raw) as ValueSetting;
  return [setting, ...(setting.overrode ?? [])];
}

/** A message may quote the text, an item of it, the number that it became, or the password in it. */
function textsOf({ instance, value }: TypedNode): string[] {
  const given = valuesOf(instance.raw).map(({ value }) => value);
  return [...given, ...given.flatMap(passwordsIn), ...textsIn(value)];
}

/** A default often comes from the environment. */
function absentDefaults({ expected, members }: TypedNode, isSecret: boolean): string[] {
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
  const isSecret = isWithinSecret || hasSecretNameOrMark(name, expected);
  if (!isData(data)) {
    const isSecretText = isSecret || namesSecretValue(name) || holdsMarkedSecret(expected);
    return textsIn(data).filter((text) => isSecretText || holdsCredential(text));
  }
  const isList = Array.isArray(data);
  return Object.entries(data).flatMap(([key, member]) =>
    secretTextsIn(member, isList ? name : key, expected.member(key), isSecret),
  );
}
