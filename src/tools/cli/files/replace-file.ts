import * as fs from "node:fs";
import { dirname } from "node:path";
import { ConfigError, refusal } from "../../../core/diagnostics/config-error.js";
import { diagnose, type Problem } from "../../../core/diagnostics/diagnostic.js";
import { errorCode } from "../../../node/system.js";
import { retrying, withLock } from "./lock.js";
import { lockedFile, unreplaceableFile, unwritableFile } from "./messages.js";

/** Gives the new bytes once the lock is held; `undefined` leaves the file alone. */
export type Contents = () => Uint8Array | undefined;

/**
 * Replaces a file in one step. As in git, the lock file is also the temporary file, so one rename
 * both commits and unlocks.
 */
export async function replaceFile(path: string, contents: Contents): Promise<void> {
  await writing(path, async (target, lock) => {
    const wasFree = await withLock(lock, (descriptor) => {
      const bytes = contents();
      if (!bytes) return false;
      fs.writeFileSync(descriptor, bytes);
      if (!copyAccess(fs.statSync(target), descriptor))
        throw refusal(unreplaceableFile("group"), path);
      fs.fsyncSync(descriptor);
      retrying(() => fs.renameSync(lock, target));
      return true;
    });
    if (wasFree) flushFolder(dirname(target));
    return wasFree;
  });
}

/** Runs `write` on the file that `path` leads to. That resolves to `false` if the lock is stale. */
export async function writing(
  path: string,
  write: (target: string, lock: string) => Promise<boolean>,
): Promise<void> {
  let lock: string | undefined;
  try {
    if (!fs.statSync(path).isFile())
      throw refusal(unwritableFile("it is not a regular file"), path);
    // A rename would get around the file's own permissions.
    fs.accessSync(path, fs.constants.W_OK);
    const target = fs.realpathSync.native(path);
    lock = `${target}.lock`;
    if (!(await write(target, lock))) throw refusal(lockedFile(lock), path);
  } catch (cause) {
    if (errorCode(cause) === undefined || cause instanceof ConfigError) throw cause;
    throw new ConfigError([diagnose(problemOf(cause, lock), path)], { cause });
  }
}

function problemOf(cause: unknown, lock: string | undefined): Problem {
  const { code, syscall, path } = cause as NodeJS.ErrnoException;
  if (syscall === "rename" && (code === "EBUSY" || code === "EPERM"))
    return unreplaceableFile(code);
  return path === lock && isClosedFolder(cause)
    ? unreplaceableFile("folder")
    : unwritableFile(cause);
}

/** Whether creating a file failed because its folder takes no new ones. */
export function isClosedFolder(cause: unknown): boolean {
  const { code = "", syscall } = cause as NodeJS.ErrnoException;
  return syscall === "open" && ["EACCES", "EPERM", "EROFS"].includes(code);
}

/** Whether the new file could be given the old one's access, with none of it going to others. */
function copyAccess({ uid, gid, mode }: fs.Stats, descriptor: number): boolean {
  // Only root may give a file away, but others may still keep its group.
  for (const owner of [uid, -1]) {
    try {
      fs.fchownSync(descriptor, owner, gid);
      break;
    } catch {
      continue;
    }
  }
  const doesGroupMatter = ((mode >> 3) & 0o7) !== (mode & 0o7);
  if (doesGroupMatter && fs.fstatSync(descriptor).gid !== gid) return false;
  fs.fchmodSync(descriptor, mode & 0o7777);
  return true;
}

/** Makes the rename itself survive a power cut. */
function flushFolder(folder: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = fs.openSync(folder, "r");
    fs.fsyncSync(descriptor);
  } catch {
    // Not every system can, and the file is in place either way.
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}
