import { numberIn } from "./scalars.js";

/** A number, or a quote or an escape, by which to tell whether the number is within a string. */
const TOKEN = /\\.|"|-?\d[\d.e+-]*/gi;

/**
 * The array or object that a text spells in JSON, if it does. A number that would lose digits stays
 * text, as it does outside JSON.
 */
export function jsonIn(text: string): object | undefined {
  if (!/^\s*[[{]/.test(text)) return undefined;
  let isInString = false;
  const keepDigits = (token: string): string => {
    if (token === '"') isInString = !isInString;
    const isNumber = !isInString && /^-?\d/.test(token);
    return isNumber && numberIn(token) === undefined ? `"${token}"` : token;
  };
  try {
    const data = JSON.parse(text) as object;
    const mayLoseDigits = /\d{15}|\de/i.test(text);
    return mayLoseDigits ? (JSON.parse(text.replace(TOKEN, keepDigits)) as object) : data;
  } catch {
    return undefined;
  }
}
