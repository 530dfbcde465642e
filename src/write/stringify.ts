import { wrongArgument } from "../source/arguments.js";
import { resolveOptions, type Options, type ResolvedOptions } from "../source/options.js";
import { checkLimit } from "../source/size.js";
import { writeMembers, type Members } from "./members.js";
import { cannotWrite } from "./refuse.js";
import { canWriteEntry, headerLine } from "./spelling.js";

/** What `stringify` takes: objects are sections, `undefined` is skipped, the rest become text. */
export interface WritableObject {
  [name: string]: string | number | bigint | boolean | undefined | WritableObject;
}

/**
 * Writes a nested object, or a flat map, as a file in the canonical layout.
 * @throws {ConfigError} `unrepresentable`, naming the path, for an array, `null`, a cycle, or a
 * key, title or value that would not read back.
 */
export function stringify(data: WritableObject | Map<string, string>, options?: Options): string {
  const resolved = resolveOptions(options);
  if (typeof data !== "object") throw wrongArgument("data", "an object or a Map", data);
  const members = isMap(data) ? mapMembers(data, resolved) : objectMembers(data, resolved);
  return writeMembers(members, resolved);
}

function tagOf(value: unknown): string {
  return Object.prototype.toString.call(value);
}

function isMap(value: unknown): value is Map<string, string> {
  return tagOf(value) === "[object Map]";
}

function scalarText(value: unknown): string | undefined {
  if (typeof value === "string") return value;
  const hasText =
    typeof value === "number" || typeof value === "bigint" || typeof value === "boolean";
  return hasText ? String(value) : undefined;
}

function checkObject(value: unknown, path: string[], options: ResolvedOptions): void {
  if (tagOf(value) === "[object Object]") return;
  throw cannotWrite(
    path,
    value === null ? "null" : Array.isArray(value) ? "array" : "type",
    options,
  );
}

function objectMembers(root: WritableObject, options: ResolvedOptions): Members {
  const path: string[] = [];
  const open: unknown[] = [];
  let count = 0;

  const membersOf = (object: WritableObject): Members => {
    checkObject(object, path, options);
    if (open.includes(object)) throw cannotWrite(path, "cycle", options);
    checkLimit("maxDepth", path.length, options);
    open.push(object);
    const members: Members = [];
    for (const name of Object.keys(object)) {
      const value = object[name];
      if (value === undefined) continue;
      path.push(name);
      members.push([name, scalarText(value) ?? membersOf(value as WritableObject)]);
      path.pop();
    }
    open.pop();
    // Objects that are shared, though in no cycle, can still unfold without bound.
    checkLimit("maxLines", (count += members.length), options);
    return members;
  };
  return membersOf(root);
}

function mapMembers(map: Map<unknown, unknown>, options: ResolvedOptions): Members {
  interface Section {
    members: Members;
    below?: Map<string, Section>;
  }
  const root: Section = { members: [] };
  let count = 0;

  for (const [flatKey, value] of map) {
    if (typeof flatKey !== "string") throw wrongArgument("data", "a Map with string keys", flatKey);
    if (value === undefined) continue;
    const text = scalarText(value);
    if (text === undefined) {
      checkObject(value, [flatKey], options);
      throw cannotWrite([flatKey], "object", options);
    }
    checkLimit("maxKeyLength", flatKey.length, options);

    const [path, key] = splitFlatKey(flatKey, text, options);
    let section = root;
    for (const title of path) {
      const below = (section.below ??= new Map<string, Section>());
      if (!below.has(title)) {
        checkLimit("maxLines", ++count, options);
        below.set(title, { members: [] });
        section.members.push([title, below.get(title)!.members]);
      }
      section = below.get(title)!;
    }
    section.members.push([key, text]);
  }
  return root.members;
}

/**
 * Splits at every separator, unless that gives a key or title that cannot be written. Then the
 * separator was most likely part of it, as in the key `b:` or the title `Note: this`.
 */
function splitFlatKey(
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
