import { refusal } from "../diagnostics/config-error.js";
import { limitExceeded } from "../diagnostics/messages/reading.js";
import { valueAndSection } from "../diagnostics/messages/settings.js";
import type { Document } from "../syntax/nodes.js";
import { flattenDocument, isDocument } from "../semantic/document.js";
import { validDocument } from "../semantic/parse.js";
import type { NestedObject } from "../semantic/plain-object.js";
import { textOf } from "../source/decode.js";
import {
  resolveOptions,
  type ReadOptions,
  type ResolvedOptions,
  type Source,
} from "../source/options.js";
import { DiagnosticList } from "./diagnostic-list.js";
import { blame, type FileLayer, type Place } from "./place.js";
import type { Variables } from "./env/variables.js";

/** A value, or a section and its members, with the place that gave it. */
export interface Setting<Value = string | Members> {
  value: Value;
  place: Place;
  /** The values of earlier layers, the first first. */
  overrode?: Setting[];
}
export type Members = Map<string, Setting>;

export function isSection(setting: Setting): setting is Setting<Members> {
  return typeof setting.value !== "string";
}

/** Nested settings, merged key by key from one layer after another. */
export class Settings {
  readonly root: Setting<Members>;
  readonly byFlatKey = new Map<string, Setting>();
  readonly errors = new DiagnosticList();
  /** Whether a layer after the first brought a new name. */
  hasLateNames = false;
  /** Present if the environment is read. */
  variables: Variables | undefined;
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
  addDocument(document: Document, { layer, filename, text }: FileLayer): void {
    const { limits } = this.options;
    let path: readonly string[] = [];
    let section: Members | undefined = this.root.value;
    let prefix: string | undefined;

    for (const node of document.children) {
      if (node.type !== "header" && node.type !== "entry") continue;
      // A title becomes a property's name, which V8 hashes as it does a flat key.
      if (node.type === "header" && node.title.length > limits.maxKeyLength) {
        throw refusal(limitExceeded("maxKeyLength", limits), filename, node.position);
      }
      const place: Place = { type: "file", layer, filename, text, node };
      if (node.path !== path) {
        path = node.path;
        section = this.open(path, place);
        prefix = undefined;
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
      if (!member) this.add(section, title, (member = { value: new Map(), place }));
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
      this.add(section, key, setting);
      this.byFlatKey.set(flatKey, setting);
    } else if (isSection(earlier)) this.conflict([flatKey], earlier, setting.place);
    else {
      (earlier.overrode ??= []).push({ value: earlier.value, place: earlier.place });
      Object.assign(earlier, setting);
    }
  }

  private add(section: Members, name: string, setting: Setting): void {
    section.set(name, setting);
    this.hasLateNames ||= setting.place.layer > 0;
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

/** The settings of a single file. */
export function settingsOf(source: Source | Document, options: ReadOptions | undefined): Settings {
  const resolved = resolveOptions(options);
  // A text has its flat keys checked as it is read; a tree from the caller has not.
  if (isDocument(source)) flattenDocument(source, resolved);
  const text = isDocument(source) ? undefined : textOf(source, resolved);
  const document = isDocument(source) ? source : validDocument(text!, resolved);
  const settings = new Settings(resolved);
  settings.addDocument(document, { layer: 0, filename: resolved.filename, text });
  settings.errors.throwIfAny();
  return settings;
}

const LIKE_ASSIGNED = { configurable: true, enumerable: true, writable: true };

export function objectOf(members: Members): NestedObject {
  const object: NestedObject = {};
  members.forEach(({ value }, name) => {
    const member = typeof value === "string" ? value : objectOf(value);
    // Assigning to a name that objects inherit, such as `__proto__`, would not make it their own.
    if (object[name] === undefined) object[name] = member;
    else Object.defineProperty(object, name, { value: member, ...LIKE_ASSIGNED });
  });
  return object;
}
