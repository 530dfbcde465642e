import { refusal, type ConfigError } from "../diagnostics/config-error.js";
import { invalidJson, type Flaw } from "../diagnostics/messages/writing.js";
import { NameMap } from "../semantic/name-map.js";
import { LineCounter } from "../text/line-counter.js";
import type { ResolvedOptions } from "../source/options.js";
import { markLength, type Position } from "../text/position.js";
import { checkLimit } from "../source/size.js";
import { writeMembers, type Members } from "./members.js";
import { cannotWrite } from "./refuse.js";

/** Converts a JSON object to this format. */
export function fromJson(json: string, options: ResolvedOptions): string {
  return writeMembers(new JsonReader(json, options).document(), options);
}

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y;
const UNTIL_QUOTE_OR_ESCAPE = /[^"\\]*/y;

/**
 * `JSON.parse` would round large numbers, reorder names such as `2`, drop a repeated name, and
 * quote the text in its errors. This keeps every number as it is written.
 */
class JsonReader {
  private offset: number;
  private count = 0;

  constructor(
    private readonly text: string,
    private readonly options: ResolvedOptions,
  ) {
    this.offset = markLength(text);
  }

  document(): Members {
    const start = this.skipSpace();
    const value = this.value([]);
    if (this.skipSpace() < this.text.length) throw this.expected("the end of the text");
    if (typeof value === "string") throw this.refuse([], "scalar", start);
    return value;
  }

  private value(path: string[]): string | Members {
    const start = this.skipSpace();
    if (this.accept("{")) return this.members(path);
    if (this.accept("[")) throw this.refuse(path, "array", start);
    if (this.text[start] === '"') return this.string(path);
    const literal = this.match(LITERAL);
    if (literal === "null") throw this.refuse(path, "null", start);
    if (literal === "") throw this.expected("a value");
    return literal;
  }

  private members(path: string[]): Members {
    checkLimit("maxDepth", path.length, this.options);
    const members: Members = [];
    if (this.accept("}")) return members;
    const names = new NameMap<number>();
    do {
      checkLimit("maxLines", ++this.count, this.options);
      const start = this.skipSpace();
      if (this.text[start] !== '"') throw this.expected("a name in double quotes");
      const name = this.string(path);
      path.push(name);
      if (names.claim(name, start) !== start) throw this.refuse(path, "repeated", start);
      if (!this.accept(":")) throw this.expected('":"');
      members.push([name, this.value(path)]);
      path.pop();
    } while (this.accept(","));
    if (!this.accept("}")) throw this.expected('"," or "}"');
    return members;
  }

  private string(path: string[]): string {
    const start = this.offset++;
    this.match(UNTIL_QUOTE_OR_ESCAPE);
    while (this.text[this.offset] === "\\") {
      this.offset += 2;
      this.match(UNTIL_QUOTE_OR_ESCAPE);
    }
    let string: string;
    try {
      string = JSON.parse(this.text.slice(start, ++this.offset)) as string;
    } catch {
      this.offset = start;
      throw this.expected("a string that ends on its line, with valid escapes and no controls");
    }
    if (/\p{Cs}/u.test(string)) throw this.refuse(path, "surrogate", start);
    return string;
  }

  private accept(character: string): boolean {
    const isThere = this.text[this.skipSpace()] === character;
    if (isThere) this.offset++;
    return isThere;
  }

  private skipSpace(): number {
    this.match(SPACE);
    return this.offset;
  }

  private match(pattern: RegExp): string {
    pattern.lastIndex = this.offset;
    const matched = pattern.exec(this.text)?.[0] ?? "";
    this.offset += matched.length;
    return matched;
  }

  private expected(what: string): ConfigError {
    return refusal(invalidJson(what), this.options.filename, this.since(this.offset));
  }

  private refuse(path: string[], flaw: Flaw, start: number): ConfigError {
    return cannotWrite(path, flaw, this.options, this.since(start));
  }

  private since(start: number): Position {
    return new LineCounter(this.text).range(start, this.offset);
  }
}
