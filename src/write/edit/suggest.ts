// The name in a file that one which is not there was most likely meant as.
import type { Problem } from "../../core/diagnostics/diagnostic.js";
import { locate } from "../../core/semantic/find-node.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import type { Document, Node } from "../../core/syntax/nodes.js";
import { knownPath, looseSpelling, nearestPath, type KnownPath } from "../../core/text/nearest.js";
import { looksAlike, quote, spelledOut } from "../../core/text/quote.js";
import { quotePath } from "../../core/text/secret-names.js";

/**
 * The paths to search. No limit bounds those of headers, which repeat their parents' titles, so they
 * are held to the limits of flat keys here.
 */
export function pathsOf(
  type: "entry" | "header",
  nodes: Node[],
  { limits }: ResolvedOptions,
): (readonly string[])[] {
  let budget = limits.maxTotalKeyLength;
  return nodes.flatMap((node) => {
    if (node.type !== type) return [];
    const path = node.type === "entry" ? [...node.path, node.key] : node.path;
    const length = path.reduce((sum, name) => sum + name.length, 0);
    return length <= limits.maxKeyLength && (budget -= length) >= 0 ? [path] : [];
  });
}

/** `existing` are the paths that do exist. */
export function notFound(
  kind: "key" | "section",
  name: string,
  existing: (readonly string[])[],
  separator: string,
): Problem {
  const names = existing.map((path) => path.join(separator));
  const twin = existing[names.findIndex((known) => looksAlike(known, name))];
  if (twin) {
    const message = `there is no ${kind} ${spelledOut(quote(name))}`;
    const hint = `did you mean ${spelledOut(quotePath(twin, separator))}, which looks the same?`;
    return { code: "not-found", message, hint };
  }

  const paths = names.map((known) => knownPath(known.split(separator)));
  const parts = name.split(separator);
  const meant = nearestPath(parts, (above) => namesBelow(above, paths, parts.length), paths);
  const within = names.find((known) => known.startsWith(name + separator));
  const nearest = within ?? meant?.join(separator);
  const suggestion = nearest ? existing[names.indexOf(nearest)] : undefined;
  const lead = within && kind === "key" ? "that is a section; " : "";
  const hint = suggestion && `${lead}did you mean ${quotePath(suggestion, separator)}?`;
  return { code: "not-found", message: `there is no ${kind} ${quote(name)}`, hint };
}

/**
 * For a new key, which adds `rest` below the section at `path`: the key that was more likely meant,
 * and the path of the entry or header that suggests it.
 */
export function nearMiss(
  { children }: Document,
  path: readonly string[],
  rest: readonly string[],
  options: ResolvedOptions,
): { meant: readonly string[]; other: readonly string[] } | undefined {
  const key = slipFor([...path, ...rest], path.length, pathsOf("entry", children, options));
  if (key) return { meant: key, other: key };

  const section =
    rest.length > 1 &&
    slipFor([...path, rest[0]!], path.length, pathsOf("header", children, options));
  if (section) return { meant: [...section, ...rest.slice(1)], other: section };

  // `server.port` beside `# server` is a slip even while that section has no `port`.
  const split = [...path, ...rest.flatMap((name) => name.split(/[.:/]|__/))];
  const { path: other } = locate(children, split, options.separator);
  return other.length > path.length ? { meant: split, other } : undefined;
}

/**
 * `nearestPath`, less the names that are as likely to be new: `minSize` beside `maxSize`, `host2`
 * beside `host1`, and `Cache:host` beside `Database:host`. The first `known` parts exist.
 */
function slipFor(
  parts: readonly string[],
  known: number,
  existing: (readonly string[])[],
): readonly string[] | undefined {
  const twin = existing.find((path) => looksAlike(path.join("\0"), parts.join("\0")));
  if (twin) return twin;
  const paths = existing.map(knownPath);
  const namesFor = (above: readonly string[], name: string): string[] =>
    above.length < known
      ? [name]
      : [...namesBelow(above, paths, parts.length)].filter((other) => !isSeries(name, other));
  const { whole } = knownPath(parts);
  const endsInParts = ({ path }: KnownPath): boolean =>
    parts.every((name, index) => name === path.at(index - parts.length));
  const elsewhere = paths.filter((other) => other.whole === whole || endsInParts(other));
  return nearestPath(parts, namesFor, elsewhere, 1);
}

function isSeries(a: string, b: string): boolean {
  return a.replace(/\d/g, "") === b.replace(/\d/g, "") && looseSpelling(a) !== looseSpelling(b);
}

/** The names that follow `above` in those of `paths` that have `length` parts. */
function namesBelow(
  above: readonly string[],
  paths: readonly KnownPath[],
  length: number,
): Set<string> {
  const names = new Set<string>();
  for (const { path } of paths) {
    if (path.length === length && above.every((name, depth) => name === path[depth]))
      names.add(path[above.length]!);
  }
  return names;
}
