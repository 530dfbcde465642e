// How a text spells a number, a boolean or null.

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const TRUE = ["true", "yes", "on", "1"];
const FALSE = ["false", "no", "off", "0"];

export type Scalar = number | boolean | null;

/** The number that a text spells in decimal notation, unless reading it would lose digits. */
export function numberIn(text: string): number | undefined {
  if (!DECIMAL.test(text)) return undefined;
  const number = Number(text);
  if (/^-?\d{1,15}$/.test(text)) return number;
  if (!Number.isInteger(number)) return Number.isFinite(number) ? number : undefined;
  const digits = significantDigits(text);
  const printed = [String(number), String(BigInt(number))];
  return printed.some((one) => significantDigits(one) === digits) ? number : undefined;
}

function significantDigits(decimal: string): string | undefined {
  const digits = decimal.replace(/e.*|\D/gi, "");
  return /[1-9](?:\d*[1-9])?/.exec(digits)?.[0];
}

export function booleanIn(text: string): boolean | undefined {
  const word = text.toLowerCase();
  return TRUE.includes(word) ? true : FALSE.includes(word) ? false : undefined;
}

/** The scalar whose JSON is exactly `text`, if there is one. */
export function jsonScalarIn(text: string): Scalar | undefined {
  return [true, false, null, numberIn(text)].find((scalar) => String(scalar) === text);
}

/** Whether a text has `${NAME}` or `${NAME:-x}`, for which other formats put in a variable's value. */
export function holdsPlaceholder(text: string): boolean {
  return /\$\{[A-Z_][A-Z\d_]*(?!\w)/.test(text);
}
