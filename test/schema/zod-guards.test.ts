import { expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod-3";
import { z as z42 } from "zod-4.2";
import { loadConfig } from "../../src/node.js";

class Suffixed extends z3.ZodString {
  #suffix = "!";
  _parse(input) {
    return { status: "valid", value: input.data + this.#suffix };
  }
}
class Logged extends z3.ZodObject {
  #inputs = [];
  _parse(input) {
    this.#inputs.push(input.data);
    return super._parse(input);
  }
}
const withFrozenCheck = (z) => {
  const k = z.string().refine(async () => true);
  Object.freeze(k._zod.def.checks[0]._zod);
  return z.object({ k });
};
const withFrozenRoot = (z) => {
  const schema = z.object({ k: z.string() }).transform((value) => value);
  Object.freeze(schema._zod);
  return schema;
};

test.each([
  z3.object({ k: Object.freeze(z3.string()) }),
  Object.freeze(z3.object({ k: Object.freeze(z3.string().or(z3.number())) }).optional()),
  z3.object({ k: new Suffixed(z3.string()._def) }),
  new Logged(z3.object({ k: z3.string() })._def),
  new Logged(z3.object({ k: z3.string() })._def).optional(),
  z.object({ k: z.pipe(z.string(), Object.freeze(z.string())) }),
  ...[z, z42].flatMap((z) => [withFrozenCheck(z), withFrozenRoot(z)]),
])("an unusual node answers as in its own parse (%#)", async (schema) => {
  const { config } = await loadConfig({ files: [{ text: "k a" }], schema });
  expect(config).toEqual(await schema.parseAsync({ k: "a" }));
});

const down = () => Promise.reject(new RangeError("the vault is down"));

test.each(
  [z, z42].flatMap((z) => [
    [z, z.string().transform(down)],
    [z, z.string().refine(down)],
  ]),
)("a promise that loads share is settled, though the first load threw (%#)", async (z, vault) => {
  let shared;
  const schema = z.object({
    a: z.string().transform((text) => (shared ??= vault.parseAsync(text))),
    b: z.string().transform((text) => JSON.parse(text)),
    c: vault.optional(),
  });
  const load = (b) => loadConfig({ schema, overrides: { a: "x", b } });
  await expect(load("{")).rejects.toThrow(SyntaxError);
  await expect(load("1")).rejects.toThrow(RangeError);
});
