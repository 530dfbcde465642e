import { withheldReason } from "../../diagnostics/messages/settings.js";
import { test } from "../../schema/evaluate.js";
import type { Typed } from "../../schema/follow.js";
import { CERTAIN } from "../../schema/gather.js";
import { isText } from "../../schema/given.js";
import type { Issue } from "../../schema/issues.js";
import { redact } from "../secrets/redact.js";
import { findSecrets, type Secrets } from "../secrets/secrets.js";
import { settingOf, type TypedSettings } from "../typed-settings.js";

/** What may be printed of an issue's message. */
export interface Reasons {
  forMissing(issue: Issue): string;
  forRejected(issue: Issue, typed: Typed): string;
}

export function reasonsFor(all: TypedSettings): Reasons {
  let known: Secrets | undefined;
  const secrets = (): Secrets => (known ??= findSecrets(all));
  return {
    forMissing: ({ message, inputs }) => redact(message, inputs, secrets()) ?? withheldReason([]),

    forRejected({ message, inputs }, typed): string {
      const { subject } = typed.instance;
      const setting = settingOf(subject);
      // What a transform has made of a secret is a secret too.
      if (secrets().settings.has(setting)) for (const input of inputs) secrets().texts.add(input);
      const texts = [subject.given, setting].filter(isText).map(({ value }) => value);
      const rejected = [...texts, ...inputs].filter(
        (text) => !typed.expected.allowed.values.has(text),
      );
      return redact(message, rejected, secrets()) ?? withheldReason(demandsOf(typed, secrets()));
    },
  };
}

/** What the JSON Schema has against a value, or else its format, in our own words. */
function demandsOf({ instance, expected }: Typed, { texts }: Secrets): string[] {
  const demands = expected
    .keyword("format", CERTAIN)
    .filter((format) => format !== "password")
    .map((format) => `must have the format "${String(format)}"`);
  for (const [rule, certainty] of expected.rules) {
    const { objections = [] } = certainty === CERTAIN ? test(instance, rule, false) : {};
    for (const { subject, message, isChoice } of objections) {
      if (subject !== instance.subject || (demands.length > 0 && message.includes(" pattern ")))
        continue;
      // The `const` of a secret is the secret.
      demands.push(isChoice ? "must be a value that the schema lists" : message);
    }
  }
  return [...new Set(demands)].filter((demand) => !texts.hasRunIn(demand));
}
