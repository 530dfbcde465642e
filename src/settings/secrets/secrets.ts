// Which settings are secret. It is decided here, once, for all that prints a value.
import { memoize } from "../../core/prelude.js";
import {
  isSecretName,
  namesSecretValue,
  valueInName,
  valueInTitle,
} from "../../core/text/secret-names.js";
import type { Expectation } from "../../schema/typing/expectation.js";
import { isNumber, isSection } from "../../schema/typing/given.js";
import { stopsAlong } from "../paths.js";
import { isData, type Setting, type ValueSetting } from "../settings.js";
import type { SettingNode, TypedSettings } from "../typed-settings.js";
import { holdsCredential, passwordsIn } from "./credentials.js";
import {
  declaredNames,
  holdsDeclaredSecret,
  isDeclaredPublic,
  isDeclaredSecret,
} from "./declared.js";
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
export function secrecyOf(name: string, expected: Expectation, outer: Secrecy): Secrecy {
  if (outer === "declared" || isDeclaredSecret(expected)) return "declared";
  return (outer || isSecretName(name)) && !isDeclaredPublic(expected) ? "name" : undefined;
}

/** What makes a text secret, though it would not make a section so. */
function isSecretAsText(name: string, expected: Expectation): boolean {
  return (namesSecretValue(name) && !isDeclaredPublic(expected)) || holdsDeclaredSecret(expected);
}

/** Where a value starts in a key or title that the schema does not name, as in `pin:1234`, or -1. */
function indexOfValueInKey(name: string, section: Expectation): number {
  if (section.names.has(name)) return -1;
  return valueInName(name, (head) => isDeclaredSecret(section.member(head)));
}

/**
 * Where the value starts in a title such as `# pin 1234`, or -1. That line closes the section that it
 * stood in, so `pin` may be declared at any depth below `section`.
 */
function indexOfValueInTitle(title: string, section: Expectation): number {
  if (section.names.has(title)) return -1;
  const isUnused = section.statusOf(title) === "unused";
  return valueInTitle(
    title,
    (key) => declaredNames(section).has(key) || (isUnused && namesSecretValue(key)),
  );
}

export const secretsOf = /* @__PURE__ */ memoize(findSecrets);

function findSecrets({ tree, schema }: TypedSettings): Secrets {
  schema?.completeMarks?.();
  const settings = new Map<Setting, Secrecy>();
  const texts = new TextSet();
  const others: SettingNode[] = [];
  const keep = (node: SettingNode): void => {
    settings.set(node.setting, "declared");
    for (const text of textsOf(node)) texts.add(text);
  };

  const visit = (node: SettingNode, outer?: Secrecy): void => {
    const { setting, name, expectedBeforeUnions, parent } = node;
    const valueStart = parent ? indexOfValueInKey(name, parent.expectedBeforeUnions) : -1;
    if (valueStart >= 0) texts.add(name.slice(valueStart));
    const secrecy = valueStart >= 0 ? "declared" : secrecyOf(name, expectedBeforeUnions, outer);

    if (isSection(setting)) {
      if (secrecy) settings.set(setting, secrecy);
      for (const member of node.members!.values()) visit(member, secrecy);
    } else if (secrecy || isSecretValue(node)) keep(node);
    else others.push(node);
    for (const text of absentDefaults(node, secrecy)) texts.add(text);
  };
  visit(tree);

  const holdsSecret = (node: SettingNode): boolean =>
    valuesOf(node).some(({ value }) => texts.wholeIn(value, SHORTEST_WITHIN).length > 0);
  others.filter(holdsSecret).forEach(keep);
  const possibleSecrets = schema && !schema.json ? new TextSet(others.flatMap(textsOf)) : undefined;
  return { settings, texts, possibleSecrets };
}

/** The secret texts of one value, or of all within a section. */
export function secretsWithin(node: SettingNode, secrets: Secrets): string[] {
  const secrecy = secrets.settings.get(node.setting);
  if (!isSection(node.setting)) return secrecy ? textsOf(node) : [];
  const within = [...node.members!.values()].flatMap((member) => secretsWithin(member, secrets));
  return [...within, ...absentDefaults(node, secrecy)];
}

function isSecretValue(node: SettingNode): boolean {
  const isSecret = ({ value, place }: ValueSetting): boolean =>
    (place.type === "env" && !!place.isSecretFile) || holdsCredential(value);
  return isSecretAsText(node.name, node.expectedBeforeUnions) || valuesOf(node).some(isSecret);
}

/** A setting's value, and those that it overrode. */
function valuesOf({ setting }: SettingNode): ValueSetting[] {
  return isSection(setting) ? [] : [setting, ...(setting.overrode ?? [])];
}

/** A message may quote the text, an item of it, the number that it became, or the password in it. */
function textsOf(node: SettingNode): string[] {
  const given = valuesOf(node).map(({ value }) => value);
  return [...given, ...given.flatMap(passwordsIn), ...textsIn(node.value)];
}

/** The secret defaults of what a section, or the JSON of a value, lacks. */
function absentDefaults({ expected, members, setting }: SettingNode, secrecy: Secrecy): string[] {
  if (!members) return [];
  const absent = [...expected.names].filter((name) => !members.has(name));
  const inJson = isSection(setting) ? [] : [...members.values()];
  return [
    ...secretDefaults(absent, expected, secrecy),
    ...inJson.flatMap((one) => absentDefaults(one, secrecyOf(one.name, one.expected, secrecy))),
  ];
}

/** A default often comes from the environment. `seen` ends the walk of a recursive schema. */
function secretDefaults(
  names: string[],
  section: Expectation,
  outer: Secrecy,
  seen = new Map<Expectation, Secrecy[]>(),
): string[] {
  return names.flatMap((name) => {
    const member = section.member(name);
    const defaults = member.keyword("default");
    const own = defaults.flatMap((data) => secretTextsIn(data, name, member, outer));
    // A section that is required, or has a default, can come about with the defaults within it.
    const isSupplied =
      member.names.size > 0 && (defaults.length > 0 || section.required.includes(name));
    const secrecy = secrecyOf(name, member, outer);
    if (!isSupplied || seen.get(member)?.includes(secrecy)) return own;
    seen.set(member, [...(seen.get(member) ?? []), secrecy]);
    return [...own, ...secretDefaults([...member.names], member, secrecy, seen)];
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

/** A flat key as it may be printed, with `mask` for any secret that has become part of a name. */
export function shownKey(settings: TypedSettings, parts: readonly string[], mask = "…"): string {
  const { tree, root, options, schema } = settings;
  schema?.completeMarks?.();
  const stops = stopsAlong(parts, { expected: tree.expectedBeforeUnions, setting: root });
  const shown = parts.map((part, depth) => {
    const { expected: section, setting } = stops[depth]!;
    if (setting && !isSection(setting)) {
      // The names within a JSON value are part of its text.
      const isPublic = section.names.has(part) || (section.isList && isNumber(part));
      return isPublic || !secretsOf(settings).settings.has(setting) ? part : mask;
    }
    const inTitle = indexOfValueInTitle(part, section);
    const valueStart = inTitle >= 0 ? inTitle : indexOfValueInKey(part, section);
    return valueStart < 0 ? part : part.slice(0, valueStart) + mask;
  });
  return shown.join(options.separator);
}

/** The variables that would set a key, unless their names would show what `shownKey` hides. */
export function shownVariables(settings: TypedSettings, parts: readonly string[]): string[] {
  const isMasked = shownKey(settings, parts) !== parts.join(settings.options.separator);
  return isMasked ? [] : (settings.variables?.namesFor(parts) ?? []);
}
