import { checkOptional, wrongArgument } from "../source/arguments.js";
import type { Header } from "../syntax/nodes.js";
import { replaceCharacters } from "../text/quote.js";

const ENTITIES: Record<string, string> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "'": "&#39;",
};

/**
 * A header as HTML, such as `<h1 id="anchor">Title</h1>`, escaped and never deeper than `h6`.
 * With `chapter` it follows TypeFriendly, where `h1` is the chapter's own title: it is one level
 * deeper, and its id is `h:<chapter, dots as underscores>:<anchor>`.
 */
export function renderHeader(header: Header, options?: { chapter?: string }): string {
  if (header?.type !== "header" || !Number.isInteger(header.level) || header.level < 1) {
    throw wrongArgument("header", "a header node", header);
  }
  checkOptional("options", options, "object");
  const chapter = options?.chapter;
  checkOptional("options.chapter", chapter, "string");

  const tag = `h${Math.min(header.level + (chapter === undefined ? 0 : 1), 6)}`;
  const prefix = chapter === undefined ? "" : `h:${chapter.replaceAll(".", "_")}:`;
  const id = header.anchor ? ` id="${escapeHtml(prefix + header.anchor)}"` : "";
  return `<${tag}${id}>${escapeHtml(header.title)}</${tag}>`;
}

function escapeHtml(text: string): string {
  return replaceCharacters(text, /[&<>"']/g, (character) => ENTITIES[character]!);
}
