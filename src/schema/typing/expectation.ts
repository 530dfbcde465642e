import {
  admits,
  allowedBy,
  allows,
  intersection,
  isEmpty,
  namedTypes,
  OPEN,
  union,
  type Allowed,
} from "../json-schema/allowed.js";
import {
  addRule,
  CERTAIN,
  gather,
  POSSIBLE,
  rulesThatAre,
  UNSETTLED,
  type BranchChooser,
  type Gathered,
} from "../json-schema/gather.js";
import { listIn } from "../json-schema/json-schema.js";
import { itemRules, NOTHING, propertyRules, type Rule } from "../json-schema/rules.js";
import { isNumber } from "./given.js";

/**
 * What a schema says of a name in a section: it is `named` in `properties`, has an `additional` rule
 * as in a record, or is `unused`. If the schema lists no members, that is `unknown`.
 */
export type NameStatus = "named" | "additional" | "unused" | "unknown";

/**
 * What a JSON Schema expects at one path: the rules that apply there, or that may. Under
 * `{ size: number } | { size: string }`, that of `size` has two rules, and each is `POSSIBLE`.
 */
export class Expectation {
  readonly allowed: Allowed;
  /** Whether a rule that certainly applies limits the type. */
  readonly isTypeCertain: boolean;
  private readonly members = new Map<string | number, Expectation>();
  private knownNames: Set<string> | undefined;

  /** The expectation at the root. Without a rule, nothing is known anywhere. */
  static of(rule?: Rule): Expectation {
    const roots: Gathered = new Map(rule && [[rule, CERTAIN]]);
    return new Expectation(roots, gather(roots, UNSETTLED), new Map());
  }

  /**
   * @param roots the rules that the section above gives this path
   * @param rules those, and all that they bring in
   * @param shared the expectations of one schema, so that equal sets of rules are worked out once
   */
  private constructor(
    private readonly roots: Gathered,
    readonly rules: Gathered,
    private readonly shared: Map<string, Expectation>,
  ) {
    // A key that one rule forbids still gets its type from the others, so that it is one error.
    const demanding = rulesThatAre(roots, CERTAIN).filter(
      (rule) => rule !== NOTHING || roots.size === 1,
    );
    const certain = demanding.map(allowedBy).reduce(intersection, OPEN);
    this.isTypeCertain = !certain.isOpen;
    this.allowed = certain.isOpen ? likelyTypes(roots) : certain;
  }

  /** What is left once a value has settled the unions and conditions that it can. */
  settledBy(chooser: BranchChooser): Expectation {
    for (const { unions, conditions } of this.rules.keys()) {
      if (unions.length + conditions.length > 0) return this.from(this.roots, chooser);
    }
    return this;
  }

  /** The expectation of one of the rules on its own. */
  only(rule: Rule): Expectation {
    return this.from(new Map([[rule, CERTAIN]]), UNSETTLED);
  }

  get certainRules(): Rule[] {
    return rulesThatAre(this.rules, CERTAIN);
  }

  /** The JSON types that are named here. */
  get types(): string[] {
    return namedTypes(this.allowed);
  }

  /** The members that are named here. */
  get names(): Set<string> {
    return (this.knownNames ??= new Set([...this.rules.keys()].flatMap(namesIn)));
  }

  /** The members that are certainly required. */
  get required(): string[] {
    return this.keyword("required", CERTAIN).flatMap(listIn).map(String);
  }

  /** Whether a section here can only be a list. */
  get isList(): boolean {
    return this.allows("array") && !this.allows("object");
  }

  /** Whether a section would do here, as an object or as a list. */
  get takesSection(): boolean {
    return this.allows("object") || this.allows("array");
  }

  /** Whether an entry would do here, with other than a JSON object as its value. */
  get takesValue(): boolean {
    return this.allowed.isOpen || this.types.some((type) => type !== "object");
  }

  /** How many items have a rule of their own. */
  get tupleLength(): number {
    let length = 0;
    for (const { tuple } of this.rules.keys()) length = Math.max(length, tuple?.length ?? 0);
    return length;
  }

  allows(type: "array" | "object"): boolean {
    return allows(this.allowed, type);
  }

  admits(scalar: unknown): boolean {
    return admits(this.allowed, scalar);
  }

  /** The values of a keyword such as `description`, the outermost first. */
  keyword(name: string, leastCertainty = POSSIBLE): unknown[] {
    const values = [];
    for (const [{ source }, certainty] of this.rules) {
      if (certainty >= leastCertainty && name in source) values.push(source[name]);
    }
    return values;
  }

  statusOf(name: string): NameStatus {
    if (this.names.has(name)) return "named";
    if (this.isList) return "unknown";
    const own = [...this.property(name).roots];
    if (own.some(([rule, certainty]) => rule !== NOTHING && certainty >= POSSIBLE))
      return "additional";
    if (isNumber(name) && this.types.includes("array")) return "unknown";
    if (this.certainRules.some(listsMembers)) return "unused";
    // One alternative that lists its members is not enough if another takes any name.
    const possible = rulesThatAre(this.rules, POSSIBLE);
    return possible.some(listsMembers) && !possible.some(isFreeObject) ? "unused" : "unknown";
  }

  /** What is expected of a member of a section that may be an object or a list. */
  member(name: string): Expectation {
    const isItem =
      this.isList || (isNumber(name) && this.types.includes("array") && !this.names.has(name));
    return isItem ? this.item(isNumber(name) ? Number(name) : Infinity) : this.property(name);
  }

  property(name: string): Expectation {
    const find = (): Expectation =>
      this.ofMember((rule) => propertyRules(rule, name), "unevaluatedProperties");
    if (this.names.has(name)) return this.cached(name, find);
    // A record can have millions of names, and an editor sends a new one with each keystroke.
    for (const rule of this.rules.keys()) if (rule.patternProperties) return find();
    return this.cached(ANY_OTHER_NAME, find);
  }

  item(index: number): Expectation {
    const place = Math.min(index, this.tupleLength);
    return this.cached(place, () =>
      this.ofMember((rule) => itemRules(rule, place), "unevaluatedItems"),
    );
  }

  /** Collects what each rule here gives one member, which applies as surely as that rule does. */
  private ofMember(
    rulesOf: (rule: Rule) => Rule[],
    unevaluated: "unevaluatedProperties" | "unevaluatedItems",
  ): Expectation {
    const roots: Gathered = new Map();
    for (const [rule, certainty] of this.rules) {
      for (const member of rulesOf(rule)) addRule(roots, member, certainty);
    }
    // The rule for what is unevaluated applies only if no other does.
    if (rulesThatAre(roots, CERTAIN).length === 0) {
      const atMost = roots.size > 0 ? POSSIBLE : CERTAIN;
      for (const [rule, certainty] of this.rules) {
        const fallback = rule[unevaluated];
        if (fallback) addRule(roots, fallback, Math.min(certainty, atMost));
      }
    }
    return this.from(roots, UNSETTLED);
  }

  private cached(key: string | number, find: () => Expectation): Expectation {
    if (!this.members.has(key)) this.members.set(key, find());
    return this.members.get(key)!;
  }

  /** The one expectation that has these roots, and the branches that `chooser` leaves. */
  private from(roots: Gathered, chooser: BranchChooser): Expectation {
    const rules = gather(roots, chooser);
    const key = `${idsOf(roots)}/${idsOf(rules)}`;
    if (!this.shared.has(key)) this.shared.set(key, new Expectation(roots, rules, this.shared));
    return this.shared.get(key)!;
  }
}

/** Items are remembered by their index, so no index is this. */
const ANY_OTHER_NAME = -1;

function idsOf(rules: Gathered): string {
  let key = "";
  for (const [{ id }, certainty] of rules) key += `${id}:${certainty},`;
  return key;
}

/** Where the certain rules leave the type open, the possible ones that limit it decide. */
function likelyTypes(roots: Gathered): Allowed {
  const possible = rulesThatAre(roots, POSSIBLE).map(allowedBy);
  const limits = possible.filter((allowed) => !allowed.isOpen && !isEmpty(allowed));
  return union(limits.length > 0 ? limits : [OPEN, ...[...roots.keys()].map(allowedBy)]);
}

function namesIn({ properties, propertyNames, source }: Rule): string[] {
  const choices = propertyNames ? allowedBy(propertyNames).values : [];
  return [...(properties?.keys() ?? []), ...listIn(source.required), ...choices].map(String);
}

function listsMembers(rule: Rule): boolean {
  const { properties, patternProperties, additionalProperties, unevaluatedProperties } = rule;
  return !!(properties ?? patternProperties ?? additionalProperties ?? unevaluatedProperties);
}

/** Such as `{ type: "object" }`, which has a use for any name. */
function isFreeObject(rule: Rule): boolean {
  const hasParts = rule.all.length + rule.unions.length > 0;
  return !!rule.types?.includes("object") && !listsMembers(rule) && !hasParts;
}
