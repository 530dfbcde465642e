import { looseSpelling } from "../../core/text/nearest.js";
import { memoize } from "../memoize.js";
import { firstPlace, isSection, type Members, type Setting } from "../settings.js";

export interface SimilarName {
  /** The way to it from the section that was searched. */
  parts: string[];
  setting: Setting;
}

/** The name of an earlier layer that a new one differs from only in case or punctuation. */
export function findSimilarName(name: string, members: Members): SimilarName | undefined {
  const { layer, type } = firstPlace(members.get(name)!);
  const found = layer > 0 ? find(looseSpelling(name), members, type === "env") : undefined;
  return found && firstPlace(found.setting).layer < layer ? found : undefined;
}

/** A variable's name may also run a path together, so `isDeep` looks into sections too. */
function find(spelling: string, members: Members, isDeep: boolean): SimilarName | undefined {
  const names = bySpelling(members);
  for (let end = isDeep ? 1 : spelling.length; end <= spelling.length; end++) {
    const name = names.get(spelling.slice(0, end));
    if (name === undefined || end === 0) continue;
    const setting = members.get(name)!;
    if (end === spelling.length) return { parts: [name], setting };
    const below = isSection(setting) && find(spelling.slice(end), setting.value, isDeep);
    if (below) return { ...below, parts: [name, ...below.parts] };
  }
  return undefined;
}

/** The first name of each loose spelling. */
const bySpelling = /* @__PURE__ */ memoize((members: Members): Map<string, string> => {
  const names = [...members.keys()].reverse();
  return new Map(names.map((name) => [looseSpelling(name), name]));
});
