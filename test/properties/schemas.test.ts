// Our reading of JSON Schema, held to Ajv's on small random schemas.
import { Ajv2020 } from "ajv/dist/2020.js";
import fc from "fast-check";
import { expect, test } from "vitest";
import { stringify } from "../../src/index.js";
import { checkLayer } from "../../src/tools/schema-comment/check-layer.js";
import { layerSchema } from "../../src/tools/schema-comment/layer-schema.js";
import { resolveOptions } from "../../src/core/source/options.js";
import { MARK } from "../support/editor-schema.js";
import { search } from "../support/thorough.js";

const settings = search(400);

const name = fc.constantFrom("a", "b", "c");
const names = fc.uniqueArray(name, { maxLength: 2 });
const count = fc.nat(2);
const scalar = fc.constantFrom("x", "yy", 0, 2, 1.5, true, false, null);
const { section } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    scalar,
    scalar,
    fc.array(tie("value"), { maxLength: 2 }),
    tie("section"),
  ),
  section: fc.dictionary(name, tie("value"), { maxKeys: 3, noNullPrototype: true }),
}));

const type = fc.constantFrom("string", "integer", "number", "boolean", "null", "array", "object");
const leaf = fc.oneof(
  fc.record({ type }),
  fc.record({ type: fc.uniqueArray(type, { minLength: 1, maxLength: 3 }) }),
  fc.record({ const: scalar }),
  fc.record({ enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }) }),
  fc.record({ type: fc.constant("number"), minimum: count }),
  fc.record({ type: fc.constant("string"), maxLength: count }),
  fc.record({ required: names }),
  fc.record({ minProperties: count }),
  fc.record({ maxItems: count }),
  fc.constant({ $ref: "#/$defs/shared" }),
);
const { schema, objectSchema } = fc.letrec((tie) => {
  const inner = tie("schema");
  const several = fc.array(inner, { minLength: 1, maxLength: 3 });
  const properties = fc.dictionary(name, inner, { minKeys: 1, noNullPrototype: true });
  const orFalse = fc.oneof(inner, fc.constant(false));
  return {
    schema: fc.oneof(
      { maxDepth: 3 },
      leaf,
      tie("objectSchema"),
      fc.record({ type: fc.constant("array"), items: inner, minItems: count }),
      fc.record({ contains: inner }),
      ...["anyOf", "oneOf", "allOf"].map((keyword) => fc.record({ [keyword]: several })),
      fc.record({ not: inner }),
      fc.record({ if: inner, then: inner, else: inner }),
    ),
    objectSchema: fc.oneof(
      fc.record({ properties, required: names }),
      fc.record({ properties, additionalProperties: orFalse }),
      fc.record({ allOf: fc.tuple(fc.record({ properties })), unevaluatedProperties: orFalse }),
      fc.record({ properties, dependentSchemas: properties }),
    ),
  };
});
const whole = fc
  .tuple(objectSchema, schema, names)
  .map(([own, other, required]) => ({ allOf: [own, other], $defs: { shared: { required } } }));

// Each schema checks only twenty files, so optimising its code takes longer than it saves.
const ajv = new Ajv2020({ strict: false, validateSchema: false, code: { optimize: false } });
const errorsIn = (text, json) =>
  checkLayer(MARK + text, resolveOptions(), () => layerSchema(json))
    .diagnostics.filter(({ severity }) => severity === "error")
    .map(({ message }) => message);

test("what a stock validator accepts as a complete file draws no error", () => {
  let accepted = 0;
  const property = fc.property(
    whole,
    fc.array(section, { minLength: 20, maxLength: 20 }),
    (json, files) => {
      const accepts = ajv.compile(json);
      for (const data of files.filter((data) => accepts(data))) {
        accepted++;
        expect(errorsIn(stringify(data), json), JSON.stringify([json, data])).toEqual([]);
      }
    },
  );
  fc.assert(property, { ...settings, endOnFailure: true });
  expect(accepted).toBeGreaterThan(settings.numRuns);
});
