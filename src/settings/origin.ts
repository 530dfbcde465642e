import { checkKey, type Key } from "../core/semantic/key.js";
import { startOfText, type Position } from "../core/text/position.js";
import { isSection } from "../schema/typing/given.js";
import { OVERRIDES_NAME, positionOfPart, type Place } from "./place.js";
import { settingAt, type Settings } from "./settings.js";

/**
 * Where a value came from. In a file, `position` is the range of the value. An override is in the
 * file `<overrides>`, with an empty range.
 */
export type Origin =
  { type: "file"; filename: string; position: Position } | { type: "env"; name: string };

export function originOf(settings: Settings, key: Key): Origin | undefined {
  checkKey("key", key);
  const setting = typeof key === "string" ? settings.byFlatKey.get(key) : settingAt(settings, key);
  return setting && !isSection(setting) ? originAt(setting.place) : undefined;
}

export function originAt(place: Place): Origin {
  if (place.type === "env") return { type: "env", name: place.name };
  if (place.type === "overrides")
    return { type: "file", filename: OVERRIDES_NAME, position: startOfText() };
  return {
    type: "file",
    filename: place.filename!,
    position: positionOfPart(place.node!, "value"),
  };
}
