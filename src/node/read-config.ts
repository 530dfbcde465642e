import { toFlatMap } from "../core/semantic/to-flat-map.js";
import { resolveOptions, type ReadOptions, type ResolvedOptions } from "../core/source/options.js";
import { pathName, readBytes, readBytesSync } from "./read-bytes.js";
import { warningListener } from "./warnings.js";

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
  return [
    name,
    {
      ...resolved,
      filename: resolved.filename ?? name,
      onWarning: warningListener(resolved.onWarning),
    },
  ];
}
