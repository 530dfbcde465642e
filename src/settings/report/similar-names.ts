import { looseSpelling } from "../../text/nearest.js";
import type { Place } from "../place.js";
import { isSection, type Members, type Setting } from "../settings.js";

export function firstPlace(setting: Setting): Place {
  return (setting.overrode?.[0] ?? setting).place;
}

export interface Twin {
  parts: string[];
  setting: Setting;
}

/** Finds the name of an earlier layer that a new one differs from only in case or punctuation. */
export class Twins {
  private readonly indexes = new Map<Members, Map<string, string>>();

  of(path: string[], name: string, member: Setting, members: Members): Twin | undefined {
    const { layer, type } = firstPlace(member);
    if (layer === 0) return undefined;
    const twin = this.find(looseSpelling(name), path, members, type === "env");
    return twin && firstPlace(twin.setting).layer < layer ? twin : undefined;
  }

  /** A variable's name may also run a path together, so `deep` looks into sections too. */
  private find(
    spelling: string,
    path: string[],
    members: Members,
    deep: boolean,
  ): Twin | undefined {
    const index = this.indexOf(members);
    for (let end = deep ? 1 : spelling.length; end <= spelling.length; end++) {
      const name = index.get(spelling.slice(0, end));
      if (name === undefined || end === 0) continue;
      const setting = members.get(name)!;
      if (end === spelling.length) return { parts: [...path, name], setting };
      const below =
        isSection(setting) && this.find(spelling.slice(end), [...path, name], setting.value, deep);
      if (below) return below;
    }
    return undefined;
  }

  /** The first name of each loose spelling. */
  private indexOf(members: Members): Map<string, string> {
    let index = this.indexes.get(members);
    if (!index) {
      index = new Map([...members.keys()].reverse().map((name) => [looseSpelling(name), name]));
      this.indexes.set(members, index);
    }
    return index;
  }
}
