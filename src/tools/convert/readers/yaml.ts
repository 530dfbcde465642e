import type { Alias, Pair, ParsedNode, Scalar } from "yaml";
import { isAlias, isMap, isPair, isScalar, isSeq } from "yaml";
import { NameMap } from "../../../core/semantic/name-map.js";
import { limitExceeded } from "../../../core/source/size.js";
import type { Span } from "../../../core/syntax/grammar.js";
import { unrepresentable } from "../../../write/refuse.js";
import { attachComments } from "../comments.js";
import { invalidInput, NOTES, type Conversion } from "../conversion.js";
import { isContainer, sourceNode, type SourceNode, type SourceTree } from "../source-tree.js";
import { numberText } from "./structured.js";
import { NO_ANCHOR, parseYaml } from "./yaml-syntax.js";

type YamlPair = Pair<ParsedNode, ParsedNode | null>;

export function readYaml(conversion: Conversion): SourceTree {
  const { contents } = parseYaml(conversion);
  const walk = new YamlWalk(conversion);
  const isEmpty = !contents || (isScalar(contents) && contents.range[0] === contents.range[1]);
  const root = isEmpty
    ? sourceNode("object", "", { start: 0, end: 0 })
    : walk.nodeOf(contents, "", { start: contents.range[0], end: contents.range[0] }, 0);
  return attachComments(root, conversion);
}

/** Goes through a document in file order, and expands its aliases and merges. */
class YamlWalk {
  /** An anchor has no node while the walk is still inside it. */
  private readonly anchors = new Map<string, { node?: SourceNode }>();
  private copiedNodes = 0;
  private copiedLength = 0;

  constructor(private readonly conversion: Conversion) {}

  /** `isPlaced` is false for what has no line of its own in the result, and so takes no comment. */
  nodeOf(
    value: ParsedNode | YamlPair | null,
    name: string,
    place: Span,
    depth: number,
    isPlaced = depth > 0,
  ): SourceNode {
    this.checkDepth(depth, place);
    const node = sourceNode("literal", name, place, "null");
    if (isPlaced) this.conversion.placements.push({ node, start: place.start });
    const isBlank = value === null || (isScalar(value) && value.value === null && !value.source);
    if (isBlank && isPlaced) this.conversion.note(place, NOTES.blank);
    if (value === null) return node;
    if (isAlias(value)) {
      return Object.assign(node, this.copy(this.resolve(value), place, depth), { name });
    }

    const anchor: { node?: SourceNode } = {};
    if (!isPair(value) && value.anchor) this.anchors.set(value.anchor, anchor);
    if (isScalar(value)) {
      node.kind = typeof value.value === "string" ? "string" : "literal";
      node.text = this.scalarText(value);
    } else if (isSeq(value)) {
      node.kind = "array";
      node.children = value.items.map((item: ParsedNode | YamlPair, index) =>
        this.nodeOf(item, `${index}`, startOf(isPair(item) ? item.key : item), depth + 1, isPlaced),
      );
    } else {
      node.kind = "object";
      node.children = this.membersOf(node, isMap(value) ? value.items : [value], depth + 1);
    }
    anchor.node = node;
    return node;
  }

  /** A mapping's own keys win over merged ones, and an earlier merge wins over a later one. */
  private membersOf(mapping: SourceNode, pairs: YamlPair[], depth: number): SourceNode[] {
    const owners = new NameMap<SourceNode>();
    const merged = new Set<SourceNode>();
    const members = pairs.flatMap(({ key, value }) => {
      const place = { start: key.range[0], end: key.range[1] };
      if (isScalar(key) && typeof key.value === "symbol") {
        // A merge has no line in the result, so its comment goes above the mapping.
        this.conversion.placements.push({ node: mapping, start: place.start });
        const taken = this.mergedMembers(this.nodeOf(value, "<<", place, depth - 1, false));
        for (const member of taken) merged.add(member);
        return taken;
      }
      const member = this.nodeOf(value, this.nameOf(key, place, depth), place, depth);
      owners.claim(member.name, member);
      return [member];
    });
    return members.filter((node) => !merged.has(node) || owners.claim(node.name, node) === node);
  }

  private mergedMembers(merge: SourceNode): SourceNode[] {
    const sources = merge.kind === "array" ? merge.children : [merge];
    if (sources.some(({ kind }) => kind !== "object")) {
      this.conversion.abort(merge, invalidInput("YAML", 'only mappings can be merged with "<<"'));
    }
    return sources.flatMap(({ children }) => children);
  }

  private nameOf(key: ParsedNode, place: Span, depth: number): string {
    const node = this.nodeOf(key, "", place, depth, false);
    if (isContainer(node)) this.conversion.abort(place, unrepresentable([], "complexKey"));
    if (!isScalar(key)) return node.text;
    if (typeof key.value === "boolean" && key.source !== node.text) {
      const message = `this key is renamed to "${node.text}", because YAML reads it as a boolean`;
      this.conversion.note(place, message);
    }
    return key.value === null ? key.source : node.text;
  }

  private scalarText(scalar: Scalar.Parsed): string {
    const { value, source, range } = scalar;
    if (typeof value === "number" || typeof value === "bigint") {
      return numberText(value, source, { start: range[0], end: range[1] }, this.conversion);
    }
    if (typeof value === "string") return value;
    // What is left is a date, or binary data in base64.
    return typeof value === "boolean" || value === null ? String(value) : source;
  }

  private resolve(alias: Alias.Parsed): SourceNode {
    const anchor = this.anchors.get(alias.source);
    const place = { start: alias.range[0], end: alias.range[1] };
    if (!anchor) return this.conversion.abort(place, invalidInput("YAML", NO_ANCHOR));
    return anchor.node ?? this.conversion.abort(place, unrepresentable([], "cycle"));
  }

  /** A few lines of aliases can stand for billions of values, so copies count towards the limits. */
  private copy({ kind, name, text, children }: SourceNode, alias: Span, depth: number): SourceNode {
    const { limits } = this.conversion.options;
    this.checkDepth(depth, alias);
    this.copiedLength += name.length + text.length;
    if (++this.copiedNodes > limits.maxLines || this.copiedLength > limits.maxLength) {
      const limit = this.copiedNodes > limits.maxLines ? "maxLines" : "maxLength";
      this.conversion.abort(alias, limitExceeded(limit, limits));
    }
    const node = sourceNode(kind, name, alias, text);
    node.children = children.map((child) => this.copy(child, alias, depth + 1));
    return node;
  }

  /** Neither a scalar nor a list of scalars needs a header, so two more levels are allowed here. */
  private checkDepth(depth: number, place: Span): void {
    const { limits } = this.conversion.options;
    if (depth - 2 > limits.maxDepth)
      this.conversion.abort(place, limitExceeded("maxDepth", limits));
  }
}

function startOf({ range: [start] }: ParsedNode): Span {
  return { start, end: start };
}
