// Which settings are secret. It is decided here, once, for all that prints a value.
import type { Expectation } from "../../schema/typing/expectation.js";
import type { TypedNode } from "../../schema/typing/follow.js";
import type { RawNode } from "../../schema/typing/raw-node.js";
import { isSecretName, namesSecretValue, valueInName } from "../../core/text/secret-names.js";
import { memoize } from "../memoize.js";
import { isData, isSection, type Setting, type ValueSetting } from "../settings.js";
import { settingOf, type TypedSettings } from "../typed-settings.js";
import { holdsCredential, passwordsIn } from "./credentials.js";
import { holdsDeclaredSecret, isDeclaredPublic, isDeclaredSecret } from "./declared.js";
import { SHORTEST_WITHIN, TextSet } from "./text-set.js";

export interface Secrets {
  /** The values that are secret, and the sections all of whose members are, with why. */
  settings: Map<Setting, Secrecy>;
  /** Their texts, and those of the schema's secret defaults. */
  texts: TextSet;
  /** If the schema cannot be asked what is secret, the texts of all other values, since any may be. */
  possibleSecrets: TextSet | undefined;
}

/** Why a value, or all within a section, is secret. `secret: false` overrules only a name. */
export type Secrecy = "declared" | "name" | undefined;

/** `outer` is that of the section around it. */
export function secrecyOf(name: string, expected: Expectation, outer?: Secrecy): Secrecy {
  if (outer === "declared" || isDeclaredSecret(expected)) return "declared";
  return (outer || isSecretName(name)) && !isDeclaredPublic(expected) ? "name" : undefined;
}

/** What makes a text secret, though it would not make a section so. */
function isSecretAsText(name: string, expected: Expectation): boolean {
  return (namesSecretValue(name) && !isDeclaredPublic(expected)) || holdsDeclaredSecret(expected);
}

/** Where a value starts in a key or title that the schema does not name, as in `pin:1234`, or -1. */
export function indexOfValueInKey(name: string, section: Expectation): number {
  if (section.names.has(name)) return -1;
  return valueInName(name, (head) => isDeclaredSecret(section.member(head)));
}

export const secretsOf = /* @__PURE__ */ memoize(findSecrets);

function findSecrets({ tree, schema }: TypedSettings): Secrets {
  const settings = new Map<Setting, Secrecy>();
  const texts = new TextSet();
  const others: TypedNode[] = [];
  const keep = (typed: TypedNode): void => {
    settings.set(settingOf(typed.instance.raw), "declared");
    for (const text of textsOf(typed)) texts.add(text);
  };

  const visit = (typed: TypedNode, outer?: Secrecy): void => {
    const { raw } = typed.instance;
    const { name, expectedBeforeUnions, parent } = raw;
    const setting = settingOf(raw);
    const valueStart = parent ? indexOfValueInKey(name, parent.expectedBeforeUnions) : -1;
    if (valueStart >= 0) texts.add(name.slice(valueStart));
    const secrecy = valueStart >= 0 ? "declared" : secrecyOf(name, expectedBeforeUnions, outer);

    if (isSection(setting)) {
      if (secrecy) settings.set(setting, secrecy);
      for (const member of typed.members!.values()) visit(member, secrecy);
      for (const text of absentDefaults(typed, secrecy)) texts.add(text);
    } else if (secrecy || isSecretValue(raw)) keep(typed);
    else others.push(typed);
  };
  visit(tree);

  const holdsSecret = ({ instance }: TypedNode): boolean =>
    valuesOf(instance.raw).some(({ value }) => texts.wholeIn(value, SHORTEST_WITHIN).length > 0);
  others.filter(holdsSecret).forEach(keep);
  const possibleSecrets = schema && !schema.json ? new TextSet(others.flatMap(textsOf)) : undefined;
  return { settings, texts, possibleSecrets };
}

/** The secret texts of one value, or of all within a section. */
export function secretsWithin(typed: TypedNode, secrets: Secrets): string[] {
  const setting = settingOf(typed.instance.raw);
  const secrecy = secrets.settings.get(setting);
  if (!isSection(setting)) return secrecy ? textsOf(typed) : [];
  const within = [...typed.members!.values()].flatMap((member) => secretsWithin(member, secrets));
  return [...within, ...absentDefaults(typed, secrecy)];
}

function isSecretValue(raw: RawNode): boolean {
  const isSecret = ({ value, place }: ValueSetting): boolean =>
    (place.type === "env" && !!place.isSecretFile) || holdsCredential(value);
  return isSecretAsText(raw.name, raw.expectedBeforeUnions) || valuesOf(raw).some(isSecret);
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
function absentDefaults({ expected, members }: TypedNode, outer: Secrecy): string[] {
  const absent = [...expected.names].filter((name) => !members!.has(name));
  return absent.flatMap((name) => {
    const member = expected.member(name);
    return member.keyword("default").flatMap((data) => secretTextsIn(data, name, member, outer));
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
  outer?: Secrecy,
): string[] {
  const secrecy = secrecyOf(name, expected, outer);
  if (!isData(data)) {
    const isSecret = secrecy || isSecretAsText(name, expected);
    return textsIn(data).filter((text) => isSecret || holdsCredential(text));
  }
  const itemName = isDeclaredPublic(expected) ? "" : name;
  return Object.entries(data).flatMap(([key, member]) =>
    secretTextsIn(member, Array.isArray(data) ? itemName : key, expected.member(key), secrecy),
  );
}
