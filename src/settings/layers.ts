import { ConfigError, diagnosticsOf } from "../core/diagnostics/config-error.js";
import { unreadableSecret } from "./env/messages.js";
import { Expectation } from "../schema/typing/expectation.js";
import { validDocument } from "../core/semantic/parse.js";
import { textOf } from "../core/source/decode.js";
import type { ResolvedOptions } from "../core/source/options.js";
import { withoutBomAndFinalNewline } from "../core/text/position.js";
import { assignmentsOf, type Assignment } from "./env/assignments.js";
import { Variables, type ResolvedEnv } from "./env/variables.js";
import { Merger } from "./merge.js";
import { addAt } from "./place.js";
import type { PreparedSchema } from "./prepared-schema.js";
import { replacing, type ListMode } from "./replacing.js";
import { emptySettings, type Settings } from "./settings.js";

/** What to merge, with every default filled in. */
export interface Plan {
  files: { path: string; isOptional: boolean }[];
  env: ResolvedEnv | undefined;
  schema: PreparedSchema | undefined;
  lists: ListMode | undefined;
  options: ResolvedOptions;
}

/** Merged settings, with what their warnings need to know of the merging. */
export interface Merged {
  settings: Settings;
  lists?: ListMode;
  /** Present if the environment was read. */
  variables?: Variables;
  /** The variables with no prefix that were ignored, although they nearly spell a setting. */
  nearMisses?: Assignment["place"][];
}

/**
 * Work that needs files, written once for `loadConfig` and `loadConfigSync`. It yields to ask for a
 * file. Its caller reads that file, and resumes it with the bytes, or throws the failure into it.
 */
export type Reads<Result> = Generator<ResolvedOptions & { filename: string }, Result, Uint8Array>;

/** Merges the files, then the environment. Whoever runs it decides whether reading blocks. */
export function* mergeLayers({ files, env, schema, lists, options }: Plan): Reads<Merged> {
  // What is missing from the root is missing from the first file that has to exist.
  const firstFile = files.find(({ isOptional }) => !isOptional)?.path;
  const settings = emptySettings({ ...options, filename: firstFile });
  const merger = new Merger(settings, replacing(schema, lists));

  for (const [layer, { path: filename, isOptional }] of files.entries()) {
    const own = { ...options, filename };
    try {
      const text = textOf(yield own, own);
      merger.addNodes(validDocument(text, own).children, { layer, filename, text });
    } catch (caught) {
      if (!isOptional || !isAbsence(caught)) settings.errors.addCaught(caught, layer);
    }
  }
  // Names are matched against the files, so they cannot be read while a file is broken.
  settings.errors.throwIfAny();
  if (!env) return { settings, lists };

  const variables = new Variables(settings, schema?.facts().expected ?? Expectation.of(), env);
  const { assignments, nearMisses } = assignmentsOf(settings, variables, env, files.length);
  for (const assignment of assignments) {
    const { place } = assignment;
    const value = place.isSecretFile ? yield* readSecret(assignment, settings) : assignment.value;
    if (value !== undefined) merger.addVariable(place.parts, value, place);
  }
  settings.errors.throwIfAny();
  return { settings, lists, variables, nearMisses };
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
    const problem = unreadableSecret(diagnosticsOf(caught)[0]!);
    addAt(settings.errors, place, "name", () => problem);
    return undefined;
  }
}
