// Which files `check --fix` converts as a whole, because their `#` lines are comments.
import { mayBeAddress } from "../write/fixes/foreign-value.js";
import { formatOfName } from "./formats.js";
import { envStatements } from "./readers/env-statements.js";
import { iniStatements, type IniStatement } from "./readers/ini-statements.js";

export function detectFormat(text: string, filename: string): "env" | "ini" | undefined {
  if (isEnv(text, formatOfName(filename) === "env")) return "env";
  return isIni(text) ? "ini" : undefined;
}

/** It holds only `NAME=value` in capitals, or it is named like a `.env` file and assigns anything. */
function isEnv(text: string, isNamedEnv: boolean): boolean {
  let isAllCapitals = true;
  let hasEntry = false;
  for (const statement of envStatements(text)) {
    if (statement.type === "comment") continue;
    const assigns = statement.type === "assignment" && statement.sign === "=";
    if (assigns && isNamedEnv) return true;
    isAllCapitals &&= assigns && /^[A-Z_][A-Z\d_]*$/.test(statement.name);
    hasEntry = true;
    if (!isAllCapitals && !isNamedEnv) return false;
  }
  return isAllCapitals && hasEntry;
}

/** It has a `[section]` line, and no line in this format's style. */
function isIni(text: string): boolean {
  const statements = iniStatements(text);
  const has = (type: IniStatement["type"]): boolean => statements.some((s) => s.type === type);
  // A key alone is in this format's style, unless assignments stand beside it.
  const hasOnlyFlags = has("flag") && !has("entry");
  return has("section") && !hasOnlyFlags && !statements.some(isInOurStyle);
}

function isInOurStyle(statement: IniStatement): boolean {
  const { text } = statement.line;
  if (/^(?:<!--|```|~~~)/.test(text)) return true;
  if (statement.type === "section") return mayBeAddress(statement.name);
  // MySQL's `!include` is INI, though one that cannot be converted.
  if (statement.type === "other") return !text.startsWith("!");
  if (statement.type !== "entry" || !/\s/.test(statement.name)) return false;
  // INI's keys may hold spaces, as in `max size = 5`. Ours are `url http://a` and `token YQ==`.
  return !/\s=(?:\s|$)|^\w[\w.-]*(?: \w[\w.-]*){1,9}=[^=]/.test(text);
}
