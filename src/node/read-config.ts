import { oneLine } from "../core/diagnostics/config-error.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import { toFlatMap } from "../core/semantic/to-flat-map.js";
import { resolveOptions, type ReadOptions, type ResolvedOptions } from "../core/source/options.js";
import { startOfText } from "../core/text/position.js";
import { pathName, readBytes, readBytesSync } from "./read-bytes.js";

/**
 * Reads a file into its flat map.
 * @throws {ConfigError} on any error in the file, or `unreadable-file` with the system's `cause`.
 */
export async function readConfig(
  path: string | URL,
  options?: ReadOptions,
): Promise<Map<string, string>> {
  const [name, resolved] = prepare(path, options);
  return toFlatMap(await readBytes(name, resolved), resolved);
}

/** The blocking form of {@link readConfig}. */
export function readConfigSync(path: string | URL, options?: ReadOptions): Map<string, string> {
  const [name, resolved] = prepare(path, options);
  return toFlatMap(readBytesSync(name, resolved), resolved);
}

function prepare(path: string | URL, options?: ReadOptions): [string, ResolvedOptions] {
  const name = pathName("path", path);
  const resolved = resolveOptions(options);
  const { filename = name, onWarning } = resolved;
  return [name, { ...resolved, filename, onWarning: warningListener(onWarning) }];
}

type Listener = (warning: Diagnostic) => void;

/**
 * Where the file readers send warnings: to the caller's listener, or else to the process. Listeners
 * rely on every warning having a file and a position, so one that lacks them gets stand-ins.
 */
export function warningListener(onWarning: Listener | undefined): Listener {
  if (!onWarning) return emit;
  return (warning) => {
    if (warning.position) onWarning(warning);
    else onWarning({ filename: "<environment>", ...warning, position: startOfText() });
  };
}

function emit(warning: Diagnostic): void {
  const more = warning.omitted ? `\n... and ${warning.omitted} more` : "";
  process.emitWarning(oneLine(warning) + more, { type: "ConfigWarning", code: warning.code });
}
