import { refusal } from "../core/diagnostics/config-error.js";
import type { Problem } from "../core/diagnostics/diagnostic.js";
import { limitExceeded } from "../core/source/size.js";
import type { Entry, Node } from "../core/syntax/nodes.js";
import { quotePath } from "../core/text/secret-names.js";
import { entriesIn, isObject } from "../schema/json-schema/json-schema.js";
import { isSection, type Notation } from "../schema/typing/given.js";
import type { Splitter } from "./paths.js";
import { addAt, type FileLayer, type Place } from "./place.js";
import type { Members, SectionSetting, Setting, Settings, ValueSetting } from "./settings.js";

/** Whether what a later layer gives at `parts` takes the place of all that an earlier one has there. */
export type Replaces = (parts: readonly string[], earlier: Setting, later: Setting) => boolean;

/** What the schema decides in a merge. */
export interface MergeRules {
  replaces?: Replaces;
  split?: Splitter;
}

/** Lays one layer after another over some settings, key by key. */
export class Merger {
  private readonly conflicts = new Set<Setting>();

  constructor(
    private readonly settings: Settings,
    private readonly rules: MergeRules,
  ) {}

  /** The nodes must have been read under the settings' options. */
  addNodes(nodes: Node[], { layer, filename, text, warnings }: FileLayer): void {
    const { limits } = this.settings.options;
    let titles: readonly string[] | undefined;
    let path: string[] = [];
    let section: Members | undefined;
    let prefix: string | undefined;

    for (const node of nodes) {
      if (node.type !== "header" && node.type !== "entry") continue;
      // A title becomes a property's name, which V8 hashes as it does a flat key.
      if (node.type === "header" && node.title.length > limits.maxKeyLength) {
        throw refusal(limitExceeded("maxKeyLength", limits), filename, node.position);
      }
      const place: Place = { type: "file", layer, filename, text, warnings, node };
      if (node.path !== titles) {
        titles = node.path;
        path = [];
        for (const title of titles) path.push(...this.split(path, title));
        section = this.open(path, place);
        prefix = undefined;
      }
      if (node.type !== "entry" || !section) continue;
      prefix ??= this.flatKey([...path, ""]);
      const setting = { value: node.value, notation: notationOf(node), place };
      const parts = this.split(path, node.key, node.value === "");
      if (parts.length > 1) this.addValue([...path, ...parts], setting);
      else this.put(section, path, node.key, prefix + node.key, setting);
    }
  }

  addOverrides(overrides: object, place: Place, path: readonly string[] = []): void {
    if (!this.open(path, place)) return;
    for (const [name, json] of entriesIn(overrides)) {
      const parts = [...path, ...this.split(path, name)];
      if (isObject(json)) this.addOverrides(json, place, parts);
      else {
        const value = Array.isArray(json) ? JSON.stringify(json) : String(json);
        this.addValue(parts, { value, notation: "variable", place, json });
      }
    }
  }

  addValue(parts: readonly string[], setting: ValueSetting): void {
    const path = parts.slice(0, -1);
    const section = this.open(path, setting.place);
    if (section) this.put(section, path, parts.at(-1)!, this.flatKey(parts), setting);
  }

  private split(path: readonly string[], name: string, isBareKey = false): string[] {
    return this.rules.split?.(path, name, isBareKey) ?? [name];
  }

  /** The section at `path`, made if need be, unless a value is in its way. */
  private open(path: readonly string[], place: Place): Members | undefined {
    let section = this.settings.root.value;
    for (const [depth, title] of path.entries()) {
      let member = section.get(title);
      if (!member || lastPlace(member).layer < place.layer) {
        const fresh: SectionSetting = { value: new Map(), place };
        if (!member || this.forgetIfReplaced(path.slice(0, depth + 1), member, fresh)) {
          this.add(section, title, (member = fresh));
        } else if (isSection(member)) (member.reopenings ??= []).push(place);
      }
      if (!isSection(member)) {
        this.conflict(path.slice(0, depth + 1), member, place);
        return undefined;
      }
      section = member.value;
    }
    return section;
  }

  private put(
    section: Members,
    path: readonly string[],
    key: string,
    flatKey: string,
    later: ValueSetting,
  ): void {
    const { byFlatKey } = this.settings;
    // `a:b` in one layer and `b` under `# a` in another are the same key.
    const earlier = byFlatKey.get(flatKey) ?? section.get(key);
    if (earlier && !isSection(earlier)) {
      const { value, notation, place } = earlier;
      (earlier.overrode ??= []).push({ value, notation, place });
      Object.assign(earlier, later);
    } else if (!earlier || this.forgetIfReplaced([...path, key], earlier, later)) {
      if (earlier) later.replacesSection = true;
      this.add(section, key, later);
      byFlatKey.set(flatKey, later);
    } else this.conflict([...path, key], earlier, later.place);
  }

  /** Forgets `earlier` if `later` replaces it whole, and tells whether it does. */
  private forgetIfReplaced(parts: readonly string[], earlier: Setting, later: Setting): boolean {
    if (lastPlace(earlier).layer === later.place.layer) return false;
    if (!this.rules.replaces?.(parts, earlier, later)) return false;
    const forget = (flatKey: string, { value }: Setting): void => {
      if (typeof value === "string") this.settings.byFlatKey.delete(flatKey);
      else for (const [name, member] of value) forget(this.flatKey([flatKey, name]), member);
    };
    forget(this.flatKey(parts), earlier);
    return true;
  }

  private add(section: Members, name: string, setting: Setting): void {
    section.set(name, setting);
    this.settings.laterLayerAddsNames ||= setting.place.layer > 0;
  }

  private conflict(parts: readonly string[], earlier: Setting, place: Place): void {
    if (this.conflicts.has(earlier)) return;
    this.conflicts.add(earlier);
    const kind = isSection(earlier) ? "section" : "value";
    const isAcrossLayers = lastPlace(earlier).layer < place.layer;
    const { separator } = this.settings.options;
    const problem = valueAndSection(parts, separator, isAcrossLayers ? kind : undefined);
    addAt(this.settings.errors, place, "name", () => ({
      ...problem,
      other: { message: `a ${kind} here`, place: earlier.place },
    }));
  }

  private flatKey(parts: readonly string[]): string {
    return parts.join(this.settings.options.separator);
  }
}

function lastPlace(setting: Setting): Place {
  return (isSection(setting) ? setting.reopenings?.at(-1) : undefined) ?? setting.place;
}

export function notationOf({ fenceStart, info }: Entry): Notation {
  if (!fenceStart) return "line";
  const kind = info?.toLowerCase();
  return kind === "list" || kind === "json" ? kind : "fence";
}

const ACROSS_LAYERS = {
  section:
    "an earlier layer has it as a section, so set the keys within it; a value replaces a section only where the schema allows both",
  value:
    "an earlier layer has it as one value, so set it whole; a section replaces a value only where the schema allows both",
};

/** `earlier` is what an earlier layer has, if the two are not in the same one. */
export function valueAndSection(
  parts: readonly string[],
  separator: string,
  earlier?: "section" | "value",
): Problem {
  return {
    code: "key-conflict",
    message: `${quotePath(parts, separator)} is both a value and a section`,
    hint: earlier
      ? ACROSS_LAYERS[earlier]
      : "rename one of them, or move the value into the section",
  };
}
