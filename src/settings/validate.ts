import type { StandardSchemaV1 } from "@standard-schema/spec";
import { Expectation } from "../schema/expectation.js";
import { readIssue } from "../schema/issues.js";
import type { ReadOptions, Source } from "../source/options.js";
import type { Document } from "../syntax/nodes.js";
import { contractOf, type CoerceOption, type Contract } from "./contract.js";
import { IssueReporter } from "./report/issues.js";
import { objectOf, settingsOf, type Setting, type Settings } from "./settings.js";
import { TypedSettings } from "./typed.js";
import { unusedSettings } from "./report/unused.js";

type Result = StandardSchemaV1.Result<unknown>;

/**
 * Reads a file's nested object through a Standard Schema, such as Zod's, Valibot's or ArkType's.
 * Every value is a string, unless `coerce` or the schema converts it.
 * @throws {ConfigError} on any error in the file; `invalid-value` for each of the schema's issues.
 */
export function validate<Schema extends StandardSchemaV1>(
  source: Source | Document,
  schema: Schema,
  options?: ReadOptions & CoerceOption,
): StandardSchemaV1.InferOutput<Schema> {
  const contract = contractOf(schema, options?.coerce);
  return configOfSync(settingsOf(source, options), contract);
}

/** What the schema makes of the settings. Without one, they are nested strings. */
export async function configOf(settings: Settings, contract?: Contract): Promise<unknown> {
  if (!contract) return configOfSync(settings);
  const { result, finish } = start(settings, contract);
  return finish(await result);
}

export function configOfSync(settings: Settings, contract?: Contract): unknown {
  if (!contract) {
    if (settings.hasLateNames) warnOfUnused(settings);
    return objectOf(settings.root.value);
  }
  const { result, finish } = start(settings, contract);
  if (!("then" in result)) return finish(result);
  // Nobody will wait for it, and an unhandled rejection would end the process.
  result.then(undefined, () => {});
  throw new TypeError("schema is asynchronous, or threw while it ran; await loadConfig instead");
}

function start(
  settings: Settings,
  contract: Contract,
): { result: Result | Promise<Result>; finish: (result: Result) => unknown } {
  const { schema, coerces } = contract;
  const typed = coerces ? new TypedSettings(settings.root, contract.expected) : undefined;
  const result = schema["~standard"].validate(typed ? typed.value : objectOf(settings.root.value));

  const finish = (result: Result): unknown => {
    const reporter = new IssueReporter(settings, contract, typed);
    const issues = result.issues && Array.from(result.issues).flatMap(readIssue);
    if (issues?.length === 0) issues.push(...readIssue({ message: "the schema gave no reason" }));
    for (const issue of issues ?? []) reporter.report(issue);
    warnOfUnused(settings, contract, reporter.unknown);
    return result.issues ? settings.errors.throwIfAny() : result.value;
  };
  return { result, finish };
}

function warnOfUnused(settings: Settings, contract?: Contract, refused?: Set<Setting>): void {
  const { onWarning } = settings.options;
  if (!onWarning) return;
  const expected = contract?.expected ?? Expectation.of();
  for (const warning of unusedSettings(settings, expected, refused)) onWarning(warning);
}
