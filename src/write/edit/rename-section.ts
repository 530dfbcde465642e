import { checkString } from "../../core/source/arguments.js";
import { checkKey, type Key } from "../../core/semantic/key.js";
import type { Header } from "../../core/syntax/nodes.js";
import type { Options } from "../../core/source/options.js";
import { checkLimit } from "../../core/source/size.js";
import { Draft, type Splice } from "../draft.js";
import { existingBlocks } from "./find.js";
import { cannotWrite } from "../refuse.js";
import { onlyNode } from "../spelling.js";

/**
 * Gives a section a new title, wherever it is opened. Each header keeps its style and anchor.
 * @throws {ConfigError} if `text` has errors, the section is `not-found`, or the title is
 * `unrepresentable`.
 */
export function renameSection(text: string, path: Key, title: string, options?: Options): string {
  checkKey("path", path);
  checkString("title", title);
  const draft = new Draft(text, options);
  return draft.apply(retitlings(draft, path, title));
}

export function retitlings(draft: Draft, path: Key, title: string): Splice[] {
  const headers = existingBlocks(draft, path).map(({ header }) => draft.nodes[header] as Header);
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
  const isSame =
    read?.type === "header" && read.style === header.style && read.level === header.level;
  if (!isSame || read.title !== title || read.anchor !== header.anchor) {
    throw cannotWrite([...header.path.slice(0, -1), title], "title", draft.options);
  }
  return { start: start.offset, end: end.offset, text };
}
