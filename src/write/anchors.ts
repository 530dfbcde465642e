import { holdsMarkup, readsAsComment } from "../core/semantic/warnings/suspicious-header.js";

/** Whether `check --fix` would make `# title` a comment, and so move its keys, unless it had an anchor. */
export function needsAnchor(title: string): boolean {
  return !holdsMarkup(title) && readsAsComment(title);
}

/** Gives out anchors that are made from names, each only once. */
export class Anchors {
  /** For each anchor in use, the highest number that has been tried after it. */
  private readonly taken: Map<string, number>;

  constructor(inUse: string[] = []) {
    this.taken = new Map(inUse.map((anchor) => [anchor, 1]));
  }

  /** `web-server` for `Web Server`, or `web-server-2` if that is taken. */
  freeAnchor(name: string): string {
    const { taken } = this;
    const words = name
      .slice(0, 60)
      // The cut may have gone through a surrogate pair.
      .replace(/[\ud800-\udbff]$/, "")
      .toLowerCase()
      .split(/[\0-,./:-@[-^`{-\x7f\s]+/);
    const stem = words.filter(Boolean).join("-") || "section";
    let count = taken.get(stem) ?? 0;
    let id = stem;
    while (taken.has(id)) id = `${stem}-${++count}`;
    taken.set(stem, count).set(id, 1);
    return id;
  }
}
