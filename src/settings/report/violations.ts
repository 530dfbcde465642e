import { fitsOnlyAsText } from "../../schema/typing/messages.js";
import { UNTYPED_HINT } from "../messages.js";
import { isText } from "../../schema/typing/given.js";
import type { RawNode } from "../../schema/typing/raw-node.js";
import type { Violation } from "../../schema/json-schema/verdict.js";
import { quote } from "../../core/text/quote.js";
import { addAt } from "../place.js";
import { shownKey } from "../secrets/shown-key.js";
import { isSetting, settingOf, type TypedSettings } from "../typed-settings.js";
import { nearestName } from "./suggestions.js";
import { hintFor, invalid, unknownName } from "./problems.js";

/** Reports what our own reading of a JSON Schema found, which quotes no value. */
export function reportViolations(
  typedSettings: TypedSettings,
  violations: Iterable<Violation>,
): Set<RawNode> {
  const { errors, warnings } = typedSettings.settings;
  const said = new Map<RawNode, Set<string>>();
  const unknown = new Set<RawNode>();
  for (const { raw, about, message, wanted, isChoice, warningReason } of violations) {
    // Two parts of a schema may make the same demand.
    if (said.get(raw)?.has(message)) continue;
    said.set(raw, (said.get(raw) ?? new Set()).add(message));
    if (about === "unknown") unknown.add(raw);
    const part = about !== "value" && isSetting(raw) ? "name" : "value";
    addAt(warningReason ? warnings : errors, settingOf(raw).place, part, () => {
      if (about === "unknown") return unknownName(typedSettings, raw);
      if (warningReason === "string")
        return fitsOnlyAsText(shownKey(typedSettings, raw.path), message);
      if (warningReason === "untyped")
        return { ...invalid(typedSettings, raw, message), hint: UNTYPED_HINT };
      const hint = isChoice ? nearestChoice(raw) : wanted && hintFor(raw, wanted);
      return { ...invalid(typedSettings, raw, message), hint };
    });
  }
  return unknown;
}

function nearestChoice({ given, unsettled }: RawNode): string | undefined {
  const choices = Array.from(unsettled.allowed.values, String);
  const meant =
    isText(given) && !choices.includes(given.value) && nearestName(given.value, choices);
  return meant ? `did you mean ${quote(meant)}?` : undefined;
}
