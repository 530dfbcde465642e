import { refusal } from "../diagnostics/config-error.js";
import { levelSkipped } from "../semantic/nesting.js";
import { checkString, isStringArray, wrongArgument } from "../source/arguments.js";
import { scanHeaderLine } from "../syntax/grammar.js";
import type { Header } from "../syntax/nodes.js";
import { headerNode } from "../syntax/tree-builder.js";
import { rangeFrom } from "../text/position.js";

/**
 * Reads one line of free text below the headers in `path`, which it leaves as it is.
 * @returns the line's atx header, whose own `path` is the new one, or `undefined` for content.
 * @throws {ConfigError} `level-skipped`
 */
export function parseHeader(path: readonly string[], line: string): Header | undefined {
  if (!isStringArray(path)) throw wrongArgument("path", "an array of strings", path);
  checkLine(line);
  return readHeader(path, line, 1, 0);
}

/** Follows the atx headers of free text, a line at a time and in constant memory. */
export class HeaderTracker {
  #path: readonly string[] = [];
  #line = 0;
  #offset = 0;

  /** The titles of the headers that are open now. */
  get path(): readonly string[] {
    return this.#path;
  }

  /**
   * Reads the next line. Offsets take a line that does not end in LF to have had one.
   * @returns the line's header, or `undefined` for content.
   * @throws {ConfigError} `level-skipped`; the line is counted, and the path stays as it was.
   */
  read(line: string): Header | undefined {
    checkLine(line);
    const offset = this.#offset;
    this.#offset += line.length + (line.endsWith("\n") ? 0 : 1);
    const header = readHeader(this.#path, line, ++this.#line, offset);
    if (header) this.#path = header.path;
    return header;
  }
}

function checkLine(line: string): void {
  checkString("line", line);
  if (/\n[^]|\r[^\n]/.test(line)) throw new TypeError("line must be one line, but holds several");
}

function readHeader(
  path: readonly string[],
  text: string,
  line: number,
  offset: number,
): Header | undefined {
  const syntax = scanHeaderLine(text);
  if (!syntax) return undefined;
  const { level, title, start, end } = syntax;
  const position = rangeFrom({ line, column: 1, offset: offset + start }, 0, end - start);
  if (level > path.length + 1)
    throw refusal(levelSkipped(syntax, path.length), undefined, position);
  return headerNode(syntax, [...path.slice(0, level - 1), title], position);
}
