import { spawn, spawnSync } from "node:child_process";
import fs, { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, syncBuiltinESMExports } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.cjs");

/** Milliseconds after which a process counts as hung. Vitest cannot interrupt a blocking call. */
export const HANG = 110_000;

/** Each of these changes what the command prints. */
const UNSET = {
  GITHUB_WORKSPACE: undefined,
  FORCE_COLOR: undefined,
  NODE_DISABLE_COLORS: undefined,
};
// Node reads extra certificates at every start.
const ENVIRONMENT = { ...process.env, ...UNSET, NODE_EXTRA_CA_CERTS: undefined };

const { compile } = createRequire(import.meta.url)("./compile.cjs");
let compiled;

/** Runs the bundle with fresh state. Compiling it takes ten times as long, so that is done once. */
function runBundle(): Promise<void> {
  compiled ??= compile(readFileSync(CLI, "utf8"), CLI);
  const module = { exports: {} };
  compiled(module, createRequire(CLI), CLI);
  return module.exports.finished;
}

/** Runs the built command in this process, which is many times faster than starting one. */
async function runHere(cwd: string, args: string[], input: string | Uint8Array = "", env = {}) {
  const { argv, exitCode } = process;
  const { readSync, writeSync } = fs;
  const home = process.cwd();
  let unread = Buffer.from(input);
  const written = { 1: [], 2: [] };
  // Once it has run a module, the command takes over the process. Test that part with `spawn`.
  const ownStdout = Object.getOwnPropertyDescriptor(process, "stdout");
  const spies = [
    vi.spyOn(process, "on").mockReturnThis(),
    vi.spyOn(process, "exit").mockImplementation(() => {}),
    vi.spyOn(fs, "readSync").mockImplementation((descriptor, buffer, ...rest) => {
      if (descriptor !== 0) return readSync(descriptor, buffer, ...rest);
      const count = unread.copy(buffer);
      unread = unread.subarray(count);
      return count;
    }),
    vi.spyOn(fs, "writeSync").mockImplementation((descriptor, bytes, ...rest) => {
      if (!(descriptor in written)) return writeSync(descriptor, bytes, ...rest);
      written[descriptor].push(bytes);
      return bytes.length;
    }),
  ];
  try {
    for (const [name, value] of Object.entries({ ...UNSET, ...env })) vi.stubEnv(name, value);
    process.argv = [process.execPath, CLI, ...args];
    process.chdir(cwd);
    await runBundle();
    const [stdout, stderr] = [1, 2].map((n) => Buffer.concat(written[n]).toString());
    return { status: process.exitCode, stdout, stderr };
  } finally {
    process.chdir(home);
    Object.assign(process, { argv, exitCode });
    Object.defineProperty(process, "stdout", ownStdout);
    vi.unstubAllEnvs();
    for (const spy of spies) spy.mockRestore();
    syncBuiltinESMExports();
  }
}

/** A temporary folder with `files` in it, where the built command runs. */
export function folderWith(files: Record<string, string | Uint8Array> = {}) {
  const cwd = realpathSync(mkdtempSync(join(tmpdir(), "header-config-")));
  onTestFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name: string) => join(cwd, name);
  for (const [name, content] of Object.entries(files)) writeFileSync(path(name), content);

  const exec = (program: string, args: string[], input?: string | Uint8Array) => {
    const env = { ...ENVIRONMENT, NODE: process.execPath, CLI, NO_COLOR: "", TERM: "xterm" };
    const limits = { maxBuffer: 2 ** 30, timeout: HANG, killSignal: "SIGKILL" } as const;
    const options = { cwd, env, input, encoding: "utf8", ...limits } as const;
    const { status, stdout, stderr, error } = spawnSync(program, args, options);
    if (error?.code === "ETIMEDOUT") throw error;
    return { status, stdout, stderr };
  };

  return {
    cwd,
    path,
    exec,
    read: (name: string) => readFileSync(path(name), "utf8"),
    run: (args: string[], input?: string | Uint8Array) => runHere(cwd, args, input),
    runWith: (env: Record<string, string>, args: string[]) => runHere(cwd, args, "", env),
    /** Runs the command as a real process. So do the three below. */
    spawn: (args: string[], input?: string | Uint8Array) =>
      exec(process.execPath, [CLI, ...args], input),
    /** Runs the command after the folder's `trap.cjs`, which can change what the system does. */
    runTrapped: (args: string[]) => exec(process.execPath, ["-r", "./trap.cjs", CLI, ...args]),
    /** Runs a POSIX shell script, in which `hc` is the command. */
    shell: (script: string) => exec("sh", ["-c", `hc() { "$NODE" "$CLI" "$@"; }\n${script}`]),
    start: (args: string[]) => spawn(process.execPath, [CLI, ...args], { cwd, timeout: HANG }),
  };
}

export const printed = (stdout: string) => ({ status: 0, stdout, stderr: "" });
