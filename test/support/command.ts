import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const CLI = join(ROOT, "dist/cli.cjs");

/** Milliseconds after which a process counts as hung. Vitest cannot interrupt a blocking call. */
export const HANG = 110_000;

// Node reads extra certificates at every start, and GitHub's workspace changes annotations.
const ENVIRONMENT = { ...process.env, NODE_EXTRA_CA_CERTS: undefined, GITHUB_WORKSPACE: undefined };

/** A temporary folder with `files` in it, where the built command runs as a real process. */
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
    run: (args: string[], input?: string | Uint8Array) =>
      exec(process.execPath, [CLI, ...args], input),
    /** Runs the command after the folder's `trap.cjs`, which can change what the system does. */
    runTrapped: (args: string[]) => exec(process.execPath, ["-r", "./trap.cjs", CLI, ...args]),
    /** Runs a POSIX shell script, in which `hc` is the command. */
    shell: (script: string) => exec("sh", ["-c", `hc() { "$NODE" "$CLI" "$@"; }\n${script}`]),
    start: (args: string[]) => spawn(process.execPath, [CLI, ...args], { cwd, timeout: HANG }),
  };
}

export const printed = (stdout: string) => ({ status: 0, stdout, stderr: "" });
