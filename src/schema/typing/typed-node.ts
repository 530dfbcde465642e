import { OPEN } from "../json-schema/allowed.js";
import type { Rule } from "../json-schema/rules.js";
import { chooserFor, verdictOn } from "./evaluate.js";
import type { Expectation } from "./expectation.js";
import { isSection, type Given } from "./given.js";
import type { Instance, RawNode } from "./raw-node.js";
import type { Violation } from "./verdict.js";

export interface ViolationAt<Setting extends Given> extends Omit<Violation, "raw"> {
  node: TypedNode<Setting>;
}

/** A text, a section or a part of a text, with what is expected of it and the value that it then has. */
export class TypedNode<Setting extends Given = Given> {
  /** The setting that it is, or whose text it is an item or a JSON member of. */
  readonly setting: Setting;
  readonly given: Given;
  readonly name: string;
  /** Its place in a list, or -1. */
  readonly index: number;
  /** The JSON type that it is read as. */
  readonly type: string;
  /** What is expected of it, with no union or condition above it settled. */
  readonly expectedBeforeUnions: Expectation;
  value: unknown;
  /** Those of an object or a list, by the names that they were given. */
  members?: Map<string, TypedNode<Setting>>;
  /** Why the walk itself was not sure of `value`. */
  ambiguity?: "unfitJson" | "preprocess";

  /** `expected` lacks the branches that the members of an object or a list rule out. */
  constructor(
    private readonly instance: Instance,
    readonly expected: Expectation,
    readonly parent?: TypedNode<Setting>,
  ) {
    const { raw, type, scalar } = instance;
    this.setting = parent && !isSection(parent.given) ? parent.setting : (raw.given as Setting);
    this.given = raw.given;
    this.name = raw.name;
    this.index = raw.index;
    this.type = type;
    this.expectedBeforeUnions = raw.expectedBeforeUnions;
    this.value = scalar;
  }

  /** Whether it is all of its setting, and not a part of a text. */
  get isSetting(): boolean {
    return this.given === this.setting;
  }

  /** The names that lead to it from the root. */
  get path(): string[] {
    const path = this.parent?.path;
    path?.push(this.name);
    return path ?? [];
  }

  /** Its name in its parent's value. An item of a list has its index there, whatever it was called. */
  get keyInValue(): string {
    return this.index < 0 ? this.name : String(this.index);
  }

  /** Takes back its conversion, so that the schema gets the text. */
  keepText(text: string): void {
    this.value = text;
    this.members = undefined;
    Reflect.set(this.parent!.value as object, this.keyInValue, text);
  }

  /** What is expected of it, with the alternatives that its value does not fit left out. */
  settled(): Expectation {
    return this.members ? this.expected : this.expected.settledBy(chooserFor(this.instance));
  }

  /** What a rule has against it, and against all within it. */
  *violationsOf(rule: Rule): Generator<ViolationAt<Setting>> {
    const said = new Map<RawNode, Set<string>>();
    for (const { raw, ...violation } of verdictOn(this.instance, rule).violations ?? []) {
      // Two parts of a schema may make the same demand.
      if (said.get(raw)?.has(violation.message)) continue;
      said.set(raw, (said.get(raw) ?? new Set()).add(violation.message));
      const node = this.nodeOf(raw);
      // The walk supplies an absent section, which the evaluator does not see.
      const isSupplied = violation.lacks && Object.hasOwn(node.value ?? {}, violation.lacks);
      if (!isSupplied) yield { ...violation, node };
    }
  }

  /** A rule may have split a text that the walk left whole, and then its items are in no `members`. */
  private nodeOf(raw: RawNode): TypedNode<Setting> {
    if (raw === this.instance.raw) return this;
    const parent = this.nodeOf(raw.parent!);
    const member = parent.members?.get(raw.name);
    if (member?.instance.raw === raw) return member;
    return new TypedNode(raw.as(OPEN), raw.expectedBeforeUnions, parent);
  }
}
