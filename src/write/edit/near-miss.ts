import { diagnose, relate, type Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { addedNearMiss } from "./messages.js";
import type { Key } from "../../core/semantic/key.js";
import type { Entry, Header } from "../../core/syntax/nodes.js";
import { keyPosition, titlePosition } from "../../core/syntax/position-of.js";
import { looseSpelling, nearest } from "../../core/text/nearest.js";
import type { Draft } from "../draft.js";
import { find } from "./find.js";

/** A warning if setting `key` would add a title or key that looks like a slip for one beside it. */
export function nearMiss(draft: Draft, key: Key): Diagnostic | undefined {
  const { entry, path, rest } = find(draft, key);
  if (entry >= 0) return undefined;
  const type = rest.length > 1 ? "header" : "entry";
  const depth = path.length + (type === "header" ? 1 : 0);
  const siblings = new Map<string, Entry | Header>();
  for (const node of draft.nodes) {
    if (node.type !== type || node.path.length !== depth) continue;
    if (!path.every((title, index) => node.path[index] === title)) continue;
    siblings.set(node.type === "entry" ? node.key : node.title, node);
  }

  const added = rest[0]!;
  const names = [...siblings.keys()];
  // `host2` beside `host1` is the next of a series, and no slip.
  const series = added.replace(/\d/g, "");
  const name =
    names.find((other) => looseSpelling(other) === looseSpelling(added)) ??
    nearest(
      added,
      names.filter((other) => other.replace(/\d/g, "") !== series),
      1,
    );
  if (name === undefined) return undefined;

  const { filename, separator } = draft.options;
  const node = siblings.get(name)!;
  const position = node.type === "entry" ? keyPosition(node) : titlePosition(node);
  const problem = addedNearMiss([...path, added].join(separator), [...path, name].join(separator));
  const related = [relate("a similar name", filename, position)];
  return { ...diagnose(problem, filename, undefined, related), severity: "warning" };
}
