import type { StandardSchemaV1 } from "@standard-schema/spec";
import { resolveOptions, type ReadOptions, type Source } from "../core/source/options.js";
import type { Document } from "../core/syntax/nodes.js";
import { readIssues } from "../schema/libraries/issues.js";
import { runSchema, runSchemaSync, type Result } from "../schema/libraries/run-schema.js";
import type { Conversion } from "../schema/typing/follow.js";
import { settleInput, type Asks } from "../schema/typing/preprocess.js";
import type { Merged } from "./merge-layers.js";
import { splitter } from "./paths.js";
import { prepareSchema, type CoerceOption, type PreparedSchema } from "./prepared-schema.js";
import { answer, answerSync } from "./preprocesses.js";
import { reportAmbiguous } from "./report/ambiguous.js";
import { reportDeprecated } from "./report/deprecated.js";
import { reportIssues } from "./report/rejections.js";
import { reportUnused, reportUnusedAt } from "./report/unused.js";
import { settingsOf } from "./settings-of.js";
import { objectOf } from "./settings.js";
import { typeSettings, type TypedSettings } from "./typed-settings.js";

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
  return validationOf(source, prepareSchema(schema, options?.coerce), options).runSync();
}

export function validationOf(
  source: Source | Document,
  schema: PreparedSchema,
  options: ReadOptions | undefined,
): Validation {
  const split = splitter(() => schema.facts().expected, resolveOptions(options).separator);
  return new Validation(settingsOf(source, options, { split }), schema);
}

/** One run of a schema over merged settings. Without a schema, its result is nested strings. */
export class Validation {
  private known: TypedSettings | undefined;
  private readonly conversions: Conversion[] = [];

  constructor(
    readonly merged: Merged,
    private readonly schema: PreparedSchema | undefined,
  ) {}

  /** Made when it is first needed, which for valid settings and no `coerce` may be never. */
  get typed(): TypedSettings {
    const { merged, schema, conversions } = this;
    return (this.known ??= typeSettings(
      { ...merged, schema: schema?.facts(), coerces: !!schema?.coerces },
      { isComplete: true, conversions },
    ));
  }

  async run(): Promise<unknown> {
    const asks = this.input();
    let step = asks.next();
    while (!step.done) step = asks.next(await answer(step.value));
    const { schema } = this;
    return this.finish(schema ? await runSchema(schema.standard, step.value) : step);
  }

  runSync(): unknown {
    const asks = this.input();
    let step = asks.next();
    while (!step.done) step = asks.next(answerSync(step.value));
    const { schema } = this;
    return this.finish(schema ? runSchemaSync(schema.standard, step.value) : step);
  }

  /** What the schema is given. */
  private *input(): Asks<unknown> {
    const { merged, schema } = this;
    if (!schema?.coerces) return objectOf(merged.root.value, !!schema);
    const { tree } = this.typed;
    for (const conversion of this.conversions) {
      const preprocess = schema.facts().preprocessOf?.(conversion);
      if (preprocess) yield* settleInput(conversion, preprocess);
    }
    return tree.value;
  }

  private finish(result: Result): unknown {
    if (!result.issues) {
      this.warn(result.value);
      return result.value;
    }
    reportIssues(this.typed, readIssues(result.issues, this.schema!.standard));
    this.warn();
    return this.merged.errors.throwIfAny();
  }

  private warn(output?: unknown): void {
    const { merged, schema } = this;
    const { options, warnings, laterLayerAddsNames } = merged;
    if (!options.onWarning) return;
    if (schema || laterLayerAddsNames) reportUnused(this.typed, output);
    if (schema) reportDeprecated(this.typed);
    if (schema) reportAmbiguous(this.typed);
    for (const place of merged.nearMisses ?? [])
      reportUnusedAt(this.typed, place, place.parts, "name");
    for (const warning of warnings.diagnostics()) options.onWarning(warning);
  }
}
