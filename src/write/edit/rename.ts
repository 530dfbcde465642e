import { refusal } from "../../core/diagnostics/config-error.js";
import { checkKey, type Key } from "../../core/semantic/key.js";
import { checkString } from "../../core/source/arguments.js";
import type { Options } from "../../core/source/options.js";
import { checkLimit } from "../../core/source/size.js";
import type { Header } from "../../core/syntax/nodes.js";
import { positionOf } from "../../core/syntax/position-of.js";
import { quote } from "../../core/text/quote.js";
import { Draft, type Splice } from "../draft.js";
import { checkEntry, onlyNode } from "../node-text.js";
import { cannotWrite, readable } from "../refuse.js";
import { applyEdits } from "./apply-edits.js";
import { existingEntry, existingHeaders } from "./find.js";

/**
 * Gives an entry a new key, in its section. Every other byte stays. `name` may be the key alone,
 * or the whole new flat key.
 * @throws {ConfigError} if `text` has errors, the key is `not-found`, or the name is
 * `unrepresentable`, as one that is taken is.
 */
export function renameKey(text: string, key: Key, name: string, options?: Options): string {
  checkKey("key", key);
  checkString("name", name);
  const draft = new Draft(text, options);
  const entry = existingEntry(draft, key);
  const newKey = nameBelow(entry.path, name, draft);
  checkEntry(entry.path, newKey, entry.fenceStart ? "" : entry.value, draft.options);
  const edit = { position: positionOf(entry, "key"), text: newKey };
  return readable(applyEdits(text, [edit]), draft.options);
}

/**
 * Gives a section a new title, wherever it is opened. Each header keeps its style and anchor.
 * `title` may be the title alone, or the whole new flat path.
 * @throws {ConfigError} if `text` has errors, the section is `not-found`, or the title is
 * `unrepresentable`.
 */
export function renameSection(text: string, path: Key, title: string, options?: Options): string {
  checkKey("path", path);
  checkString("title", title);
  const draft = new Draft(text, options);
  const header = draft.nodes[existingHeaders(draft, path)[0]!] as Header;
  return draft.apply(titleSplices(draft, path, nameBelow(header.path.slice(0, -1), title, draft)));
}

/** Below the section `Server`, the new name `Server:host` means `host`. */
function nameBelow(parent: readonly string[], name: string, { options }: Draft): string {
  const prefix = parent.map((title) => title + options.separator).join("");
  if (prefix && name === prefix) {
    const message = `cannot write ${quote(name)}: no name follows the parent's path`;
    throw refusal({ code: "unrepresentable", message }, options.filename);
  }
  return name.startsWith(prefix) ? name.slice(prefix.length) : name;
}

export function titleSplices(draft: Draft, path: Key, title: string): Splice[] {
  const headers = existingHeaders(draft, path).map((index) => draft.nodes[index] as Header);
  checkLimit("maxLength", title.length * headers.length, draft.options);
  return headers.map((header) => retitle(draft, header, title));
}

function retitle(draft: Draft, header: Header, title: string): Splice {
  const { start, end } = header.position;
  const source = draft.text.slice(start.offset, end.offset);
  const before = source.slice(0, header.titleIndex);
  const after = source.slice(header.titleIndex + header.title.length);
  const needsSpace =
    before.endsWith("#") && title && (header.title === "" || title.startsWith("#"));
  const text = before + (needsSpace ? " " : "") + title + after;

  const read = onlyNode(text);
  if (read?.type !== "header" || read.title !== title) {
    throw cannotWrite([...header.path.slice(0, -1), title], "title", draft.options);
  }
  return { start: start.offset, end: end.offset, text };
}
