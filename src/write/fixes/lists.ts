import { isBulletLine, isQuoted } from "../../core/semantic/warnings/foreign-rules.js";
import type { Entry, Node } from "../../core/syntax/nodes.js";
import { canWriteEntry, fenceText, valueText } from "../node-text.js";
import { fixBy, isNestedIn, type FixContext, type PlannedFix } from "./context.js";
import { disagreementOn, isQuotedNull } from "./foreign-value.js";
import { DOUBTS } from "./remarks.js";

export function isBullet(node: Node | undefined): node is Entry {
  return node?.type === "entry" && !node.fenceStart && isBulletLine(node);
}

const lastList = new WeakMap<FixContext, { first: number; end: number; fixes: PlannedFix[] }>();

/** Fixes the whole run of bullets that `index` is in. */
export function fixList(context: FixContext, index: number): PlannedFix[] {
  // Every bullet of a list asks in turn.
  const known = lastList.get(context);
  if (known && known.first <= index && index < known.end) return known.fixes;
  let [first, end] = [index, index];
  while (isBullet(context.nodes[first - 1])) first--;
  while (isBullet(context.nodes[end])) end++;
  const fixes = fixRun(context, first, end);
  lastList.set(context, { first, end, fixes });
  return fixes;
}

function fixRun(context: FixContext, first: number, end: number): PlannedFix[] {
  const bullets = context.nodes.slice(first, end) as Entry[];
  const owner = context.nodes[first - 1];
  const below = context.nodes.slice(first + 1, end + 1);
  if (below.some((node) => isNestedIn(bullets[0]!, node))) return [];
  const items = bullets.map(({ value }) => (isQuoted(value) ? value.slice(1, -1) : value));
  const doubt = bullets.map(({ value }) => doubtAboutItem(value)).find(Boolean);

  if (owner?.type === "header") {
    const splices = bullets.map((bullet, n) => {
      const indent = context.indentAt(bullet.position.start);
      // An empty item gets a fence, because a key alone is a flag and reads as true.
      const text = items[n] === "" ? fenceText("", indent) : valueText(`${n}`, items[n]!, indent);
      return context.replace(bullet, n + text);
    });
    return [{ title: "Number the items, as a list's section has them", splices, doubt }];
  }
  if (owner?.type !== "entry" || !/^=?$/.test(owner.value) || owner.fenceStart) return [];
  // The lines of a list are trimmed, and blank ones are skipped.
  if (items.some((item) => item === "" || item !== item.trim())) return [];
  const key = owner.key.replace(/[:=]$/, "");
  if (!canWriteEntry(key, "")) return [];
  const lines = key + fenceText(items.join("\n"), context.indentAt(owner.position.start), "list");
  const splice = context.replace(owner, lines, bullets.at(-1));
  return [fixBy("Make the items a fence of lines", splice, { doubt })];
}

/** YAML has comments and escapes, where a list in Markdown has only text. */
function doubtAboutItem(written: string): string | undefined {
  if (isQuotedNull(written)) return DOUBTS.quotedNull;
  if (isQuoted(written)) return disagreementOn(written);
  return /(?<!\S)#/.test(written) ? DOUBTS.commentSign : undefined;
}
