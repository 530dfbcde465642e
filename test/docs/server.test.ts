import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { HANG, ROOT } from "../support/command.js";

const args = [join(ROOT, "docs/examples/server/server.mjs")];

test("the example server starts from two files and a variable", async () => {
  const server = spawn(process.execPath, args, { env: { APP_SERVER__PORT: "0" }, timeout: HANG });
  onTestFinished(() => void server.kill());
  const line = String(await once(server.stdout, "data"));
  expect(line).toContain("(port from APP_SERVER__PORT)");

  const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(line);
  expect(await (await fetch(url)).text()).toBe("HELLO FROM THE LOCAL FILE\n");
  expect((await fetch(url, { method: "POST" })).headers.get("Allow")).toBe("GET, HEAD");
});

test("the example server names the variable that is wrong", () => {
  const options = { env: { APP_SERVER__PORT: "eighty" }, encoding: "utf8", timeout: HANG } as const;
  expect(spawnSync(process.execPath, args, options)).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(
      /^environment variable APP_SERVER__PORT: "Server:port" must be a whole number.*decimal.*\n$/,
    ),
  });
});
