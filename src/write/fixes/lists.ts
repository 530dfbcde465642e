import { quotedLength } from "../../semantic/foreign-syntax.js";
import type { Entry, Node } from "../../syntax/nodes.js";
import { canWriteEntry, fenceText, valueText } from "../spelling.js";
import type { Mend, Site } from "./site.js";

export function isBullet(node: Node | undefined): node is Entry {
  return node?.type === "entry" && /^[-*]$/.test(node.key) && !node.fenceStart && node.value !== "";
}

/** Whether a node is an entry further in than `outer`, as YAML would nest it. */
export function isNestedIn(outer: Node, node: Node | undefined): boolean {
  return node?.type === "entry" && node.position.start.column > outer.position.start.column;
}

const lastList = new WeakMap<Site, { first: number; end: number; mends: Mend[] }>();

/** Mends the whole run of bullets that `index` is in. */
export function mendList(site: Site, index: number): Mend[] {
  // Every bullet of a list asks in turn.
  const known = lastList.get(site);
  if (known && known.first <= index && index < known.end) return known.mends;
  let [first, end] = [index, index];
  while (isBullet(site.nodes[first - 1])) first--;
  while (isBullet(site.nodes[end])) end++;
  const mends = mendRun(site, first, end);
  lastList.set(site, { first, end, mends });
  return mends;
}

function mendRun(site: Site, first: number, end: number): Mend[] {
  const bullets = site.nodes.slice(first, end) as Entry[];
  const owner = site.nodes[first - 1];
  const below = site.nodes.slice(first + 1, end + 1);
  if (below.some((node) => isNestedIn(bullets[0]!, node))) return [];
  const items = bullets.map(({ value }) =>
    quotedLength(value) === value.length ? value.slice(1, -1) : value,
  );

  if (owner?.type === "header") {
    const number = (bullet: Entry, n: number): string =>
      n + valueText(String(n), items[n]!, site.indentAt(bullet.position.start));
    const splices = bullets.map((bullet, n) => site.replace(bullet, number(bullet, n)));
    return [{ title: "Number the items, as a list's section has them", splices }];
  }
  if (owner?.type !== "entry" || owner.value !== "" || owner.fenceStart) return [];
  const key = owner.key.replace(/[:=]$/, "");
  if (!canWriteEntry(key, "")) return [];
  const lines = key + fenceText(items.join("\n"), site.indentAt(owner.position.start));
  return [
    {
      title: "Make the items a fence of lines",
      splices: [site.replace(owner, lines, bullets.at(-1))],
    },
  ];
}
