import { coerceText } from "./coerce.js";
import type { Expectation } from "./expectation.js";

/** The members of a section. A member that is a section itself has anything but a string. */
export type Given = ReadonlyMap<string, { value: unknown }>;

/**
 * The alternatives of a union that a section is meant as: by its `const` tags, then its enums, and
 * then by what is required. A test that would leave none is skipped, and left to the schema.
 */
export function narrow(expected: Expectation, given: Given): Expectation {
  let { alternatives } = expected;
  if (alternatives.length === 1) return expected;
  const isNumbered = given.size > 0 && [...given.keys()].every((name) => /^\d+$/.test(name));
  const tests = [
    (one: Expectation): boolean => one.takesSection,
    (one: Expectation): boolean => one.isList === isNumbered,
    (one: Expectation): boolean => agrees(one, given, 1),
    (one: Expectation): boolean => agrees(one, given, Infinity),
    (one: Expectation): boolean => one.required.every((name) => given.has(name)),
  ];
  for (const test of tests) {
    const passing = alternatives.filter(test);
    if (passing.length > 0) alternatives = passing;
  }
  return expected.only(alternatives);
}

/** Whether each member that is limited to at most `most` values has one of them. */
function agrees(one: Expectation, given: Given, most: number): boolean {
  return [...one.names].every((name) => {
    const text = given.get(name)?.value;
    const member = one.member(name);
    const { length } = member.values;
    if (typeof text !== "string" || length === 0 || length > most) return true;
    return member.admits(coerceText(text, "line", member));
  });
}
