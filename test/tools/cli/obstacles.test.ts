// Writing where the system is in the way. Its refusals are injected, so that any user can run this.
import * as fs from "node:fs";
import { expect, test } from "vitest";
import { CLI, folderWith, printed } from "../../support/command.js";

/** Runs `set`, in which `call` fails with `code` the first `times` that it is given the lock. */
function obstructed(call, code, times, ...flags) {
  const folder = folderWith({
    "a.md": "k old\n",
    "trap.cjs": `
      const fs = require("node:fs"), real = fs.${call}Sync;
      let left = ${times};
      fs.${call}Sync = (path, ...rest) => {
        if (!String(path).endsWith(".lock") || left-- <= 0) return real(path, ...rest);
        throw Object.assign(new Error("${code}: refused"), { code: "${code}", syscall: "${call}", path });
      };`,
  });
  const result = folder.runTrapped(["set", "a.md", "k", "new", ...flags]);
  expect(fs.readdirSync(folder.cwd)).toEqual(["a.md", "trap.cjs"]);
  return { ...result, text: folder.read("a.md") };
}
const written = { ...printed(""), text: "k new\n" };

test.each([
  ["rename", "EPERM"],
  ["rename", "EBUSY"],
  ["open", "EPERM"],
])("a passing %s failure with %s, as on Windows, is tried again", (call, code) => {
  expect(obstructed(call, code, 3)).toEqual(written);
});

test.each([
  ["rename", "EBUSY", "bind-mounted"],
  ["open", "EACCES", "its folder is not writable"],
  ["open", "EROFS", "its folder is not writable"],
])("a lasting %s failure with %s is named, and --in-place gets past it", (call, code, cause) => {
  expect(obstructed(call, code, Infinity)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(new RegExp(`${cause}[^]*--in-place`)),
    text: "k old\n",
  });
  expect(obstructed(call, code, Infinity, "--in-place")).toEqual(written);
});

test("--in-place keeps the inode, and the old text if the new cannot grow", () => {
  const { shell, path, read } = folderWith({ "a.md": " k  v\nj 1\n" });
  fs.linkSync(path("a.md"), path("link.md"));
  expect(shell("hc fmt a.md --in-place && hc unset a.md j --in-place")).toEqual(printed(""));
  expect(read("link.md")).toBe("k v\n");
  expect(shell(`ulimit -f 1; hc set a.md k ${"x".repeat(5000)} --in-place`).status).toBe(2);
  expect(read("link.md")).toBe("k v\n");
});

test.runIf(process.getuid() === 0).each([
  [0o640, 2],
  [0o644, 0],
])("with a group that cannot be kept, mode %i gives status %i", (mode, status) => {
  const { exec, path, cwd } = folderWith({
    "a.md": "k old\n",
    "drop.cjs": "process.setgroups([]); process.setgid(1234); process.setuid(1234);",
    "cli.cjs": fs.readFileSync(CLI),
  });
  fs.chownSync(cwd, 1234, 1234);
  fs.chownSync(path("a.md"), 1234, 5678);
  fs.chmodSync(path("a.md"), mode);
  const set = (...args) =>
    exec(process.execPath, ["-r", "./drop.cjs", "cli.cjs", "set", "a.md", "k", ...args]);
  expect(set("1", "--in-place")).toEqual(printed(""));
  expect(fs.statSync(path("a.md")).gid).toBe(5678);
  expect(set("2")).toMatchObject({
    status,
    stderr: status ? expect.stringContaining("its group") : "",
  });
});

test("set --create makes a file, unless the edit is refused", async () => {
  const { run, read, cwd } = folderWith();
  expect((await run(["set", "--create", "a.md", "a b", "v"])).status).toBe(1);
  expect(fs.readdirSync(cwd)).toEqual([]);
  expect(await run(["set", "--create", "a.md", "A:k", "v"])).toEqual(printed(""));
  expect(await run(["set", "--create", "a.md", "A:j", "w"])).toEqual(printed(""));
  expect(read("a.md")).toBe("# A\n\nk v\nj w\n");
});

test("a descriptor that is not ready is tried again", () => {
  const { runTrapped } = folderWith({
    "a.md": "k v",
    "trap.cjs": `const fs = require("node:fs");
      const { readSync } = fs;
      let refusals = 3;
      fs.readSync = (...args) => {
        if (refusals-- > 0) throw Object.assign(new Error(), { code: "EAGAIN" });
        return readSync(...args);
      };
      process.on("exit", () => console.error(refusals < 0 ? "refused" : "never refused"));`,
  });
  expect(runTrapped(["get", "a.md", "k"])).toEqual({
    status: 0,
    stdout: "v\n",
    stderr: "refused\n",
  });
});
