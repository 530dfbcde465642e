import { visible } from "../../core/text/quote.js";
import { stdout } from "./output.js";

/** JSON on one line, with the controls that `JSON.stringify` lets through escaped too. */
export function jsonLine(value: unknown): string {
  return visible(JSON.stringify(value));
}

/**
 * Prints a map as a JSON object, a member at a time. A real object would move keys such as `2` to
 * the front, and its JSON might not fit in a string. The outermost value ends its line.
 */
export function printObject<Value>(
  members: Map<string, Value>,
  printValue: (value: Value, indent: string) => void,
  indent = "",
): void {
  let before = "{";
  for (const [name, value] of members) {
    stdout.write(`${before}\n${indent}  ${jsonLine(name)}: `);
    printValue(value, `${indent}  `);
    before = ",";
  }
  stdout.write(members.size === 0 ? "{}" : `\n${indent}}`);
  if (indent === "") stdout.write("\n");
}

/** Prints an array with one element on each line. */
export function printArray(elements: unknown[], indent = "", output = stdout): void {
  elements.forEach((element, index) => {
    output.write(`${index === 0 ? "[" : ","}\n${indent}  ${jsonLine(element)}`);
  });
  output.write(elements.length === 0 ? "[]" : `\n${indent}]`);
  if (indent === "") output.write("\n");
}
