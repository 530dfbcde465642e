import { classOf } from "../../core/prelude.js";
import { isDocument } from "../../core/semantic/document.js";
import { wrongArgument } from "../../core/source/arguments.js";
import { resolveOptions, type Options, type ResolvedOptions } from "../../core/source/options.js";
import { checkLimit } from "../../core/source/size.js";
import { canWriteEntry, headerLine } from "../node-text.js";
import { cannotWrite } from "../refuse.js";
import { listMember, stringMember, writeMembers, type Member } from "./members.js";

/**
 * Writes a nested object, or a flat map, as a file in the canonical layout. Objects become sections,
 * `null` and arrays are written as `coerce` reads them, and `undefined` is skipped.
 * @throws {ConfigError} `unrepresentable`, naming the path, for a cycle, an object such as a date,
 * or a key, title or value that would not read back.
 */
export function stringify(data: object, options?: Options): string {
  const resolved = resolveOptions(options);
  if (typeof data !== "object") throw wrongArgument("data", "an object or a Map", data);
  if (isDocument(data)) {
    throw new TypeError(
      "stringify takes data, not a result of parse: use format(text) for the canonical layout, applyEdits to change the text, or stringify(toFlatMap(document))",
    );
  }
  const members =
    classOf(data) === "Map"
      ? mapMembers(data as Map<unknown, unknown>, resolved)
      : objectMembers(data, resolved);
  return writeMembers({ members }, resolved);
}

function scalarText(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  const hasText =
    typeof value === "number" || typeof value === "bigint" || typeof value === "boolean";
  return hasText || value === null ? String(value) : undefined;
}

function objectMembers(root: object, options: ResolvedOptions): Member[] {
  if (root === null || Array.isArray(root)) throw cannotWrite([], "scalar", options);
  const path: string[] = [];
  const open: unknown[] = [];
  let count = 0;

  const memberOf = (name: string, value: unknown): Member => {
    if (typeof value === "string") return stringMember(name, value);
    const text = scalarText(value);
    if (text !== undefined) return { name, value: text };
    path.push(name);
    const members = membersOf(value);
    path.pop();
    return Array.isArray(value) ? listMember(name, members) : { name, value: members };
  };

  const membersOf = (data: unknown): Member[] => {
    const isArray = Array.isArray(data);
    if (!isArray && classOf(data) !== "Object") throw cannotWrite(path, "type", options);
    if (open.includes(data)) throw cannotWrite(path, "cycle", options);
    // One level more is allowed here, because an array of scalars needs no header.
    checkLimit("maxDepth", path.length - 1, options);
    if (isArray) checkLimit("maxLines", data.length, options);
    open.push(data);
    const members = isArray
      ? Array.from(data, (item, index) => memberOf(String(index), item))
      : Object.entries(data as object)
          .filter(([, value]) => value !== undefined)
          .map(([name, value]) => memberOf(name, value));
    open.pop();
    // An object that is used twice at each of 40 levels has no cycle, yet would fill the memory.
    checkLimit("maxLines", (count += members.length), options);
    return members;
  };
  return membersOf(root);
}

function mapMembers(map: Map<unknown, unknown>, options: ResolvedOptions): Member[] {
  interface Section {
    members: Member[];
    below?: Map<string, Section>;
  }
  const root: Section = { members: [] };
  let count = 0;

  for (const [flatKey, value] of map) {
    if (typeof flatKey !== "string") throw wrongArgument("data", "a Map with string keys", flatKey);
    if (value === undefined) continue;
    const text = scalarText(value);
    if (text === undefined) {
      throw cannotWrite([flatKey], typeof value === "object" ? "object" : "type", options);
    }
    checkLimit("maxKeyLength", flatKey.length, options);

    const [path, key] = splitFlatKey(flatKey, text, options);
    let section = root;
    for (const title of path) {
      const below = (section.below ??= new Map<string, Section>());
      if (!below.has(title)) {
        checkLimit("maxLines", ++count, options);
        below.set(title, { members: [] });
        section.members.push({ name: title, value: below.get(title)!.members });
      }
      section = below.get(title)!;
    }
    section.members.push({ name: key, value: text });
  }
  return root.members;
}

/**
 * Splits at every separator, unless that gives a key or title that cannot be written. Then the
 * separator was most likely part of it, as in the key `b:` or the title `Note: this`.
 */
export function splitFlatKey(
  flatKey: string,
  value: string,
  options: ResolvedOptions,
): [string[], string] {
  const { separator, limits } = options;
  const path = flatKey.split(separator);
  let key = path.pop()!;
  while (path.length > 0 && !/\s/.test(key) && !canWriteEntry(key, value)) {
    key = path.pop()! + separator + key;
  }
  const canNest = path.length <= limits.maxDepth && path.every((title) => headerLine(1, title));
  return [canNest ? path : [path.join(separator)], key];
}
