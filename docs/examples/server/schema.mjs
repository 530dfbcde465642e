import { z } from "zod";

const flag = z
  .literal("")
  .optional()
  .transform((value) => value !== undefined);

const list = z.string().transform((text) => text.split(",").map((item) => item.trim()));

export default z.strictObject({
  Server: z.strictObject({
    port: z.string().regex(/^\d+$/, "expected digits").transform(Number).pipe(z.int().max(65535)),
    "allowed-methods": list,
  }),
  Greeting: z.strictObject({
    text: z.string().default("Hello"),
    shout: flag,
  }),
});
