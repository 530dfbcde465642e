import { visible } from "../../text/quote.js";
import type { Problem } from "../diagnostic.js";

const HINTS = {
  mark: "write <!-- header-config schema=./config.schema.json -->",
  remote: "save it beside this file, and name that copy",
  unreadable: 'the path is relative to this file; "header-config schema MODULE" prints a schema',
  invalid: "mend the schema file; a reference must stay within it",
};

export function invalidSchema(kind: keyof typeof HINTS, reason: string): Problem {
  return { code: "invalid-schema", message: visible(reason.slice(0, 300)), hint: HINTS[kind] };
}
