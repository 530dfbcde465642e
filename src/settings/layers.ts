import { ConfigError, diagnosticsOf } from "../diagnostics/config-error.js";
import { unreadableSecret } from "../diagnostics/messages/variables.js";
import { Expectation } from "../schema/expectation.js";
import { validDocument } from "../semantic/parse.js";
import { textOf } from "../source/decode.js";
import type { ResolvedOptions } from "../source/options.js";
import { withoutWrapping } from "../text/position.js";
import type { Contract } from "./contract.js";
import { assignmentsOf, type Assignment } from "./env/assignments.js";
import { blame } from "./place.js";
import { Settings } from "./settings.js";
import { Variables, type EnvOptions } from "./env/variables.js";

/** What to merge, with every default filled in. */
export interface Plan {
  files: { path: string; isOptional: boolean }[];
  env: (EnvOptions & Required<Pick<EnvOptions, "source">> & { ignoresCase: boolean }) | undefined;
  contract: Contract | undefined;
  options: ResolvedOptions;
}

/** Yields the options of each file that it needs, and is sent its bytes or thrown the failure. */
export type Reads<Result> = Generator<ResolvedOptions & { filename: string }, Result, Uint8Array>;

/** Merges the files, then the environment. Whoever runs it decides whether reading blocks. */
export function* mergeLayers({ files, env, contract, options }: Plan): Reads<Settings> {
  // What is missing from the root is missing from the first file that has to exist.
  const firstFile = files.find(({ isOptional }) => !isOptional)?.path;
  const settings = new Settings({ ...options, filename: firstFile });

  for (const [layer, { path: filename, isOptional }] of files.entries()) {
    const own = { ...options, filename };
    try {
      const text = textOf(yield own, own);
      settings.addDocument(validDocument(text, own), { layer, filename, text });
    } catch (caught) {
      if (!isOptional || !isAbsence(caught)) settings.errors.addCaught(layer, caught);
    }
  }
  // Names are matched against the files, so they cannot be read while a file is broken.
  settings.errors.throwIfAny();
  if (!env) return settings;

  const expected = contract?.expected ?? Expectation.of();
  settings.variables = new Variables(settings, expected, env, env.ignoresCase);
  for (const assignment of assignmentsOf(settings, settings.variables, env, files.length)) {
    const { place } = assignment;
    const value = place.isSecretFile ? yield* readSecret(assignment, settings) : assignment.value;
    if (value !== undefined) settings.set(place.parts, value, place);
  }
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
    return withoutWrapping(textOf(yield options, options));
  } catch (caught) {
    const problem = unreadableSecret(diagnosticsOf(caught)[0]!);
    settings.errors.add(place, () => blame(problem, place, "name"));
    return undefined;
  }
}
