import type { Expectation } from "../schema/expectation.js";
import type { Issue } from "../schema/issues.js";
import { wordsIn, type Suspects } from "../schema/redact.js";
import { isMarkedSecret, isSecretName } from "../schema/secrets.js";
import type { Contract } from "./contract.js";
import { isSection, type Setting, type Settings } from "./settings.js";

/** The setting that an issue is about. A missing key has none. */
interface Subject {
  setting: Setting;
  expected: Expectation;
  parts: string[];
}

/** Tells what each issue's message may be quoting. The work that they share is done once. */
export function suspectsIn(
  settings: Settings,
  contract: Contract,
): (issue: Issue, subject?: Subject) => Suspects {
  let shared: (Pick<Suspects, "all" | "lengths"> & { publicWords: Set<string> }) | undefined;

  return (issue, subject) => {
    if (!shared) {
      const values = valuesIn(settings.root);
      const lengths = new Set(values.map(({ length }) => length));
      shared = {
        all: new Set(values),
        lengths,
        publicWords: namesIn(settings.root, wordsIn(contract.json)),
      };
    }
    const { all, lengths, publicWords } = shared;
    const expectations = wordsIn([issue.expectations, issue.path]);
    const inputs = issue.inputs.map((input) => input.toLowerCase());
    const near = subject ? valuesIn(subject.setting, inputs) : inputs;
    // A password may happen to be a word of the schema, as "postgres" often is.
    const secrets = subject && isSecret(subject) ? near : [];
    const isPublic = (word: string): boolean =>
      (publicWords.has(word) || expectations.has(word)) && !secrets.includes(word);
    return { near, all, lengths, isPublic };
  };
}

function isSecret({ setting: { place }, expected, parts }: Subject): boolean {
  if (expected.values.length > 0) return false;
  const isFromFile = place.type === "env" && !!place.isSecretFile;
  return isFromFile || isMarkedSecret(expected) || parts.some(isSecretName);
}

function valuesIn({ value }: Setting, values: string[] = []): string[] {
  if (typeof value === "string") values.push(value.toLowerCase());
  else for (const member of value.values()) valuesIn(member, values);
  return values;
}

function namesIn(setting: Setting, words: Set<string>): Set<string> {
  if (!isSection(setting)) return words;
  for (const [name, member] of setting.value) {
    // In `key=value`, a habit from elsewhere, the key holds a value.
    wordsIn(name.split("=", 1)[0], words);
    namesIn(member, words);
  }
  return words;
}
