import type { Comment, Node } from "../syntax/nodes.js";
import { parse } from "./parse.js";

/** The comment on a file's first line that marks it as ours, and may name its schema. */
export interface Mark {
  comment: Comment;
  /** What follows `header-config`, such as `schema=./config.schema.json`. */
  argument: string;
}

/** Any other comment that starts with the name, such as "header-config notes", is no mark. */
const MARK = /^header-config(?:$|\s+(?=[\w-]+\s*=))/;

export function markOf([first]: readonly Node[]): Mark | undefined {
  if (first?.type !== "comment" || first.position.start.line > 1) return undefined;
  const words = first.value.trim();
  const name = MARK.exec(words)?.[0];
  return name === undefined ? undefined : { comment: first, argument: words.slice(name.length) };
}

/** Whether a text starts with the mark. The rest is not read, so it may be in any language. */
export function hasMark(text: string): boolean {
  if (!/^\s*<!--\s*header-config/.test(text)) return false;
  const firstComment = text.slice(0, text.indexOf("-->") + "-->".length);
  return markOf(parse(firstComment, { recover: true }).children) !== undefined;
}

/** The file that a mark's argument names: `a.json` in `schema=a.json`, or in `schema = "a.json"`. */
export function schemaNameIn(argument: string): string | undefined {
  return /^schema\s*=\s*(["']?)(.+)\1$/.exec(argument)?.[2];
}
