// Options of loadConfig, for the tests of `schema --format example` and `--format markdown`.
import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import * as v from "valibot";
import { z } from "zod";

export const MARKUP = "Ends --> a | b <b>c</b> `d` *e* \\| &amp; [f](g) https://h.example/i_j";

const env = { prefix: "APP_", aliases: { PORT: "Server:port" }, source: {} };
const node = z.object({
  label: z.string().default("leaf"),
  get children() {
    return z.array(node).optional();
  },
});
const pool = z.object({ size: z.int().default(4) });

const zod = z.object({
  name: z.string().default("shop").describe(`${MARKUP}\n<!-- second line\n=======`),
  empty: z.string().default(""),
  banner: z.string().default("Hello\n  world\n```"),
  padded: z.string().default(" a "),
  quoted: z.string().default('"a" # b'),
  arrow: z.string().default("a --> b"),
  pipe: z.string().default("a\\|b"),
  word: z.union([z.string(), z.null()]).default("null"),
  nothing: z.int().nullable().default(null),
  timeout: z.union([z.number(), z.literal("never")]).default("never"),
  debug: z.boolean().default(false),
  tags: z.array(z.string()).default(["a", "b"]),
  commas: z.array(z.string()).default(["a, b"]),
  none: z.array(z.int()).default([]),
  site: z.url().default(""),
  verbose: z.stringbool().default(false).describe("Logs more."),
  token: z.string().transform(String).default("hunter2-too"),
  origins: z.preprocess((text) => text.split(";"), z.array(z.string())).default(["a", "b"]),
  apiKeys: z.string().transform(Array.of).default(["hunter2-listed"]),
  Moved: z
    .object({ pin: z.string().meta({ secret: true }) })
    .transform(({ pin }) => ({ code: pin }))
    .default({ code: "hunter2-moved" }),
  lower: z.string().toLowerCase().default("ABC"),
  old: z.int().default(1).meta({ deprecated: true, deprecationMessage: "use timeout" }),
  password: z.string().default("hunter2-secret").describe("Not hunter2-secret"),
  pin: z.int().default(987654).meta({ secret: true }),
  database: z.string().default("postgres://app:swordfish@db/app"),
  "two words": z.string().default("x"),
  Server: z.object({
    port: z.int().default(8080).describe("The port to listen on."),
    logLevel: z.enum(["debug", "info"]).default("info"),
    TLS: z.object({ certificate: z.string(), port: z.int().default(443) }).optional(),
    Pool: pool.describe("Connections that stay open."),
  }),
  Prefaulted: pool.prefault({}),
  Defaulted: pool.default({ size: 4 }),
  Emptied: pool.default({}),
  Caught: pool.catch({}),
  Other: pool.default({ size: 9 }),
  Login: z
    .object({ user: z.string(), token: z.string() })
    .default({ user: "a", token: "opensesame" }),
  Store: z
    .discriminatedUnion("kind", [
      z.object({ kind: z.literal("disk"), path: z.string(), size: z.int().default(1) }),
      z.object({ kind: z.literal("s3"), size: z.int().default(2) }),
    ])
    .optional(),
  Users: z.array(z.object({ name: z.string(), admin: z.boolean().default(false) })).default([]),
  Limits: z.record(z.string(), z.object({ perMinute: z.int() })).default({}),
  proxy: z.union([z.string(), z.object({ host: z.string() })]).default("none"),
  Tree: node.optional(),
});

const valibot = v.object({
  level: v.optional(v.pipe(v.picklist(["a", "b"]), v.description(MARKUP)), "b"),
  apiKey: v.optional(v.string(), "hunter2-secret"),
  Server: v.object({ port: v.optional(v.number(), 8080) }),
  Pool: v.optional(v.object({ size: v.optional(v.number(), 4) }), {}),
  TLS: v.optional(v.object({ port: v.optional(v.number(), 443) })),
});

const arktype = type({
  level: "'a' | 'b' = 'b'",
  apiKey: "string = 'hunter2-secret'",
  Server: { port: "number.integer = 8080" },
  "TLS?": { port: "number = 443" },
  "Users?": type({ name: "string" }).array(),
});

const required = z.object({
  url: z.url(),
  noted: z.int().meta({ default: 5 }),
  caught: z.int().catch(5),
  Named: z.partialRecord(z.enum(["a"]), z.int()).optional(),
  Db: pool.extend({ host: z.string() }),
  Mail: z.object({ from: z.string() }).prefault({}),
});

const texts = z.object({
  port: z.coerce.number().default(80),
  strict: z.number().default(1),
  debug: z.coerce.boolean().default(false),
  Pool: z.object({ name: z.string().default("a") }).prefault({}),
});

const booleans = z.object({
  old: z.boolean().default(false).meta({ deprecated: true }),
  Cache: z
    .object({
      warm: z.boolean().default(false),
      shared: z.boolean().default(true),
      strict: z.boolean().nullable().default(null),
      coerced: z.coerce.boolean().default(false),
    })
    .optional(),
  Users: z.array(z.object({ admin: z.boolean().default(false) })).optional(),
});

export const OPTIONS = {
  booleans: { schema: booleans, coerce: true },
  zod: { schema: zod, coerce: true, env },
  valibot: { schema: toStandardJsonSchema(valibot), coerce: true, env },
  arktype: { schema: arktype, coerce: true, env },
  required: { schema: required, coerce: true },
  "no coerce": { schema: texts },
};
