// What may be printed of why a value was rejected.
import { nearestName } from "../../core/text/nearest.js";
import { looksAlike } from "../../core/text/quote.js";
import { mustBe, mustHaveFormat, type Demand } from "../../schema/json-schema/demands.js";
import type { Issue } from "../../schema/libraries/issues.js";
import { contentOf, isFenced, isSection, isText } from "../../schema/typing/given.js";
import { isDeclaredSecret } from "../secrets/declared.js";
import { redact } from "../secrets/redact.js";
import { secretsOf, secretsWithin, textsIn, type Secrets } from "../secrets/secrets.js";
import { SHORTEST_WITHIN, TextSet } from "../secrets/text-set.js";
import { fixedMessagesAt, isExposed } from "../secrets/transforms.js";
import type { Reach, SettingNode, TypedSettings } from "../typed-settings.js";
import { didYouMean } from "./suggestions.js";

export const WITHHELD = "the schema's message is left out, because it may show a secret";
const UNLISTED_CHOICE = "must be a value that the schema lists";

/** What follows the key of the value that an issue rejects. */
export function reasonOf(settings: TypedSettings, issue: Issue, node: SettingNode): string {
  const { demand } = issue;
  if (issue.isUnexplained && !isSection(node.given))
    return demandsOf(settings, node) || "is invalid";
  if (demand && !mayQuoteSecret(settings, demand, node))
    return shownDemand(settings, node, withWholeNumbers(demand, node));
  const message = demand ? undefined : shownMessage(settings, issue, { node, rest: [] });
  if (message !== undefined) return `is invalid: ${message}`;
  const demands = issue.format ? mustHaveFormat(issue.format) : demandsOf(settings, node);
  return demands ? `${demands} (${WITHHELD})` : `is invalid: ${WITHHELD}`;
}

/** A refinement can take its limit, or its choices, from another setting. */
function mayQuoteSecret(settings: TypedSettings, demand: Demand, node: SettingNode): boolean {
  if (!demand.wanted && secretsOf(settings).texts.showsIn(demand.message)) return true;
  const { values } = node.expectedBeforeUnions.allowed;
  const quoted = Array.from(demand.message.matchAll(/"([^"]*)"/g), ([, text]) => text);
  return quoted.some((text) => !values.has(text)) && isExposed(settings, { node, rest: [] });
}

/** A library first asks for a number, and only of a number that it be whole. */
function withWholeNumbers(demand: Demand, { expected: { types } }: SettingNode): Demand {
  if (!demand.wanted?.includes("number") || !types.includes("integer") || types.includes("number"))
    return demand;
  return mustBe(demand.wanted.map((type) => (type === "number" ? "integer" : type)));
}

/** A demand's words, unless the choices in it would tell a secret. */
export function shownDemand(settings: TypedSettings, node: SettingNode, demand: Demand): string {
  const choices = (demand.wanted ?? []).filter((one) => /^["\d]/.test(one));
  return choices.length > 0 && tellSecret(choices, node, secretsOf(settings))
    ? UNLISTED_CHOICE
    : demand.message;
}

function tellSecret(choices: string[], node: SettingNode, { settings, texts }: Secrets): boolean {
  const isSecret = settings.has(node.setting);
  // The choices of `sortKey` are no secret, but the one value that `apiKey` may have is.
  if (isSecret && (choices.length === 1 || isDeclaredSecret(node.expectedBeforeUnions)))
    return true;
  if (isSecret || choices.length === 1) return texts.showsIn(choices.join());
  // A refinement can copy a secret into its choices. "production" is a part of one by chance.
  return texts.wholeIn(choices.join(), SHORTEST_WITHIN).length > 0;
}

/** An author's message, unless it may show a secret. */
export function shownMessage(
  settings: TypedSettings,
  { message, inputs, choices }: Issue,
  reach: Reach,
): string | undefined {
  if (isExposed(settings, reach) && !fixedMessagesAt(settings, reach).includes(message))
    return undefined;
  // A missing key has no node.
  const node = reach.rest.length === 0 ? reach.node : undefined;
  const secrets = secretsOf(settings);
  const given = node ? [contentOf(node.given), contentOf(node.setting)] : [];
  const texts = given.filter((one) => typeof one !== "object");
  // What a transform has made of a secret is a secret too.
  const transformed = node && secrets.settings.has(node.setting) ? inputs : [];
  return redact(message, {
    rejected: [...textsIn(texts), ...inputs],
    choices: [...choices, ...Array.from(node?.expected.allowed.values ?? [], String)],
    ownSecrets: new TextSet([...transformed, ...(node ? secretsWithin(node, secrets) : [])]),
    secrets: secrets.texts,
    possibleSecrets: secrets.possibleSecrets,
  });
}

/** What the JSON Schema has against a value. */
function demandsOf(settings: TypedSettings, node: SettingNode): string {
  const demands = node.expected.certainRules
    .flatMap((rule) => [...node.violationsOf(rule)])
    .filter((violation) => violation.node === node)
    .map((violation) => shownDemand(settings, node, violation));
  return [...new Set(demands)].join(", and ");
}

/** For a text in quotes, as a shell or an env file may leave it, or one that is nearly a choice. */
export function choiceHint(
  settings: TypedSettings,
  node: SettingNode,
  demand: Demand | undefined,
): string | undefined {
  const { given, expectedBeforeUnions } = node;
  if (!isText(given)) return undefined;
  if (!isFenced(given) && /^(["']).*\1$/.test(given.value))
    return "the quotes are read as part of the value: write it without them";
  // The nearest choice would tell nearly all of a secret.
  if (!demand?.isChoice || secretsOf(settings).settings.has(node.setting)) return undefined;
  if (shownDemand(settings, node, demand) === UNLISTED_CHOICE) return undefined;
  const choices = Array.from(expectedBeforeUnions.allowed.values, String);
  if (choices.includes(given.value)) return undefined;
  const listed = demand.wanted!.map((choice) => choice.replace(/^"(.*)"$/s, "$1"));
  const twin = [...choices, ...listed].find((choice) => looksAlike(choice, given.value));
  const meant = twin ?? nearestName(given.value, choices);
  return meant ? didYouMean(meant, given.value) : undefined;
}
