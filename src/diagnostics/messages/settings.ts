import type { Problem } from "../diagnostic.js";
import { quote } from "../../text/quote.js";

export function valueAndSection(flatKey: string): Problem {
  return {
    code: "key-conflict",
    message: `${quote(flatKey)} is both a value and a section`,
    hint: "rename one of them, or move the value into the section",
  };
}

/** `flatKey` is `undefined` for the settings as a whole. */
export function invalidValue(flatKey: string | undefined, reason: string): Problem {
  const subject = flatKey === undefined ? "the settings are" : `${quote(flatKey)} is`;
  return { code: "invalid-value", message: `${subject} invalid: ${reason}` };
}

export function unknownKey(flatKey: string): Problem {
  return {
    code: "invalid-value",
    message: `${quote(flatKey)} is not a known setting`,
    hint: "check its spelling and the header it is under, or remove it",
  };
}

export function missingKey(flatKey: string, reason: string, nearMiss?: string): Problem {
  return {
    code: "invalid-value",
    message: `${quote(flatKey)} is missing: ${reason}`,
    hint: nearMiss === undefined ? "add it" : `there is a ${quote(nearMiss)}; is that misspelled?`,
  };
}
