import { allowedBy, intersection, OPEN, union, type Allowed } from "../json-schema/allowed.js";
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
 * What a JSON Schema expects at one path: the rules that apply there, or that may. Under
 * `{ size: number } | { size: string }`, that of `size` has two rules, and each is `POSSIBLE`.
 */
export class Expectation {
  /** The certain, the possible, and those that an `if` only tests. The outermost come first. */
  readonly rules: Rule[];
  readonly certainRules: Rule[];
  readonly allowed: Allowed;
  /** Whether a rule that certainly applies limits the type. */
  readonly isTypeCertain: boolean;
  private readonly members = new Map<string | number, Expectation>();
  private knownNames: Set<string> | undefined;

  /** The expectation at the root. Without a rule, nothing is known anywhere. */
  static of(rule?: Rule): Expectation {
    const direct: Gathered = new Map(rule && [[rule, CERTAIN]]);
    return new Expectation(direct, gather(direct, UNSETTLED), new Map());
  }

  /**
   * @param direct the rules that the section above gives this path, as by its `properties`
   * @param gathered those, and all that they bring in by `$ref`, unions and conditions
   * @param shared the expectations of one schema, so that equal sets of rules are worked out once
   */
  private constructor(
    private readonly direct: Gathered,
    private readonly gathered: Gathered,
    private readonly shared: Map<string, Expectation>,
  ) {
    this.rules = [...gathered.keys()];
    this.certainRules = rulesThatAre(gathered, CERTAIN);
    // A rule that forbids the key is ignored if others give it a type, so that it is reported once.
    const demanding = rulesThatAre(direct, CERTAIN).filter(
      (rule) => rule !== NOTHING || direct.size === 1,
    );
    const certain = demanding.map(allowedBy).reduce(intersection, OPEN);
    this.isTypeCertain = !certain.isOpen;
    this.allowed = this.isTypeCertain ? certain : likelyTypes(direct);
  }

  /** What is left once a value has settled the unions and conditions that it can. */
  settledBy(chooser: BranchChooser): Expectation {
    const hasBranches = this.rules.some(
      ({ unions, conditions }) => unions.length + conditions.length > 0,
    );
    return hasBranches ? this.from(this.direct, chooser) : this;
  }

  /** The expectation of one of the rules on its own. */
  only(rule: Rule): Expectation {
    return this.from(new Map([[rule, CERTAIN]]), UNSETTLED);
  }

  /** The JSON types that are named here. */
  get types(): string[] {
    return this.allowed.namedTypes;
  }

  /** The members that are named here. */
  get names(): Set<string> {
    return (this.knownNames ??= new Set(this.rules.flatMap(namesIn)));
  }

  /** The members that are certainly required. */
  get required(): string[] {
    return this.keyword("required", CERTAIN).flatMap(listIn).map(String);
  }

  /** Whether a section here can only be a list. */
  get isList(): boolean {
    return this.allowed.takes("array") && !this.allowed.takes("object");
  }

  /** Whether a section would do here, as an object or as a list. */
  get takesSection(): boolean {
    return this.allowed.takes("object") || this.allowed.takes("array");
  }

  /** Whether an entry would do here, with other than a JSON object as its value. */
  get takesValue(): boolean {
    return this.allowed.isOpen || this.types.some((type) => type !== "object");
  }

  /** How many items have a rule of their own. */
  get tupleLength(): number {
    return this.rules.reduce((most, { tuple }) => Math.max(most, tuple?.length ?? 0), 0);
  }

  admits(scalar: unknown): boolean {
    return this.allowed.admits(scalar);
  }

  /** The values of a keyword such as `description`, the outermost first. */
  keyword(name: string, leastCertainty = POSSIBLE): unknown[] {
    const values = [];
    for (const [{ source }, certainty] of this.gathered) {
      if (certainty >= leastCertainty && name in source) values.push(source[name]);
    }
    return values;
  }

  /** Whether the schema has a use for a name here. Where it lists no members, that is unknown. */
  statusOf(name: string): "used" | "unused" | "unknown" {
    if (this.names.has(name)) return "used";
    if (this.isList) return "unknown";
    // A record, or a pattern, has a rule for a name without naming it.
    for (const [rule, certainty] of this.property(name).direct)
      if (rule !== NOTHING && certainty >= POSSIBLE) return "used";
    if (this.isItem(name)) return "unknown";
    if (this.certainRules.some(listsMembers)) return "unused";
    // One alternative that lists its members is not enough if another takes any name.
    const possible = rulesThatAre(this.gathered, POSSIBLE);
    return possible.some(listsMembers) && !possible.some(isFreeObject) ? "unused" : "unknown";
  }

  /** What is expected of a member of a section that may be an object or a list. */
  member(name: string): Expectation {
    if (!this.isItem(name)) return this.property(name);
    // A named item has no position in a tuple.
    return this.item(isNumber(name) ? Number(name) : Infinity);
  }

  property(name: string): Expectation {
    const find = (): Expectation =>
      this.ofMember((rule) => propertyRules(rule, name), "unevaluatedProperties");
    if (this.names.has(name)) return this.cached(name, find);
    // A record can have millions of names, and an editor sends a new one with each keystroke.
    if (this.rules.some(({ patternProperties }) => patternProperties)) return find();
    return this.cached(ANY_OTHER_NAME, find);
  }

  item(index: number): Expectation {
    const place = Math.min(index, this.tupleLength);
    return this.cached(place, () =>
      this.ofMember((rule) => itemRules(rule, place), "unevaluatedItems"),
    );
  }

  /** Where a list or an object would do, a number that the schema does not name stands for an item. */
  private isItem(name: string): boolean {
    return this.isList || (isNumber(name) && this.types.includes("array") && !this.names.has(name));
  }

  /** Collects what each rule here gives one member, which applies as surely as that rule does. */
  private ofMember(
    rulesOf: (rule: Rule) => Rule[],
    unevaluated: "unevaluatedProperties" | "unevaluatedItems",
  ): Expectation {
    const direct: Gathered = new Map();
    for (const [rule, certainty] of this.gathered) {
      for (const member of rulesOf(rule)) addRule(direct, member, certainty);
    }
    // The rule for what is unevaluated applies only if no other does.
    if (rulesThatAre(direct, CERTAIN).length === 0) {
      const atMost = direct.size > 0 ? POSSIBLE : CERTAIN;
      for (const [rule, certainty] of this.gathered) {
        const fallback = rule[unevaluated];
        if (fallback) addRule(direct, fallback, Math.min(certainty, atMost));
      }
    }
    return this.from(direct, UNSETTLED);
  }

  private cached(key: string | number, find: () => Expectation): Expectation {
    if (!this.members.has(key)) this.members.set(key, find());
    return this.members.get(key)!;
  }

  /** The one expectation that has these direct rules, and the branches that `chooser` leaves. */
  private from(direct: Gathered, chooser: BranchChooser): Expectation {
    const all = gather(direct, chooser);
    const key = `${idsOf(direct)}/${idsOf(all)}`;
    if (!this.shared.has(key)) this.shared.set(key, new Expectation(direct, all, this.shared));
    return this.shared.get(key)!;
  }
}

/** The key under which all unlisted names are cached. No item has this index. */
const ANY_OTHER_NAME = -1;

function idsOf(rules: Gathered): string {
  let key = "";
  for (const [{ id }, certainty] of rules) key += `${id}:${certainty},`;
  return key;
}

/** Where the certain rules leave the type open, the possible ones that limit it decide. */
function likelyTypes(direct: Gathered): Allowed {
  const possible = rulesThatAre(direct, POSSIBLE).map(allowedBy);
  const limits = possible.filter((allowed) => !allowed.isOpen && !allowed.isEmpty);
  if (limits.length > 0) return union(limits);
  // Anything is allowed, but the types that the rules name still guide a conversion.
  return union([OPEN, ...[...direct.keys()].map(allowedBy)]);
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
