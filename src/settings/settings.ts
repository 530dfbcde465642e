import { refusal } from "../diagnostics/config-error.js";
import { limitExceeded } from "../diagnostics/messages/reading.js";
import { valueAndSection } from "../diagnostics/messages/settings.js";
import type { Document } from "../syntax/nodes.js";
import type { ResolvedOptions } from "../source/options.js";
import { ErrorList } from "./error-list.js";
import { blame, type Place } from "./place.js";

/** A value, or a section and its members, with the place that gave it. */
export interface Setting<Value = string | Members> {
  value: Value;
  place: Place;
}
export type Members = Map<string, Setting>;

export function isSection(setting: Setting): setting is Setting<Members> {
  return typeof setting.value !== "string";
}

/** Nested settings, merged key by key from one layer after another. */
export class Settings {
  readonly root: Setting<Members>;
  readonly byFlatKey = new Map<string, Setting>();
  readonly errors = new ErrorList();
  private readonly conflicts = new Set<Setting>();

  constructor(readonly options: ResolvedOptions) {
    // No line opens the root, so what is blamed on it comes after every layer's errors.
    const { filename } = options;
    this.root = {
      value: new Map(),
      place: { type: "file", layer: Number.MAX_SAFE_INTEGER, filename },
    };
  }

  /** `document` must have been checked under these options. */
  addDocument(document: Document, layer: number, filename: string | undefined): void {
    const { limits } = this.options;
    let [path, section]: [readonly string[], Members | undefined] = [[], this.root.value];
    let prefix: string | undefined;

    for (const node of document.children) {
      if (node.type !== "header" && node.type !== "entry") continue;
      // A title becomes a property's name, which V8 hashes as it does a flat key.
      if (node.type === "header" && node.title.length > limits.maxKeyLength) {
        throw refusal(limitExceeded("maxKeyLength", limits), filename, node.position);
      }
      const place: Place = { type: "file", layer, filename, node };
      if (node.path !== path) {
        [path, section, prefix] = [node.path, this.open(node.path, place), undefined];
      }
      if (node.type !== "entry") continue;
      prefix ??= this.flatKey([...path, ""]);
      if (section) this.put(section, node.key, prefix + node.key, { value: node.value, place });
    }
  }

  /** Sets the value whose titles and key are `parts`. */
  set(parts: readonly string[], value: string, place: Place): void {
    const section = this.open(parts.slice(0, -1), place);
    if (section) this.put(section, parts.at(-1)!, this.flatKey(parts), { value, place });
  }

  /** The deepest setting on the way to `parts`, and how many of the parts lead to it. */
  nearest(parts: readonly string[]): { setting: Setting; depth: number } {
    let setting: Setting = this.root;
    for (const [depth, part] of parts.entries()) {
      const member: Setting | undefined = isSection(setting) ? setting.value.get(part) : undefined;
      if (!member) return { setting, depth };
      setting = member;
    }
    return { setting, depth: parts.length };
  }

  flatKey(parts: readonly string[]): string {
    return parts.join(this.options.separator);
  }

  /** The section at `path`, made if need be, unless a value is in its way. */
  private open(path: readonly string[], place: Place): Members | undefined {
    let section = this.root.value;
    for (const [depth, title] of path.entries()) {
      let member = section.get(title);
      if (!member) section.set(title, (member = { value: new Map(), place }));
      if (!isSection(member)) {
        this.conflict(path.slice(0, depth + 1), member, place);
        return undefined;
      }
      section = member.value;
    }
    return section;
  }

  private put(section: Members, key: string, flatKey: string, setting: Setting): void {
    // `a:b` in one layer and `b` under `# a` in another are the same key.
    const earlier = this.byFlatKey.get(flatKey) ?? section.get(key);
    if (!earlier) {
      section.set(key, setting);
      this.byFlatKey.set(flatKey, setting);
    } else if (isSection(earlier)) this.conflict([flatKey], earlier, setting.place);
    else Object.assign(earlier, setting);
  }

  private conflict(parts: readonly string[], earlier: Setting, place: Place): void {
    if (this.conflicts.has(earlier)) return;
    this.conflicts.add(earlier);
    const other = {
      message: `a ${isSection(earlier) ? "section" : "value"} here`,
      place: earlier.place,
    };
    this.errors.add(place, () => blame(valueAndSection(this.flatKey(parts)), place, "name", other));
  }
}
