import { fitsOnlyAsText } from "../../schema/typing/messages.js";
import { UNTYPED_HINT } from "../messages.js";
import type { RawNode } from "../../schema/typing/raw-node.js";
import type { Violation } from "../../schema/json-schema/verdict.js";
import { addAt } from "../place.js";
import { shownKey } from "../secrets/shown-key.js";
import { isSetting, settingOf, type TypedSettings } from "../typed-settings.js";
import { choiceHint, shownDemand } from "./reasons.js";
import { hintFor, invalid, unknownName } from "./problems.js";

/** Reports what our own reading of a JSON Schema found, which quotes no value. */
export function reportViolations(
  typedSettings: TypedSettings,
  violations: Iterable<Violation>,
): Set<RawNode> {
  const { errors, warnings } = typedSettings.settings;
  const said = new Map<RawNode, Set<string>>();
  const unknown = new Set<RawNode>();
  for (const violation of violations) {
    const { raw, about, message, wanted, isChoice, warningReason } = violation;
    // Two parts of a schema may make the same demand.
    if (said.get(raw)?.has(message)) continue;
    said.set(raw, (said.get(raw) ?? new Set()).add(message));
    if (about === "unknown") unknown.add(raw);
    const part = about !== "value" && isSetting(raw) ? "name" : "value";
    addAt(warningReason ? warnings : errors, settingOf(raw).place, part, () => {
      if (about === "unknown") return unknownName(typedSettings, raw);
      const reason = shownDemand(typedSettings, raw, violation);
      if (warningReason === "string")
        return fitsOnlyAsText(shownKey(typedSettings, raw.path), reason);
      if (warningReason === "untyped")
        return { ...invalid(typedSettings, raw, reason), hint: UNTYPED_HINT };
      const typeHint = wanted && !isChoice ? hintFor(raw, wanted) : undefined;
      const hint = choiceHint(typedSettings, raw, violation) ?? typeHint;
      return { ...invalid(typedSettings, raw, reason), hint };
    });
  }
  return unknown;
}
