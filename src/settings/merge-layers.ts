import { ConfigError, diagnosticsOf } from "../core/diagnostics/config-error.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import { validDocument } from "../core/semantic/parse.js";
import { textOf } from "../core/source/decode.js";
import type { ResolvedOptions, Source } from "../core/source/options.js";
import type { Node } from "../core/syntax/nodes.js";
import { withoutBomAndFinalNewline } from "../core/text/position.js";
import { Expectation } from "../schema/typing/expectation.js";
import { assignmentsOf, type Assignment } from "./env/assignments.js";
import { Variables, type ResolvedEnv } from "./env/variables.js";
import { Merger } from "./merger.js";
import { splitter } from "./paths.js";
import { addAt, type VariablePlace } from "./place.js";
import type { PreparedSchema } from "./prepared-schema.js";
import { replacing, type ListMode } from "./replacing.js";
import { emptySettings, type Settings } from "./settings.js";

/** What to merge, with every default filled in. */
export interface Plan {
  /** Only one that has no `text` is read. */
  files: { filename: string; text?: Source; isOptional: boolean }[];
  env: ResolvedEnv | undefined;
  overrides: object | undefined;
  schema: PreparedSchema | undefined;
  lists: ListMode | undefined;
  options: ResolvedOptions;
  /** The warnings about the options themselves. */
  unknownOptions: Diagnostic[];
}

/** Merged settings, with what their warnings need to know of the merging. */
export interface Merged extends Settings {
  lists?: ListMode;
  /** The files that were there. */
  documents?: { filename: string; children: Node[] }[];
  /** Present if the environment was read. */
  variables?: Variables;
  /** The variables that set nothing, and were most likely meant to. */
  nearMisses?: VariablePlace[];
}

/**
 * Work that needs files, written once for `loadConfig` and `loadConfigSync`. It yields to ask for a
 * file. Its caller reads that file, and resumes it with the bytes, or throws the failure into it.
 */
export type Reads<Result> = Generator<ResolvedOptions & { filename: string }, Result, Uint8Array>;

/** Merges the files, the environment and the overrides. Its caller decides whether reading blocks. */
export function* mergeLayers(plan: Plan): Reads<Merged> {
  const { files, env, overrides, schema, lists, options } = plan;
  for (const warning of plan.unknownOptions) options.onWarning?.(warning);
  // What is missing from the root is missing from the first file that has to exist.
  const firstFile = files.find(({ isOptional }) => !isOptional)?.filename;
  const settings: Merged = { ...emptySettings({ ...options, filename: firstFile }), lists };
  const expected = (): Expectation => schema?.facts().expected ?? Expectation.of();
  const merger = new Merger(settings, {
    replaces: replacing(expected, lists),
    split: schema && splitter(expected, options.separator),
  });

  for (const [layer, { filename, text: given, isOptional }] of files.entries()) {
    const own = { ...options, filename };
    try {
      const text = textOf(given ?? (yield own), own);
      const { children, diagnostics: warnings } = validDocument(text, own);
      merger.addNodes(children, { layer, filename, text, warnings });
      (settings.documents ??= []).push({ filename, children });
    } catch (caught) {
      if (!isOptional || !isAbsence(caught)) settings.errors.addCaught(caught, layer);
    }
  }
  // Names are matched against the files, so they cannot be read while a file is broken.
  settings.errors.throwIfAny();

  if (env) {
    const variables = new Variables(settings, expected(), env);
    const { assignments, nearMisses } = assignmentsOf(settings, variables, env, files.length);
    settings.variables = variables;
    settings.nearMisses = nearMisses;
    for (const assignment of assignments) {
      const { place } = assignment;
      const value = place.isSecretFile ? yield* readSecret(assignment, settings) : assignment.value;
      if (value !== undefined) merger.addValue(place.parts, { value, notation: "variable", place });
    }
  }
  if (overrides) merger.addOverrides(overrides, { type: "overrides", layer: files.length + 1 });
  settings.errors.throwIfAny();
  return settings;
}

function isAbsence(caught: unknown): boolean {
  const cause = caught instanceof ConfigError ? (caught.cause as { code?: string }) : undefined;
  return cause?.code === "ENOENT" || cause?.code === "ENOTDIR";
}

/** The error leaves out the path, in case the secret itself was put in the variable. */
function* readSecret({ place, value }: Assignment, settings: Settings): Reads<string | undefined> {
  const options = { ...settings.options, filename: value, encoding: undefined };
  try {
    return withoutBomAndFinalNewline(textOf(yield options, options));
  } catch (caught) {
    const { code, message } = diagnosticsOf(caught)[0]!;
    const hint = "the variable must hold the path of a readable text file";
    addAt(settings.errors, place, "name", () => ({ code, message, hint }));
    return undefined;
  }
}
