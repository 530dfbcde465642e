import { kindOf } from "../source/arguments.js";
import {
  Branches,
  itemSchemas,
  memberSchemas,
  namesOf,
  typesOf,
  valuesOf,
  type Branch,
} from "./branches.js";
import { listIn, type JsonSchema } from "./json-schema.js";

/** What a schema says of a name in a section. It is `unknown` if the schema lists no members. */
export type Standing = "named" | "additional" | "unused" | "unknown";

/** A branch, with its limits worked out. `undefined` stands for no limit. */
interface Form {
  branch: Branch;
  types: string[] | undefined;
  values: unknown[] | undefined;
}

const MEMBER_KEYWORDS = ["properties", "patternProperties", "additionalProperties"];

/** What a JSON Schema expects at one path. */
export class Expectation {
  /** The JSON types that are named here. */
  readonly types: string[];
  private readonly forms: Form[];
  private readonly members = new Map<string, Expectation>();
  private knownNames: Set<string> | undefined;
  private separated: Expectation[] | undefined;

  /** The expectation at the root. Without a schema, nothing is known anywhere. */
  static of(schema?: JsonSchema): Expectation {
    const unfolder = new Branches(schema ?? {});
    return new Expectation(schema ? unfolder.ofAll([schema]) : [], unfolder);
  }

  private constructor(
    branches: Branch[],
    private readonly unfolder: Branches,
  ) {
    this.forms = (branches.length > 0 ? branches : [[]]).map((branch) => {
      const values = valuesOf(branch);
      return { branch, values, types: typesOf(branch) ?? values?.map(kindOf) };
    });
    this.types = [...new Set(this.forms.flatMap(({ types }) => types ?? []))];
  }

  /** The values of every `const` and `enum`. */
  get values(): unknown[] {
    return [...new Set(this.forms.flatMap(({ values }) => values ?? []))];
  }

  /** The members that are named here. */
  get names(): Set<string> {
    return (this.knownNames ??= new Set(this.branchesOf("object").flatMap(namesOf)));
  }

  /** The members that every branch requires. */
  get required(): string[] {
    const [first = [], ...others] = this.branchesOf("object").map((branch) =>
      branch.flatMap(({ required }) => listIn(required).map(String)),
    );
    return first.filter((name) => others.every((names) => names.includes(name)));
  }

  /** Whether a section here can only be a list. */
  get isList(): boolean {
    return this.allows("array") && !this.allows("object");
  }

  /** Whether a section would do here, as an object or as a list. */
  get takesSection(): boolean {
    return this.allows("object") || this.allows("array");
  }

  /** Whether an entry would do here. */
  get takesValue(): boolean {
    return this.forms.some(({ types }) => !types || types.some((type) => type !== "object"));
  }

  /** Each alternative of a union on its own. */
  get alternatives(): Expectation[] {
    if (this.forms.length === 1) return [this];
    return (this.separated ??= this.forms.map(({ branch }) => this.with([branch])));
  }

  /** The union of some of the `alternatives`. */
  only(alternatives: Expectation[]): Expectation {
    if (alternatives.length === 1) return alternatives[0]!;
    return this.with(alternatives.flatMap(({ forms }) => forms.map(({ branch }) => branch)));
  }

  /** The values of a keyword such as `description`, the outermost first. */
  keyword(name: string): unknown[] {
    const schemas = this.forms.flatMap(({ branch }) => branch);
    return schemas.filter((schema) => name in schema).map((schema) => schema[name]);
  }

  allows(type: string): boolean {
    return this.forms.some(({ types }) => !types || types.includes(type));
  }

  /** Whether a scalar has a type that is allowed, and is in the `enum` if there is one. */
  admits(value: unknown): boolean {
    const kind = kindOf(value);
    const fits = (type: string): boolean =>
      type === kind || (type === "integer" && Number.isInteger(value));
    return this.forms.some(
      ({ types, values }) => (types?.some(fits) ?? true) && (values?.includes(value) ?? true),
    );
  }

  standing(name: string): Standing {
    if (this.names.has(name)) return "named";
    const branches = this.branchesOf("object");
    if (branches.some((branch) => memberSchemas(branch, name).length > 0)) return "additional";
    const listsMembers = (branch: Branch): boolean =>
      branch.some((schema) => MEMBER_KEYWORDS.some((keyword) => keyword in schema));
    return !this.types.includes("array") && branches.length > 0 && branches.every(listsMembers)
      ? "unused"
      : "unknown";
  }

  /** What is expected of a member of this section. A list's members are its items. */
  member(name: string): Expectation {
    if (this.isList) return this.item(/^\d+$/.test(name) ? Number(name) : Infinity);
    const isPlain = !this.names.has(name) && this.keyword("patternProperties").length === 0;
    return this.remember(isPlain ? "other" : `member ${name}`, () =>
      this.branchesOf("object").flatMap((branch) => {
        const schemas = memberSchemas(branch, name);
        return schemas.length > 0 ? this.unfolder.ofAll(schemas) : [];
      }),
    );
  }

  item(index: number): Expectation {
    const tuples = [...this.keyword("prefixItems"), ...this.keyword("items")];
    const place = Math.min(index, Math.max(0, ...tuples.map((tuple) => listIn(tuple).length)));
    return this.remember(`item ${place}`, () =>
      this.branchesOf("array").flatMap((branch) => this.unfolder.ofAll(itemSchemas(branch, place))),
    );
  }

  private remember(key: string, branches: () => Branch[]): Expectation {
    let member = this.members.get(key);
    if (!member) this.members.set(key, (member = this.with(branches())));
    return member;
  }

  private branchesOf(type: string): Branch[] {
    return this.forms.filter(({ types }) => types?.includes(type) ?? true).map((f) => f.branch);
  }

  private with(branches: Branch[]): Expectation {
    return new Expectation(branches, this.unfolder);
  }
}
