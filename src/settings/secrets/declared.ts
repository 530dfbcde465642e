import { memoize } from "../../core/prelude.js";
import { memberRules, type Rule } from "../../schema/json-schema/rules.js";
import type { Expectation } from "../../schema/typing/expectation.js";

/** `source` is a JSON Schema, or the metadata of a library's node. */
export function declaresSecret({ source }: Pick<Rule, "source">): boolean {
  const flags = [source.secret, source["x-secret"], source.writeOnly];
  return flags.includes(true) || source.format === "password";
}

/** Whether any rule that could apply here says so. */
export function isDeclaredSecret({ rules }: Expectation): boolean {
  return rules.some(declaresSecret);
}

/** Whether `secret: false` holds here, whichever alternative of a union applies. */
export function isDeclaredPublic({ rules, certainRules }: Expectation): boolean {
  const isPublic = ({ source }: Rule): boolean => (source.secret ?? source["x-secret"]) === false;
  if (certainRules.some(isPublic)) return true;
  const alternatives = rules.filter(
    ({ all, unions, types }) => all.length + unions.length === 0 && types?.join() !== "null",
  );
  return alternatives.length > 0 && alternatives.every(isPublic);
}

/** Whether anything below is declared secret. A text is masked whole, even if it is JSON with a slip in it. */
export const holdsDeclaredSecret = /* @__PURE__ */ memoize((expected: Expectation): boolean =>
  rulesWithin(expected).some(declaresSecret),
);

/** The names that are declared secret, here or anywhere below. */
export const declaredNames = /* @__PURE__ */ memoize((expected: Expectation): Set<string> => {
  const members = rulesWithin(expected).flatMap(({ properties = [] }) => [...properties]);
  const secrets = members.filter(([, rule]) => isDeclaredSecret(expected.only(rule)));
  return new Set(secrets.map(([name]) => name));
});

function rulesWithin(expected: Expectation): Rule[] {
  const reached = new Set(expected.rules);
  for (const member of reached) {
    for (const inner of memberRules(member)) {
      for (const rule of expected.only(inner).rules) reached.add(rule);
    }
  }
  return [...reached];
}
