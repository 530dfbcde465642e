import { type } from "arktype";
import { type as type2 } from "arktype-2";
import { Schema } from "effect";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import { validate } from "../../src/index.js";
import { failure } from "../support/diagnostics.js";

const messageOf = (text, schema) => failure(() => validate(text, schema)).message;
const refusing = (message) =>
  z.object({ k: z.string().refine(() => false, { error: ({ input }) => message(input) }) });
const needsCert = (path) =>
  z
    .object({ tls: z.string() })
    .refine(() => false, { error: "a cert is required when tls is on", path });

test.each([
  ["level INFO", z.object({ level: z.enum(["debug", "info"]) }), '"debug"|"info"'],
  ["level INFO", z3.object({ level: z3.enum(["debug", "info"]) }), "'debug' | 'info'"],
  ["level INFO", v.object({ level: v.picklist(["debug", "info"]) }), '("debug" | "info")'],
  [
    "k INFO",
    Schema.standardSchemaV1(Schema.Struct({ k: Schema.Literal("info") })),
    'Expected "info"',
  ],
  ["n 1", z.object({ n: z.coerce.number().max(0.1) }), "<=0.1"],
  ["tls on", needsCert([]), "a cert is required when tls is on"],
  ["tls on", needsCert(["tls"]), "a cert is required when tls is on"],
  ["tls on", needsCert(["cert"]), "a cert is required when tls is on"],
  ["k 4", refusing(() => "renamed (was workers)"), "renamed (was workers)"],
  ["k not-a-number", z.object({ k: z.number() }), "expected number, received string"],
  [
    "k this is too long",
    z.object({ k: z.string().max(2) }),
    "Too big: expected string to have <=2 characters",
  ],
  ["k invalid-email", z.object({ k: z.email() }), "Invalid email address"],
])("%j keeps the schema's own words (%#)", (text, schema, words) => {
  expect(messageOf(text, schema)).toContain(words);
});

const split = (text) => text.split(",");
const throwing = (type) =>
  type({
    k: type("string").pipe.try((text) => {
      throw new RangeError(`bad item ${btoa(text)} hunter`);
    }),
  });
const effect = (k) => Schema.standardSchemaV1(Schema.Struct({ k }));

test.each([
  [
    "k a,hunter",
    z3.object({
      k: z3
        .string()
        .transform(split)
        .pipe(z3.array(z3.enum(["a"]))),
    }),
  ],
  ["k cmV0bnVo", throwing(type)],
  ["k cmV0bnVo", throwing(type2)],
  ["k hunter", effect(Schema.Literal("a"))],
  [
    "k aHVudGVy",
    effect(Schema.compose(Schema.StringFromBase64, Schema.Literal("a"), { strict: false })),
  ],
  [
    "k retnuh",
    v.object({
      k: v.pipe(
        v.string(),
        v.transform(() => "hunter"),
        v.email((i) => `bad: ${i.input}`),
      ),
    }),
  ],
  ["k a,hunter", refusing((text) => `no such item: ${split(text)[1]}`)],
  ["k hunter2secret", refusing((text) => `it starts with ${text.slice(0, 6)}...`)],
  ["k pg://me:hunter@db", refusing((text) => `${new URL(text).password} is weak`)],
  ["k x\nother hunter", refusing(() => 'Expected hunter, got "x"')],
  ["k x\nother hunter two", refusing(() => "must differ from hunter two")],
  [
    "password hunter",
    z.object({ hunter: z.any(), password: z.string().refine(() => false, "hunter is weak") }),
  ],
])("%j is not quoted (%#)", (text, schema) => {
  const { diagnostics } = failure(() => validate(text, schema));
  expect(diagnostics.at(0).message).not.toMatch(/hunte|Y21W/i);
});
