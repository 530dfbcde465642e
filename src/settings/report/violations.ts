import type { Rule } from "../../schema/json-schema/rules.js";
import { fitsOnlyAsText } from "../../schema/typing/messages.js";
import { UNTYPED_HINT } from "../messages.js";
import { addAt } from "../place.js";
import { shownKey } from "../secrets/secrets.js";
import type { SettingNode, TypedSettings } from "../typed-settings.js";
import { hintFor, invalid, unknownName } from "./problems.js";
import { choiceHint, shownDemand } from "./reasons.js";

/** Reports what our own evaluator finds, which quotes no value. Gives the names that it refused. */
export function reportViolations(typedSettings: TypedSettings, root: Rule): Set<SettingNode> {
  const { errors, warnings } = typedSettings.settings;
  const unknown = new Set<SettingNode>();
  for (const violation of typedSettings.tree.violationsOf(root)) {
    const { node, about, wanted, isChoice, warningReason } = violation;
    if (about === "unknown") unknown.add(node);
    const part = about !== "value" && node.isSetting ? "name" : "value";
    addAt(warningReason ? warnings : errors, node.setting.place, part, () => {
      if (about === "unknown") return unknownName(typedSettings, node);
      const reason = shownDemand(typedSettings, node, violation);
      if (warningReason === "string")
        return fitsOnlyAsText(shownKey(typedSettings, node.path), reason);
      if (warningReason === "untyped")
        return { ...invalid(typedSettings, node, reason), hint: UNTYPED_HINT };
      const typeHint = wanted && !isChoice ? hintFor(node, wanted) : undefined;
      const hint = choiceHint(typedSettings, node, violation) ?? typeHint;
      return { ...invalid(typedSettings, node, reason), hint };
    });
  }
  return unknown;
}
