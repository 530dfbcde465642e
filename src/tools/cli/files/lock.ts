import { closeSync, lstatSync, openSync, rmSync } from "node:fs";
import { errorCode, sleep } from "../../../node/system.js";

/** How long one holder may keep a lock before it counts as stale, in milliseconds. */
const PATIENCE = 4000;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Given the open lock file. It returns `true` if it renamed that file, which releases the lock. */
type Job = (descriptor: number) => boolean;

/** Waits its turn to create `lock`, then runs `job`. Resolves to `false` if the lock is stale. */
export async function withLock(lock: string, job: Job): Promise<boolean> {
  let holder: string | undefined;
  let deadline = 0;
  while (!(await uninterrupted(() => tryLock(lock, job)))) {
    // The wait starts again whenever the lock changes hands, so a queue of any length gets through.
    const stats = retrying(() => lstatSync(lock, { throwIfNoEntry: false }));
    const current = stats ? `${stats.ino} ${stats.ctimeMs}` : "nobody";
    if (current !== holder) [holder, deadline] = [current, performance.now() + PATIENCE];
    if (performance.now() > deadline) return false;
    await new Promise((resolve) => setTimeout(resolve, 5 + 20 * Math.random()));
  }
  return true;
}

function tryLock(lock: string, job: Job): boolean {
  let descriptor: number;
  try {
    descriptor = retrying(() => openSync(lock, "wx", 0o600));
  } catch (error) {
    if (errorCode(error) === "EEXIST") return false;
    throw error;
  }
  let isRenamed = false;
  try {
    isRenamed = job(descriptor);
  } finally {
    // After the rename, a file of this name is the next writer's.
    if (!isRenamed) rmSync(lock, { force: true });
    closeSync(descriptor);
  }
  return true;
}

/** Holds back Ctrl-C and its kin until `action` is over, so that they leave no lock behind. */
export async function uninterrupted<Result>(action: () => Result): Promise<Result> {
  let received: NodeJS.Signals | undefined;
  const note = (signal: NodeJS.Signals): void => void (received = signal);
  for (const signal of SIGNALS) process.on(signal, note);
  try {
    return action();
  } finally {
    // Signals are delivered by the event loop, and two immediates span a whole turn of it.
    await new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
    for (const signal of SIGNALS) process.off(signal, note);
    if (received) process.kill(process.pid, received);
  }
}

/** The pauses between tries, in milliseconds: git's, and then some for a virus scanner. */
const PAUSES = [0, 1, 10, 20, 40, 80, 160, 320];

/** Windows refuses a rename while anyone reads its target, and to open a file that is being deleted. */
export function retrying<Result>(action: () => Result): Result {
  for (const pause of PAUSES) {
    try {
      return action();
    } catch (error) {
      if (errorCode(error) !== "EPERM" && errorCode(error) !== "EBUSY") throw error;
      sleep(pause);
    }
  }
  return action();
}
