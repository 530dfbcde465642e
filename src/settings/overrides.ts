// The values that a program lays over all other layers.
import { wrongArgument } from "../core/source/arguments.js";
import { visible } from "../core/text/quote.js";
import { isData } from "./settings.js";

/** As deep as JSON in a variable may be. Something that holds itself is deeper. */
const DEEPEST = 256;

/** Checks the option, and copies it without what is `undefined`. */
export function overridesIn(given: unknown): object {
  if (!isData(given) || Array.isArray(given))
    throw wrongArgument("overrides", "a plain object", given);
  return copyOf(given, ["overrides"]) ?? {};
}

function copyOf(value: unknown, path: string[]): unknown {
  if (value === null || /undefined|string|number|boolean/.test(typeof value)) return value;
  if (!isData(value)) {
    const expected = "a string, a number, a boolean, null, an array or a plain object";
    throw wrongArgument(visible(path.join(".")), expected, value);
  }
  if (path.length > DEEPEST)
    throw new TypeError(`overrides.${visible(path[1]!)} holds itself, or nests too deeply`);
  const all = Object.entries(value).map(
    ([name, member]) => [name, copyOf(member, [...path, name])] as const,
  );
  const kept = all.filter(([, member]) => member !== undefined);
  if (Array.isArray(value)) return kept.map(([, item]) => item);
  // `{ Tls: { cert: undefined } }` is a flag that was not given, and must not bring `Tls` about.
  return kept.length === 0 && all.length > 0 ? undefined : Object.fromEntries(kept);
}
