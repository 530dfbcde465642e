import type { ast } from "peggy";
import { CharacterCode } from "./character-code.js";
import { characterSet, firstSet, type Expression } from "./character-sets.js";

/** Where an expression's code stands. */
interface Site {
  /** The statement to run when the expression does not match. Whoever catches it restores `p`. */
  fail: string;
  /** The variable that takes the expression's value, if anyone wants it. */
  into?: string;
  /** The labels that code blocks can see. */
  labels: string[];
}

/**
 * Compiles each rule to a function that takes the offset `p` and returns the offset after its
 * match, or -1. A rule whose value is wanted leaves it in `result`.
 */
export class Generator {
  private readonly characters = new CharacterCode();
  private readonly functions = new Map<string, string>();
  private names = 0;

  constructor(private readonly grammar: ast.Grammar) {}

  module(startRules: string[]): string {
    const exports = startRules.map((name) => {
      // A sequence that plucks nothing is run for what it tells the listener, and returns nothing.
      const rule = this.rule(name);
      const wanted = rule.type !== "sequence" || rule.elements.some(isPlucked);
      return `export function ${name}(input, options) {
        const end = ${this.ruleFunction(name, wanted)}(input, 0, options);
        const value = ${wanted ? "result" : "undefined"};
        result = undefined;
        if (end !== input.length) throw new Error("The rule ${name} must accept every text");
        return value;
      }`;
    });
    return [
      "let result;",
      this.characters.declarations(),
      ...this.functions.values(),
      ...exports,
    ].join("\n");
  }

  private readonly rule = (name: string): Expression =>
    this.grammar.rules.find((rule) => rule.name === name)!.expression;

  private ruleFunction(rule: string, wanted: boolean): string {
    const name = `${wanted ? "read" : "skip"}${rule}`;
    if (!this.functions.has(name)) {
      this.functions.set(name, "");
      const into = wanted ? "result" : undefined;
      const body = this.match(this.rule(rule), { fail: "return -1;", into, labels: [] });
      this.functions.set(name, `function ${name}(input, p, options) {\n${body}\nreturn p;\n}`);
    }
    return name;
  }

  private match(node: Expression, site: Site): string {
    const { fail, into } = site;
    const set = characterSet(node, this.rule);
    if (set && !into) return `if (${this.characters.test(set)}) p++; else ${fail}`;

    const [start, block] = [`start${this.names}`, `block${this.names++}`];
    const give = (value: string): string => (into ? `${into} = ${value};` : "");
    const inner = (expression: Expression, changes: Partial<Site> = {}): string =>
      this.match(expression, { ...site, into: undefined, ...changes });

    switch (node.type) {
      case "literal":
        return (
          node.value
            .split("")
            .map((value) => inner({ ...node, value }))
            .join("\n") + give(JSON.stringify(node.value))
        );
      case "rule_ref":
        return `if ((p = ${this.ruleFunction(node.name, !!into)}(input, p, options)) < 0) ${fail}
          ${give("result")}`;
      case "group":
        return `{ ${this.match(node.expression, site)} }`;
      case "text":
        return `const ${start} = p; ${inner(node.expression)} ${give(`input.slice(${start}, p)`)}`;
      case "sequence":
        return `{ ${this.sequence(node.elements, { ...site, labels: [...site.labels] })} }`;
      case "action": {
        const { expression } = node;
        const labels = [...site.labels];
        const elements = expression.type === "sequence" ? expression.elements : [expression];
        const body = this.sequence(elements, { fail, labels });
        const call = this.codeBlock(node.code, labels, start);
        return `{ const ${start} = p; ${body} ${give(call) || `${call};`} }`;
      }
      case "choice": {
        const alternatives = node.alternatives.map((alternative) => {
          const code = inner(alternative, { fail: `break ${block}_next;`, into });
          return `${block}_next: { ${code} break ${block}; } p = ${start};`;
        });
        return `${block}: { const ${start} = p; ${alternatives.join("\n")} ${fail} }`;
      }
      case "optional":
        return `${block}: { const ${start} = p;
          ${block}_absent: {
            ${inner(node.expression, { fail: `break ${block}_absent;`, into })} break ${block};
          }
          p = ${start}; ${give("null")} }`;
      case "simple_and":
        return `const ${start} = p; ${inner(node.expression)} p = ${start};`;
      case "simple_not":
        return `${this.ifPossible(node.expression)} { const ${start} = p;
          ${block}: { ${inner(node.expression, { fail: `break ${block};` })} ${fail} }
          p = ${start}; }`;
      case "semantic_and":
        return `if (!${this.codeBlock(node.code, site.labels, "p")}) ${fail}`;
      case "zero_or_more":
        return this.loop(node.expression, site, 0);
      case "one_or_more":
        return this.loop(node.expression, site, 1);
      case "repeated":
        if (node.delimiter || node.min?.type !== "constant" || node.max.type === "function") break;
        return this.loop(node.expression, site, node.min.value, node.max.value);
    }
    const { line } = node.location.start;
    throw new Error(`The plugin cannot compile the ${node.type} on line ${line} of the grammar`);
  }

  /** A guard that rules `node` out by a single look at the next character. */
  private ifPossible(node: Expression): string {
    const { sets, empty } = firstSet(node, this.rule);
    if (empty || characterSet(node, this.rule)) return "";
    return `if (${this.characters.test((code) => sets.some((set) => set(code)))})`;
  }

  /** Adds the sequence's labels to `site.labels`. Its value is the element plucked with `@`. */
  private sequence(elements: Expression[], site: Site): string {
    const plucked = elements.filter(isPlucked);
    if (site.into && plucked.length !== 1) throw new Error("Pluck one value from a sequence");
    return elements
      .map((element) => {
        if (element.type !== "labeled") return this.match(element, { ...site, into: undefined });
        if (element.label === null) return this.match(element.expression, site);
        const code = this.match(element.expression, { ...site, into: element.label });
        site.labels.push(element.label);
        const pluck = element.pick && site.into ? `${site.into} = ${element.label};` : "";
        return `let ${element.label}; ${code} ${pluck}`;
      })
      .join("\n");
  }

  private loop(node: Expression, site: Site, min: number, max?: number | string | null): string {
    const id = this.names++;
    const [loop, count, last, item] = [`loop${id}`, `count${id}`, `last${id}`, `item${id}`];
    const { into } = site;
    const set = !into && max == null ? characterSet(node, this.rule) : undefined;
    const run = set && this.characters.longRun(set);
    if (run)
      return `const ${last} = p; ${run} ${min > 0 ? `if (p - ${last} < ${min}) ${site.fail}` : ""}`;

    const body = this.match(node, { ...site, fail: `break ${loop};`, into: into && item });
    return `${into ? `${into} = [];` : ""}
      let ${count} = 0, ${last} = p;
      ${loop}: for (; ${max == null ? "" : `${count} < ${max}`}; ${count}++, ${last} = p) {
        ${into ? `let ${item}; ${body} ${into}.push(${item});` : body}
      }
      p = ${last};
      ${min > 0 ? `if (${count} < ${min}) ${site.fail}` : ""}`;
  }

  /** Of Peggy's helpers, a code block may use `options` and `offset()`. */
  private codeBlock(code: string, labels: string[], start: string): string {
    const name = `code${this.names++}`;
    const shared = ["options", ...labels].join(", ");
    const body = code.replaceAll("offset()", "offset");
    this.functions.set(name, `function ${name}(offset, ${shared}) {${body}}`);
    return `${name}(${start}, ${shared})`;
  }
}

function isPlucked(element: Expression): boolean {
  return element.type === "labeled" && !!element.pick;
}
