// Looking into what a schema has returned.
import type { RawNode } from "../schema/typing/raw-node.js";

/** The member of the schema's output that came from a member of its input, if that can be told. */
export function outputOf(
  output: unknown,
  { name, index }: RawNode,
): { value: unknown } | undefined {
  const key = Array.isArray(output) ? index : name;
  const isThere = isData(output) && Object.hasOwn(output, key);
  return isThere ? { value: Reflect.get(output, key) } : undefined;
}

/** An array or a plain object. A schema may also give a date, a URL or a client. */
export function isData(value: unknown): value is object {
  if (typeof value !== "object" || value === null) return false;
  const prototype = Object.getPrototypeOf(value) as object | null;
  return Array.isArray(value) || prototype === null || Object.getPrototypeOf(prototype) === null;
}
