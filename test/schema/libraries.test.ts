import { toStandardJsonSchema } from "@valibot/to-json-schema";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z as z42 } from "zod-4.2";
import * as mini from "zod/mini";
import { validate } from "../../src/index.js";
import { failure } from "../support/diagnostics.js";

const coerceFor = (schema) => mini.toJSONSchema(schema, { io: "input", unrepresentable: "any" });

test("the call that the error recommends for zod/mini copes with a date", () => {
  const schema = mini.object({ at: mini.coerce.date() });
  expect(() => validate("", schema, { coerce: true })).toThrow('unrepresentable: "any"');
  expect(validate("at 2020-01-02", schema, { coerce: coerceFor(schema) }).at).toBeInstanceOf(Date);
});

test.each([
  [mini.int(), "x", "must be a whole number"],
  [mini.number().check(mini.maximum(9)), "10", "must be at most 9"],
  [mini.enum(["a", "b"]), "c", 'must be "a" or "b"'],
  [mini.url(), "c", "must be a valid URL"],
  [mini.string().check(mini.minLength(2), mini.regex(/a/)), "c", /2 characters, and .*pattern/],
  [mini.union([mini.boolean(), mini.number()]), "c", "must be true, false or a number"],
  [mini.url().check(mini.refine(() => false)), "http://a", "is invalid"],
])("where Zod gives no reason, the JSON Schema does (%#)", (k, text, reason) => {
  const { localeError } = mini.config();
  mini.config({ localeError: undefined });
  const schema = mini.object({ k });
  const { diagnostics } = failure(() =>
    validate(`k ${text}`, schema, { coerce: coerceFor(schema) }),
  );
  mini.config({ localeError });
  expect(diagnostics.map(({ message }) => message)).toEqual([expect.stringMatching(reason)]);
});

test.each([
  [z42.coerce.bigint().default(5n), "Zod before 4.5 cannot convert a bigint default"],
  [z42.number().catch(({ issues }) => issues.length), "Zod before 4.5 cannot convert a .catch"],
])("what an older Zod cannot convert is named (%#)", (k, cause) => {
  expect(() => validate("k 1", z42.object({ k }), { coerce: true })).toThrow(cause);
});

test("an id may have a slash", () => {
  const schema = z42.object({ k: z42.number().meta({ id: "net/port" }) });
  expect(validate("k 1", schema, { coerce: true })).toEqual({ k: 1 });
});

const required = (entries) => v.required(v.partial(v.object(entries)));
const inner = required({ b: v.number() });

test.each([
  [v.nonOptional(v.optional(v.number())), "k 1", 1],
  [v.nonNullable(v.nullable(v.boolean())), "k yes", true],
  [v.nonNullish(v.nullish(v.array(v.number()))), "k 1, 2", [1, 2]],
  [v.nonOptional(v.nullish(v.number())), "k null", null],
  [v.nonNullable(v.nullable(v.string())), "k null", "null"],
  [v.pipe(v.nonOptional(v.number()), v.minValue(1)), "k 1", 1],
  [required({ A: required({ b: v.number() }) }), "# k\n## A\nb 1", { A: { b: 1 } }],
  [v.lazy(() => inner), "# k\nb 1", { b: 1 }],
])("Valibot's required types are coerced (%#)", (k, text, value) => {
  const schema = toStandardJsonSchema(v.object({ k }));
  expect(validate(text, schema, { coerce: true }).k).toEqual(value);
});
