// Which format a file is in.
import { scanHeaderLine } from "../../core/syntax/grammar.js";
import { FORMATS, type Format } from "./conversion.js";
import { envStatements, type EnvAssignment, type EnvStatement } from "./readers/env-statements.js";
import { iniStatements, isInOurStyle, type IniStatement } from "./readers/ini-statements.js";

/**
 * For `check --fix`, which converts a file as a whole if its `#` lines are comments. With `"unclear"`,
 * they may be comments or headers. A file of ours gives `undefined`.
 */
export function detectFormat(text: string, filename: string): Format | "unclear" | undefined {
  const named = /\.md$/i.test(filename) ? undefined : formatOfName(filename);
  if (named === "json" || named === "yaml" || named === "toml") return named;
  if (named === "env" && [...envStatements(text)].some(assigns)) return "env";
  const statements = iniStatements(text);
  if (statements.some(isAnchoredHeader)) return undefined;
  return isIni(statements, named === "ini") ? "ini" : envOrUnclear(text);
}

function assigns(statement: EnvStatement): statement is EnvAssignment {
  return statement.type === "assignment" && statement.sign === "=";
}

/**
 * Only `NAME=value` in capitals is a `.env` file. It is unclear if just some names are in capitals,
 * or if a name comes again below another `#` line, as `HOST` would under `# Db` and `# Cache`.
 */
function envOrUnclear(text: string): "env" | "unclear" | undefined {
  /** For each name, how many `#` lines stand above it. */
  const groups = new Map<string, number>();
  let hashLines = 0;
  let isRepeatedBelowHash = false;
  for (const statement of envStatements(text)) {
    if (statement.type === "comment") {
      if (!statement.isTrailing) hashLines++;
    } else if (assigns(statement)) {
      isRepeatedBelowHash ||= (groups.get(statement.name) ?? hashLines) !== hashLines;
      groups.set(statement.name, hashLines);
    } else return undefined;
  }
  const capitals = [...groups.keys()].filter((name) => /^[A-Z_][A-Z\d_]*$/.test(name)).length;
  if (capitals === 0) return undefined;
  if (capitals === groups.size && !isRepeatedBelowHash) return "env";
  return hashLines > 0 ? "unclear" : undefined;
}

/** It has a `[section]` line or the name of an INI file, and no line in this format's style. */
function isIni(statements: IniStatement[], isNamedIni: boolean): boolean {
  const has = (type: IniStatement["type"]): boolean => statements.some((s) => s.type === type);
  // A key alone is in this format's style, unless assignments stand beside it.
  const hasOnlyFlags = has("flag") && !has("entry");
  return (isNamedIni || has("section")) && !hasOnlyFlags && !statements.some(isInOurStyle);
}

function isAnchoredHeader({ type, line }: IniStatement): boolean {
  return type === "comment" && !!scanHeaderLine(line.text)?.anchor;
}

const OTHER_EXTENSIONS: Record<string, string> = { ini: "cfg", json: "jsonc", yaml: "yml" };

/** The format that a file's name tells. The extension comes first, so `.env.yaml` is YAML. */
export function formatOfName(path: string): Format | undefined {
  const name = path.split(/[/\\]/).at(-1)!.toLowerCase();
  const extension = name.includes(".") ? name.split(".").at(-1)! : "";
  const format = FORMATS.find((one) => extension === one || extension === OTHER_EXTENSIONS[one]);
  return format ?? (name.startsWith(".env.") ? "env" : undefined);
}
