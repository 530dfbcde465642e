// INI has no standard. These are the rules of Python's configparser, and a final backslash.
import { mayBeAddress } from "../../../write/fixes/foreign-value.js";
import { nextLine, type TrimmedLine } from "./lines.js";

export interface IniEntry {
  type: "entry";
  line: TrimmedLine;
  name: string;
  sign: string;
  /** What follows the sign on the first line, untrimmed. */
  rest: string;
  /** The lines that continue the value. */
  more: TrimmedLine[];
}

export type IniStatement =
  | IniEntry
  | { type: "section"; line: TrimmedLine; name: string; rest: string }
  | { type: "comment" | "flag" | "other"; line: TrimmedLine };

/** A comment between the lines of a value comes after its entry. */
export function iniStatements(text: string): IniStatement[] {
  const statements: IniStatement[] = [];
  let open: IniEntry | undefined;
  let previousEnd = 0;
  for (let line = nextLine(text, 0); line; line = nextLine(text, line.end)) {
    const statement = statementOf(line);
    const isApart = blankLinesIn(text.slice(previousEnd, line.start)) > 0;
    previousEnd = line.end;
    if (statement.type === "comment") statements.push(statement);
    else if (open && continues(open, statement, isApart)) open.more.push(line);
    else {
      statements.push(statement);
      open = statement.type === "entry" ? statement : undefined;
    }
  }
  return statements;
}

/** What a line is on its own. */
export function statementOf(line: TrimmedLine): IniStatement {
  const { text } = line;
  if (/^[#;]/.test(text)) return { type: "comment", line };
  const section = /^\[(.+?)](\s*[#;].*|)$/s.exec(text);
  if (section) return { type: "section", line, name: section[1]!, rest: section[2]! };
  const at = text.search(/[=:]/);
  if (at <= 0 || text.startsWith("[")) {
    return { type: /^[\p{L}\p{N}_][^\s=:]*$/u.test(text) ? "flag" : "other", line };
  }
  const name = text.slice(0, at).trimEnd();
  return { type: "entry", line, name, sign: text[at]!, rest: text.slice(at + 1), more: [] };
}

export function isInOurStyle(statement: IniStatement): boolean {
  const { text } = statement.line;
  if (/^(?:<!--|```|~~~)/.test(text)) return true;
  if (statement.type === "section") return mayBeAddress(statement.name);
  // MySQL's `!include` is INI, though one that cannot be converted.
  if (statement.type === "other") return !text.startsWith("!");
  if (statement.type !== "entry" || !/\s/.test(statement.name)) return false;
  // INI's keys may hold spaces, as in `max size = 5`. Ours are `url http://a` and `token YQ==`.
  return !/\s=(?:\s|$)|^\w[\w.-]*(?: \w[\w.-]*){1,9}=[^=]/.test(text);
}

function continues(open: IniEntry, next: IniStatement, isApart: boolean): boolean {
  if (next.line.indent > open.line.indent) return true;
  const above = (open.more.at(-1) ?? open.line).text;
  if (isApart || next.type === "section" || !endsInBackslash(above)) return false;
  // Above another entry, the backslash of `dir = C:\temp\` is part of the path.
  return next.type !== "entry" || /\s\\$/.test(above);
}

/** Two backslashes stand for one, and continue nothing. */
export function endsInBackslash(text: string): boolean {
  return text.endsWith("\\") && !text.endsWith("\\\\");
}

/** How many blank lines there are in the text between two lines. */
export function blankLinesIn(gap: string): number {
  const inner = gap.split(/\r\n?|\n/).slice(1, -1);
  return inner.filter((line) => line.trim() === "").length;
}
