import { expect, test } from "vitest";
import { folderWith } from "../support/command.js";

const FILE = "# Server\nhost1 a\n## TLS\n### Client\ncert a\n# Mail\n# Mails\nport 1\n# Cache\n";

test.each([
  ["Server:Host1", "Server:host1"],
  ["Sever:TLS:Client:crt", "Server:TLS:Client:cert"],
  ["Client:cert", "Server:TLS:Client:cert"],
  ["Caches:ttl", "Cache:ttl"],
  ["Caches", undefined],
  ["Mail:port", undefined],
])("set takes the new key %s for a slip of %s", async (key, meant) => {
  const { stderr } = await folderWith({ "c.md": FILE }).run(["set", "c.md", key, "1"]);
  expect(/did you mean "(.*?)"/.exec(stderr)?.[1]).toBe(meant);
});
