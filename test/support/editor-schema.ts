import { z } from "zod";

export const MARK = "<!-- header-config schema=./s.json -->\n";

const schema = z.object({
  name: z.string().describe("Shown <b>as</b> [text](x)."),
  Server: z.object({
    port: z.int().max(65535).default(8080),
    poolSize: z.int(),
    level: z.enum(["debug", "info"]),
    methods: z.array(z.enum(["GET", "PUT"])),
    TLS: z.strictObject({ enabled: z.boolean() }),
  }),
  Store: z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("disk"), size: z.int().max(9) }),
    z.object({ kind: z.literal("s3"), bucket: z.string().min(3) }),
  ]),
  timeout: z.union([z.number(), z.literal("never")]),
});

export const SCHEMA = JSON.stringify({
  ...z.toJSONSchema(schema, { io: "input" }),
  "x-env-prefix": "APP_",
  "x-env-aliases": { PORT: "Server:port" },
});
