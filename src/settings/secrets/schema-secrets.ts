import { Expectation } from "../../schema/expectation.js";
import { listIn, type JsonSchema } from "../../schema/json-schema.js";
import { compile, memberRules, type Rule } from "../../schema/rules.js";
import { isSecretName } from "../../text/secret-names.js";
import { isMarkedSecret } from "./marks.js";
import { secretTextsIn, textsIn } from "./secrets.js";
import { TextSet } from "./text-set.js";

/**
 * Takes the secrets out of a JSON Schema that is about to be printed: a secret's default and
 * examples, and the `const` or `enum` of one that is marked. It changes `json`.
 */
export function removeSecrets(json: JsonSchema): void {
  const rules = compile(json);
  const root = Expectation.of(rules[0]);
  const texts = new TextSet();
  const doomed: [source: JsonSchema, keyword: string][] = [];
  const seen = new Set<string>();

  const visit = (rule: Rule, name: string, isWithinSecret: boolean): void => {
    const expected = root.only(rule);
    const isMarked = isMarkedSecret(expected);
    const isSecret = isWithinSecret || isMarked || isSecretName(name);
    if (seen.size === seen.add(`${rule.id} ${isSecret} ${name}`).size) return;

    for (const part of expected.rules.keys()) {
      for (const keyword of isMarked ? [...PRESETS, ...CHOICES] : PRESETS) {
        const found = valuesIn(part.source, keyword).flatMap((value) =>
          secretTextsIn(value, name, expected, isSecret),
        );
        for (const text of found) texts.add(text);
        if (found.length > 0) doomed.push([part.source, keyword]);
      }
      const names = new Map(Array.from(part.properties ?? [], ([key, member]) => [member, key]));
      for (const [key, member] of part.properties ?? []) visit(member, key, isSecret);
      for (const member of memberRules(part)) if (!names.has(member)) visit(member, "", isSecret);
    }
  };
  visit(rules[0]!, "", false);

  for (const { source } of rules) {
    const holdsSecret = (keyword: string): boolean =>
      textsIn(source[keyword]).some((text) => texts.hasWholeIn(text));
    for (const keyword of PRESETS.filter(holdsSecret)) doomed.push([source, keyword]);
  }
  for (const [source, keyword] of doomed) Reflect.deleteProperty(source, keyword);
}

const PRESETS = ["default", "examples"];
const CHOICES = ["const", "enum"];

function valuesIn(source: JsonSchema, keyword: string): unknown[] {
  return keyword === "examples" || keyword === "enum" ? listIn(source[keyword]) : [source[keyword]];
}
