// What may be printed of an issue's message.
import { withheldReason } from "../messages.js";
import { verdictOn } from "../../schema/json-schema/evaluate.js";
import type { TypedNode } from "../../schema/typing/follow.js";
import { CERTAIN } from "../../schema/json-schema/gather.js";
import { isText } from "../../schema/typing/given.js";
import type { Issue } from "../../schema/libraries/issues.js";
import { redact } from "../secrets/redact.js";
import { secretsOf } from "../secrets/secrets.js";
import { TextSet } from "../secrets/text-set.js";
import { settingOf, type TypedSettings } from "../typed-settings.js";

/** `typed` is what the issue rejects. A missing key has none. */
export function reasonOf(
  typedSettings: TypedSettings,
  { message, inputs }: Issue,
  typed?: TypedNode,
): string {
  const { settings, texts, possibleSecrets } = secretsOf(typedSettings);
  const raw = typed?.instance.raw;
  const setting = raw && settingOf(raw);
  const isSecret = !!setting && settings.has(setting);
  // What a transform has made of a secret is a secret too.
  const secrets = isSecret ? [texts, new TextSet(inputs)] : [texts];
  const given = raw && setting ? [raw.given, setting].filter(isText) : [];
  const rejected = [...given.map(({ value }) => value), ...inputs].filter(
    (text) => !typed?.expected.allowed.values.has(text),
  );
  const reason = redact(message, { rejected, secrets, possibleSecrets });
  return reason ?? withheldReason(typed ? demandsOf(typed, isSecret) : []);
}

/** What the JSON Schema has against a value, and its format, in our own words. */
function demandsOf({ instance, expected }: TypedNode, isSecret: boolean): string[] {
  const formats = expected.keyword("format", CERTAIN).filter((format) => format !== "password");
  const demands = formats.map((format) => `must have the format "${String(format)}"`);
  for (const [rule, certainty] of expected.rules) {
    const { violations = [] } = certainty === CERTAIN ? verdictOn(instance, rule, false) : {};
    for (const { raw, message, isChoice } of violations) {
      // A format's name says more than its pattern.
      if (raw !== instance.raw || (formats.length > 0 && message.includes(" pattern "))) continue;
      // The `const` of a secret is the secret.
      demands.push(isChoice && isSecret ? "must be a value that the schema lists" : message);
    }
  }
  return [...new Set(demands)];
}
