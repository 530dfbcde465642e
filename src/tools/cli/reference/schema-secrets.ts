import { listIn, type JsonSchema } from "../../../schema/json-schema/json-schema.js";
import { compile, memberRules, type Rule } from "../../../schema/json-schema/rules.js";
import { Expectation } from "../../../schema/typing/expectation.js";
import { isDeclaredSecret } from "../../../settings/secrets/declared.js";
import {
  secrecyOf,
  secretTextsIn,
  textsIn,
  type Secrecy,
} from "../../../settings/secrets/secrets.js";
import { FRAGMENT_LENGTH, TextSet } from "../../../settings/secrets/text-set.js";

/** The keywords that hold values of a setting. */
const VALUES = ["default", "examples", "const", "enum"];

/** Takes the secrets out of a JSON Schema that is about to be printed. It changes `json`. */
export function removeSecrets(json: JsonSchema): void {
  const rules = compile(json);
  const root = Expectation.of(rules[0]);
  const texts = new TextSet();
  const removals: [source: JsonSchema, keyword: string][] = [];
  const seen = new Set<string>();

  const visit = (rule: Rule, name: string, outer?: Secrecy): void => {
    const expected = root.only(rule);
    const secrecy = secrecyOf(name, expected, outer);
    const visitKey = `${rule.id} ${secrecy} ${name}`;
    if (seen.has(visitKey)) return;
    seen.add(visitKey);

    for (const part of expected.rules) {
      for (const keyword of VALUES) {
        const values = valuesIn(part.source, keyword, isDeclaredSecret(expected));
        const found = values.flatMap((value) => secretTextsIn(value, name, expected, secrecy));
        for (const text of found) texts.add(text);
        if (found.length > 0) removals.push([part.source, keyword]);
      }
      const named = new Set(part.properties?.values());
      for (const [key, member] of part.properties ?? []) visit(member, key, secrecy);
      for (const member of memberRules(part)) if (!named.has(member)) visit(member, "", secrecy);
    }
  };
  visit(rules[0]!, "");

  // A short default such as `name` is in other texts by chance, and only a long one by being copied.
  const holdsCopy = (data: unknown): boolean =>
    textsIn(data).some((text) => texts.wholeIn(text, FRAGMENT_LENGTH).length > 0);
  for (const { source } of rules) {
    for (const keyword of ["default", "examples", "title", "description", "deprecationMessage"]) {
      if (holdsCopy(source[keyword])) removals.push([source, keyword]);
    }
  }
  for (const [source, keyword] of removals) Reflect.deleteProperty(source, keyword);
}

/** Unless the schema says so, the choices of `keyType` are no secret, but the `const` of `apiKey` may well be. */
function valuesIn(source: JsonSchema, keyword: string, isDeclared: boolean): unknown[] {
  const value = source[keyword];
  if (keyword === "enum") return isDeclared ? listIn(value) : [];
  const isLong = (text: string): boolean => text.length >= FRAGMENT_LENGTH;
  if (keyword === "const") return isDeclared || textsIn(value).some(isLong) ? [value] : [];
  return keyword === "examples" ? listIn(value) : [value];
}
