import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.js";
import {
  conversionHint,
  invalidValue,
  missingKey,
  unknownKey,
} from "../../diagnostics/messages/settings.js";
import type { Expectation } from "../../schema/expectation.js";
import type { Issue } from "../../schema/issues.js";
import { narrow } from "../../schema/narrow.js";
import { redact } from "../../schema/redact.js";
import { nearest } from "../../text/nearest.js";
import type { Contract } from "../contract.js";
import { itemPosition } from "./item-position.js";
import { blame } from "../place.js";
import { isSection, type Members, type Setting, type Settings } from "../settings.js";
import { suggestionFor } from "./suggestions.js";
import { suspectsIn } from "../suspects.js";
import type { TypedSettings } from "../typed.js";

/** How far an issue's path leads in the settings. */
interface Target {
  setting: Setting;
  expected: Expectation;
  /** The titles and key that lead to `setting`. An item of a list has its name here. */
  parts: string[];
  /** The steps of the path that go on from there. */
  rest: string[];
}

/** Turns a schema's issues into errors, each at the place that supplied what it is about. */
export class IssueReporter {
  /** The settings that the schema itself refused as unknown. */
  readonly unknown = new Set<Setting>();
  private readonly suspects: ReturnType<typeof suspectsIn>;

  constructor(
    private readonly settings: Settings,
    private readonly contract: Contract,
    private readonly typed: TypedSettings | undefined,
  ) {
    this.suspects = suspectsIn(settings, contract);
  }

  report(issue: Issue): void {
    const target = this.locate(issue.path);
    const { setting, parts, rest } = target;
    const isUnknown = issue.about === "unknown" && rest.length === 0 && parts.length > 0;
    if (isUnknown) this.unknown.add(setting);
    this.settings.errors.add(setting.place, () => {
      if (isUnknown) return this.unknownName(target);
      if (rest.length > 0 && isSection(setting)) return this.missing(issue, target, setting.value);
      return this.invalid(issue, target);
    });
  }

  private locate(path: string[]): Target {
    let setting: Setting = this.settings.root;
    let { expected } = this.contract;
    const parts: string[] = [];
    for (const step of path) {
      if (!isSection(setting)) break;
      expected = narrow(expected, setting.value);
      const name: string = this.typed?.listedSections.get(setting)?.[Number(step)] ?? step;
      const member: Setting | undefined = setting.value.get(name);
      if (!member) break;
      parts.push(name);
      setting = member;
      expected = expected.member(step);
    }
    return { setting, expected, parts, rest: path.slice(parts.length) };
  }

  private unknownName({ setting: { place }, parts }: Target): Diagnostic {
    const { settings, contract } = this;
    const suggestion = suggestionFor(parts, place, settings, contract.expected);
    return blame(unknownKey(settings.flatKey(parts), suggestion), place, "name");
  }

  private missing(issue: Issue, target: Target, members: Members): Diagnostic {
    const { settings } = this;
    const { setting, expected, parts, rest } = target;
    const unexpected = [...members.keys()].filter((name) => !expected.names.has(name));
    const similar = nearest(rest[0]!, unexpected);
    const wanted = [...parts, ...rest];
    const problem = missingKey(
      settings.flatKey(wanted),
      redact(issue.message, this.suspects(issue)),
      {
        nearMiss: similar && settings.flatKey([...parts, similar]),
        variables: settings.variables?.namesFor([...wanted, ...firstKeyOf(expected, rest)]) ?? [],
      },
    );
    const other = similar && { message: "a similar name", place: members.get(similar)!.place };
    return blame(problem, setting.place, "value", other || undefined);
  }

  private invalid(issue: Issue, target: Target): Diagnostic {
    const { setting, parts, rest } = target;
    const { place } = setting;
    const flatKey = parts.length > 0 ? this.settings.flatKey(parts) : undefined;
    const index = rest.length > 0 && this.typed?.splitValues.has(setting) ? Number(rest[0]) : NaN;
    const reason = redact(issue.message, this.suspects(issue, target));
    const problem: Problem = {
      ...invalidValue(flatKey, reason, Number.isInteger(index) ? index + 1 : undefined),
      hint: this.hintFor(issue, target),
    };
    const isName = issue.about !== "value" && rest.length === 0;
    const diagnostic = blame(problem, place, isName ? "name" : "value");
    const position = itemPosition(place, index);
    return position ? { ...diagnostic, position } : diagnostic;
  }

  private hintFor(issue: Issue, { setting, expected, rest }: Target): string | undefined {
    const { coerces } = this.contract;
    if (!issue.wantsConversion || (isSection(setting) && !expected.allows("array")))
      return undefined;
    if (!coerces) return rest.length === 0 ? conversionHint() : undefined;
    if (isSection(setting)) return undefined;
    return conversionHint((rest.length > 0 ? expected.item(Number(rest[0])) : expected).types);
  }
}

/** A variable cannot set a section, so this goes on from a missing one to a key that it needs. */
function firstKeyOf(section: Expectation, steps: string[]): string[] {
  let expected = steps.reduce((outer, step) => outer.member(step), section);
  const path: string[] = [];
  while (!expected.takesValue && path.length < 8) {
    const [name] = [...expected.required, ...expected.names];
    if (name === undefined) break;
    path.push(name);
    expected = expected.member(name);
  }
  return path;
}
