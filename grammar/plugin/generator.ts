import type { ast } from "peggy";
import { characterSet, openingOf, refuse, type Expression } from "./analysis.js";
import { CharacterCode } from "./character-code.js";
import { sizeOf } from "./character-sets.js";
import { callOf, type Labels } from "./code-blocks.js";
import { Declarations, RUNTIME } from "./runtime.js";

/** The variables of one generated function. */
class Locals {
  private count = 0;

  fresh(): string {
    return `v${this.count++}`;
  }

  get declaration(): string {
    return this.count === 0
      ? ""
      : `let ${Array.from({ length: this.count }, (_, n) => `v${n}`).join(", ")};`;
  }
}

/** Where an expression's code stands. */
interface Site {
  /** The variable that takes the expression's value, last of all, if anyone wants it. */
  into?: string;
  labels: Labels;
  locals: Locals;
}

/** A guard that lets more characters through than this saves nothing. */
const WIDEST_GUARD = 64;

/**
 * Compiles each expression to one of JavaScript that tells whether it matched, and moves `peg$p` on.
 * After a failure, whoever goes on puts `peg$p` back. A rule leaves its value in `peg$value`.
 */
export class Generator {
  private readonly declarations = new Declarations();
  private readonly characters = new CharacterCode(this.declarations);
  private readonly functions = new Map<string, string>();

  /** `valued` gathers the rules whose value is wanted anywhere. Those then give it everywhere. */
  constructor(
    private readonly grammar: ast.Grammar,
    private readonly valued: Set<string>,
  ) {
    const initializer = [grammar.topLevelInitializer, grammar.initializer].flat().find(Boolean);
    if (initializer) refuse("an initializer", initializer);
  }

  module(startRules: string[]): string {
    const exports = startRules.map((name) => {
      const start = `(input, options) => peg$run(${this.ruleFunction(name, true)}, input, options)`;
      return `export { ${this.declarations.add(start)} as ${name} };`;
    });
    return [RUNTIME, this.declarations, ...this.functions.values(), ...exports].join("\n");
  }

  private readonly rule = (name: string): Expression =>
    this.grammar.rules.find((rule) => rule.name === name)!.expression;

  private ruleFunction(rule: string, isWantedHere: boolean): string {
    if (isWantedHere) this.valued.add(rule);
    const wanted = this.valued.has(rule);
    const name = `peg$${wanted ? "read" : "skip"}${rule}`;
    if (!this.functions.has(name)) {
      this.functions.set(name, "");
      const site = {
        into: wanted ? "peg$value" : undefined,
        labels: new Map(),
        locals: new Locals(),
      };
      const code = this.match(this.rule(rule), site);
      this.functions.set(name, `function ${name}() { ${site.locals.declaration} return ${code}; }`);
    }
    return name;
  }

  private match(node: Expression, site: Site): string {
    const { into, labels, locals } = site;
    const skip = (inner: Expression): string => this.match(inner, { labels, locals });
    /** `code`, and then the value is given. */
    const giving = (code: string, value: string): string =>
      into && into !== value ? `(${code} && (${into} = ${value}, true))` : code;
    /** Code that is written with a variable for the offset at which it starts. */
    const from = (write: (start: string) => string): string => {
      const start = locals.fresh();
      return `(${start} = peg$p, ${write(start)})`;
    };

    const set = characterSet(node, this.rule);
    if (set && (!into || node.type === "any" || node.type === "class")) {
      return giving(this.characters.step(set), "peg$input[peg$p - 1]");
    }
    switch (node.type) {
      case "literal": {
        const literal = JSON.stringify(node.value);
        return giving(node.value ? `peg$literal(${literal})` : "true", literal);
      }
      case "rule_ref":
        if (isOnlyCode(this.rule(node.name)))
          return this.match(this.rule(node.name), { ...site, labels: new Map() });
        return giving(`${this.ruleFunction(node.name, !!into)}()`, "peg$value");
      case "group":
      case "labeled":
      case "named":
        return this.match(node.expression, site);
      case "text":
        if (!into) return skip(node.expression);
        return from((start) => giving(skip(node.expression), `peg$input.slice(${start}, peg$p)`));
      case "sequence":
        return this.sequence(node.elements, site).code;
      case "action":
        return this.action(node, site);
      case "choice":
        return from((start) => {
          const next = locals.fresh();
          const guards = node.alternatives.map((one) => this.guard(one, next));
          const tries = node.alternatives.map((one, n) => {
            const code = this.match(one, site);
            return guards[n] + (n === 0 ? code : `(peg$p = ${start}, ${code})`);
          });
          return (guards.some(Boolean) ? `${next} = peg$next(), ` : "") + tries.join(" || ");
        });
      case "optional":
        return from(
          (start) =>
            `${this.guard(node.expression)}${this.match(node.expression, site)} || (peg$p = ${start}, ${giving("true", "null")})`,
        );
      case "simple_and":
      case "simple_not": {
        const test = `${node.type === "simple_not" ? "!" : ""}(${this.guard(node.expression)}${skip(node.expression)})`;
        return from((start) => giving(`${test} && (peg$p = ${start}, true)`, "undefined"));
      }
      case "semantic_and":
      case "semantic_not": {
        const call = callOf(node, labels, () => "peg$p", this.declarations);
        return giving(`${node.type === "semantic_and" ? "!!" : "!"}${call}`, "undefined");
      }
      case "zero_or_more":
        return giving(this.loop(node.expression, site, 0), "peg$value");
      case "one_or_more":
        return giving(this.loop(node.expression, site, 1), "peg$value");
      case "repeated": {
        const { min, max, delimiter } = node;
        const least = min ?? max;
        if (delimiter || least.type !== "constant" || max.type === "function") break;
        const most = max.type === "variable" ? labels.get(max.value) : max.value?.toString();
        return giving(this.loop(node.expression, site, least.value ?? 0, most), "peg$value");
      }
    }
    return refuse(`this ${node.type}`, node);
  }

  /** Rules `node` out by a single look at the next character, where that saves a call. */
  private guard(node: Expression, next?: string): string {
    if (node.type === "group") return this.guard(node.expression, next);
    const { set, empty } = openingOf(node, this.rule);
    const first = node.type === "sequence" ? node.elements[0]! : node;
    const isCall = first.type === "rule_ref" && !characterSet(first, this.rule);
    return empty || !isCall || sizeOf(set) > WIDEST_GUARD
      ? ""
      : `${this.characters.test(set, next)} && `;
  }

  private action(node: ast.Action, { into, labels, locals }: Site): string {
    const { expression } = node;
    const elements = expression.type === "sequence" ? expression.elements : [expression];
    const body = this.sequence(elements, { labels, locals });
    let start: string | undefined;
    const startOf = (): string => (body.code === "(true)" ? "peg$p" : (start ??= locals.fresh()));
    const call = callOf(node, body.labels, startOf, this.declarations);
    return `(${start ? `${start} = peg$p, ` : ""}${body.code} && (${into ? `${into} = ` : ""}${call}, true))`;
  }

  /** The value of a sequence is what it plucks with `@`, or else that of every element. */
  private sequence(
    elements: Expression[],
    { into, labels: outer, locals }: Site,
  ): { code: string; labels: Labels } {
    const labels = new Map(outer);
    const isPlucked = (element: Expression): boolean =>
      element.type === "labeled" && !!element.pick;
    const plucks = elements.filter(isPlucked).length;
    const values: string[] = [];
    const steps = elements.map((element) => {
      const label = element.type === "labeled" ? element.label : null;
      if (label?.startsWith("peg$")) refuse(`the label ${label}`, element);
      const isInValue = !!into && (plucks === 0 || isPlucked(element));
      // The last element's value can go straight to where it is wanted.
      const isAll = isInValue && plucks === 1 && label === null && element === elements.at(-1);
      const variable = isAll ? into : label !== null || isInValue ? locals.fresh() : undefined;
      const code = this.match(element, { into: variable, labels, locals });
      if (label !== null) labels.set(label, variable!);
      if (isInValue) values.push(variable!);
      return code;
    });
    if (into && values[0] !== into)
      steps.push(`(${into} = ${plucks === 1 ? values[0] : `[${values.join(", ")}]`}, true)`);
    return { code: `(${steps.join(" && ")})`, labels };
  }

  /** A loop is no expression, so it is a function of its own. It leaves its items in `peg$value`. */
  private loop(node: Expression, { into, labels: outer }: Site, min: number, max?: string): string {
    const set = !into && max === undefined ? characterSet(node, this.rule) : undefined;
    if (set)
      return min > 0
        ? `${this.characters.run(set)} >= ${min}`
        : `(${this.characters.run(set)}, true)`;

    const locals = new Locals();
    const labels = new Map(Array.from(outer.keys(), (label, n) => [label, `label${n}_`]));
    const item = this.match(node, { into: into && "peg$value", labels, locals });
    const passed = [...labels].filter(([, name]) => item.includes(name));
    const parameters = [...passed.map(([, name]) => name), ...(max ? ["max"] : [])];
    const given = [...passed.map(([label]) => outer.get(label)), ...(max ? [max] : [])];
    const counts = min > 0 || !!max;
    const loop = this.declarations.add(`(${parameters.join(", ")}) => {
      ${locals.declaration} let last ${counts ? ", count = 0" : ""} ${into ? ", items = []" : ""};
      while (last = peg$p, ${max ? "!(count >= max) && " : ""}${item}) {
        ${counts ? "count++;" : ""} ${into ? "items.push(peg$value);" : ""}
      }
      peg$p = last; ${into ? "peg$value = items;" : ""}
      return ${min > 0 ? `count >= ${min}` : "true"};
    }`);
    return `${loop}(${given.join(", ")})`;
  }
}

/** A rule that matches nothing and only runs code is not worth a call. */
function isOnlyCode(node: Expression): boolean {
  return (
    node.type === "action" && node.expression.type === "literal" && node.expression.value === ""
  );
}
