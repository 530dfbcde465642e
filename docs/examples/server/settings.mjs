// One definition for the server, for `header-config check --settings` and for `explain --settings`.
import { z } from "zod";

export default {
  files: [
    new URL("base.md", import.meta.url),
    { path: new URL("local.md", import.meta.url), optional: true },
  ],
  env: { prefix: "APP_", aliases: { PORT: "Server:port" } },
  coerce: true,
  schema: z.object({
    Server: z.object({
      port: z.int().min(0).max(65535),
      "allowed-methods": z.array(z.string()),
    }),
    Greeting: z.object({
      text: z.string().default("Hello"),
      shout: z.boolean().default(false),
    }),
  }),
};
