import { type } from "arktype";
import { type as type2 } from "arktype-2";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { validate } from "../../src/index.js";
import { failure, summary } from "../support/diagnostics.js";

const arkTypeSchema = (type) =>
  type({
    Server: {
      "+": "reject",
      host: "string",
      port: type("string.integer.parse").to("number <= 65535"),
      "mode?": "'dev' | 'prod'",
      "mail?": type("string.lower").to("string.email & string > 30"),
      "json?": "string.json.parse",
      "ids?": type("string").pipe((list) => list.split(","), type("string.digits[]")),
    },
  });

describe.each([
  [
    "Zod",
    z.object({
      Server: z.strictObject({
        host: z.string(),
        port: z.coerce.number().max(65535),
        mode: z.enum(["dev", "prod"]).optional(),
        mail: z.string().toLowerCase().pipe(z.email()).optional(),
        json: z.string().startsWith("{").optional(),
        ids: z
          .string()
          .transform((list) => list.split(","))
          .pipe(z.array(z.string().regex(/^\d+$/)))
          .optional(),
      }),
    }),
  ],
  [
    "Valibot",
    v.object({
      Server: v.strictObject({
        host: v.string(),
        port: v.pipe(v.string(), v.transform(Number), v.maxValue(65535)),
        mode: v.optional(v.picklist(["dev", "prod"])),
        mail: v.optional(v.pipe(v.string(), v.toLowerCase(), v.email())),
        json: v.optional(v.pipe(v.string(), v.parseJson())),
        ids: v.optional(
          v.pipe(
            v.string(),
            v.transform((list) => list.split(",")),
            v.array(v.pipe(v.string(), v.digits())),
          ),
        ),
      }),
    }),
  ],
  ["ArkType", arkTypeSchema(type)],
  ["ArkType 2", arkTypeSchema(type2)],
])("with %s", (_name, schema) => {
  const errors = (text) => failure(() => validate(text, schema, { filename: "f" })).diagnostics;

  test("returns the schema's output", () => {
    expect(validate("# Server\nhost h\nport 80", schema)).toEqual({
      Server: { host: "h", port: 80 },
    });
  });

  test("points at the header, the key and the value, in file order", () => {
    const found = errors("\n# Server\nHost h\nmode test\nport 70000");
    expect(found.map(summary)).toEqual([
      "invalid-value 2:1-2:9 3:1-3:5",
      "invalid-value 3:1-3:5",
      "invalid-value 4:6-4:10",
      "invalid-value 5:6-5:11",
    ]);
    expect(found).toMatchObject([
      {
        message: expect.stringMatching(/^"Server:host" is missing/),
        hint: expect.stringContaining('"Server:Host"'),
      },
      { message: '"Server:Host" is not a known setting' },
      { message: expect.stringMatching(/^"Server:mode" must be "dev" or "prod"$/) },
      { message: expect.stringMatching(/^"Server:port" must be at most 65535$/), filename: "f" },
    ]);
  });

  test("blames no line for what is missing from the root", () => {
    expect(errors("# Sever").map(summary)).toEqual(["invalid-value 1:3-1:8"]);
    expect(errors("")[0]).toMatchObject({ filename: "f", hint: "add it" });
    expect(errors("")[0].position).toBeUndefined();
  });

  test.each([
    "port 0424242",
    'port 1\nmode hun"ter\\424242',
    "port 1\nmode\n```\nhunter\n424242\n```",
    "port 1\nmail HUNTER",
    "port 1\nmail hunter (was x) but received",
    "port 1\njson hunter and a good deal more",
    "port 1\nids 1,hunter",
    "## port\nsecret hunter",
  ])("quotes no value of %j", (lines) => {
    expect(JSON.stringify(errors(`# Server\nhost h\n${lines}`))).not.toMatch(/hun|424242/i);
  });
});

test.each([
  ["hunter2", (s) => `Bad: ${s}, ${s.toUpperCase()}`, "Bad: [value], [value]"],
  ['a"b', (s) => `${JSON.stringify(s)} is\ntaken`, '"[value]" is taken'],
  ["e", (s) => `expected more than "${s}"`, 'expected more than "[value]"'],
  ["0", (s) => `${s} is not >0`, "[value] is not >0"],
])("takes %j out of the schema author's own message", (value, message, reason) => {
  const schema = z.object({ k: z.string().refine(() => false, message(value)) });
  expect(failure(() => validate(`k ${value}`, schema)).message).toBe(
    `1:3: "k" is invalid: ${reason}`,
  );
});

test("an issue with the whole has no line, and quotes no value either", () => {
  const schema = z.any().refine(() => false, { error: ({ input }) => JSON.stringify(input) });
  expect(failure(() => validate("# A\nk hunter2", schema)).message).toBe(
    'the settings are invalid: {"A":{"k":"[value]"}}',
  );
});

test("keeps the first hundred issues", () => {
  const text = Array.from({ length: 150 }, (_, i) => `${150 - i} x`).join("\n");
  const { diagnostics } = failure(() => validate(text, z.record(z.string(), z.number())));
  expect(diagnostics).toHaveLength(100);
  expect(diagnostics.at(-1)).toMatchObject({ omitted: 50, position: { start: { line: 100 } } });
});

test("an asynchronous schema is a TypeError", () => {
  const schema = z.any().refine(async () => true);
  expect(() => validate("", schema)).toThrow(TypeError);
  expect(() => validate("", schema)).toThrow("asynchronous");
});
