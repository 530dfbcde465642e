import * as fs from "node:fs";
import { dirname } from "node:path";
import { ConfigError, refusal } from "../diagnostics/config-error.js";
import { diagnose } from "../diagnostics/diagnostic.js";
import { lockedFile, unwritableFile } from "../diagnostics/messages/files.js";
import { withLock } from "./lock.js";
import { errorCode } from "./system.js";

/**
 * Replaces a file with what `contents` gives once the lock is held; `undefined` leaves it alone.
 * As in git, the lock file is also the temporary file, so one rename both commits and unlocks.
 */
export async function replaceFile(
  path: string,
  contents: () => Uint8Array | undefined,
): Promise<void> {
  try {
    if (!fs.statSync(path).isFile())
      throw refusal(unwritableFile("it is not a regular file"), path);
    // A rename would get around the file's own permissions.
    fs.accessSync(path, fs.constants.W_OK);
    const target = fs.realpathSync.native(path);
    const lock = `${target}.lock`;

    const wasFree = await withLock(lock, (descriptor) => {
      const bytes = contents();
      if (!bytes) return false;
      fs.writeFileSync(descriptor, bytes);
      copyAccess(fs.statSync(target), descriptor);
      fs.fsyncSync(descriptor);
      fs.renameSync(lock, target);
      return true;
    });
    if (!wasFree) throw refusal(lockedFile(lock), path);
    flushFolder(dirname(target));
  } catch (cause) {
    if (errorCode(cause) === undefined || cause instanceof ConfigError) throw cause;
    throw new ConfigError([diagnose(unwritableFile(cause), path)], { cause });
  }
}

function copyAccess({ uid, gid, mode }: fs.Stats, descriptor: number): void {
  // Only root may give a file away, but others may still keep its group.
  for (const owner of [uid, -1]) {
    try {
      fs.fchownSync(descriptor, owner, gid);
      break;
    } catch {
      continue;
    }
  }
  fs.fchmodSync(descriptor, mode & 0o7777);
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
