import * as fs from "node:fs";
import { dirname } from "node:path";
import { ConfigError, refusal } from "../../../core/diagnostics/config-error.js";
import { unlessThrown } from "../../../core/prelude.js";
import { visible } from "../../../core/text/quote.js";
import { errorCode, systemReason } from "../../../node/system.js";
import { retrying, withLock } from "./lock.js";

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
      if (!copyAccess(fs.statSync(target), descriptor)) throw unreplaceable(path, "group");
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
      throw unwritable(path, "cannot write the file: it is not a regular file");
    // A rename would get around the file's own permissions.
    fs.accessSync(path, fs.constants.W_OK);
    const target = fs.realpathSync.native(path);
    lock = `${target}.lock`;
    if (await write(target, lock)) return;
    const hint = `if no other process is writing the file, one was killed: delete ${visible(lock)} and try again`;
    throw unwritable(path, `the file is locked by ${visible(lock)}`, hint);
  } catch (cause) {
    if (errorCode(cause) === undefined || cause instanceof ConfigError) throw cause;
    const { code, syscall, path: failed } = cause as NodeJS.ErrnoException;
    if (syscall === "rename" && (code === "EBUSY" || code === "EPERM"))
      throw unreplaceable(path, code);
    if (failed === lock && isClosedFolder(cause)) throw unreplaceable(path, "folder");
    throw unwritable(path, `cannot write the file: ${systemReason(cause)}`);
  }
}

export function unwritable(path: string | undefined, message: string, hint?: string): ConfigError {
  return refusal({ code: "unwritable-file", message, hint }, path);
}

/** Whether creating a file failed because its folder takes no new ones. */
export function isClosedFolder(cause: unknown): boolean {
  const { code = "", syscall } = cause as NodeJS.ErrnoException;
  return syscall === "open" && ["EACCES", "EPERM", "EROFS"].includes(code);
}

/** Whether the new file could be given the old one's access, with none of it going to others. */
function copyAccess({ uid, gid, mode }: fs.Stats, descriptor: number): boolean {
  // Only root may give a file away, but others may still keep its group.
  try {
    fs.fchownSync(descriptor, uid, gid);
  } catch {
    unlessThrown(() => fs.fchownSync(descriptor, -1, gid));
  }
  const doesGroupMatter = ((mode >> 3) & 0o7) !== (mode & 0o7);
  if (doesGroupMatter && fs.fstatSync(descriptor).gid !== gid) return false;
  fs.fchmodSync(descriptor, mode & 0o7777);
  return true;
}

/** Makes the rename survive a power cut. Not every system can, and the file is in place either way. */
function flushFolder(folder: string): void {
  const descriptor = unlessThrown(() => fs.openSync(folder, "r"));
  if (descriptor === undefined) return;
  unlessThrown(() => fs.fsyncSync(descriptor));
  fs.closeSync(descriptor);
}

const OBSTACLES = {
  EBUSY: "it is a mount point, as a bind-mounted file is, or another program holds it open",
  EPERM: "another program holds it open, or only its owner may rename files in its folder",
  folder: "its folder is not writable, and the new text is first written beside it",
  group: "its group cannot be kept, so that group's access would go to another",
};

function unreplaceable(path: string, obstacle: keyof typeof OBSTACLES): ConfigError {
  const hint = "--in-place writes into the file itself, though not atomically";
  return unwritable(path, `cannot replace the file: ${OBSTACLES[obstacle]}`, hint);
}
