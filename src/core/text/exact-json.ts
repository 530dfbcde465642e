import { unlessThrown } from "../prelude.js";
import { numberIn } from "./scalars.js";

/** A number or a bracket, or a quote or an escape, by which to tell whether those are in a string. */
const TOKEN = /\\.|["[\]{}]|-?\d[\d.e+-]*/gi;
/** Whatever takes the result is likely to recurse. */
export const DEEPEST = 256;

/**
 * The array or object that a text spells in JSON, if it does. A number that would lose digits stays
 * text, as it does outside JSON.
 */
export function jsonIn(text: string): object | undefined {
  if (!/^\s*[[{]/.test(text) || !unlessThrown<unknown>(() => JSON.parse(text))) return undefined;
  let isInString = false;
  let depth = 0;
  let exact = "";
  let kept = 0;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token === '"') isInString = !isInString;
    else if (isInString) continue;
    else if (token === "[" || token === "{") depth++;
    else if (token === "]" || token === "}") depth--;
    else if (numberIn(token) === undefined) {
      exact += `${text.slice(kept, index)}"${token}"`;
      kept = index + token.length;
    }
    if (depth > DEEPEST) return undefined;
  }
  return JSON.parse(exact + text.slice(kept)) as object;
}
