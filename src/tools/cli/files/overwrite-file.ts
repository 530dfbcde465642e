import * as fs from "node:fs";
import { errorCode, homeHint, systemReason } from "../../../node/system.js";
import { uninterrupted, withLock } from "./lock.js";
import { isClosedFolder, unwritable, writing, type Contents } from "./replace-file.js";

/** Writes into the file itself, which keeps its inode and all that hangs on it, but is not atomic. */
export async function overwriteFile(path: string, contents: Contents): Promise<void> {
  await writing(path, async (target, lock) => {
    const job = (): boolean => {
      const bytes = contents();
      if (bytes) overwrite(target, bytes);
      return false;
    };
    try {
      return await withLock(lock, job);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).path !== lock || !isClosedFolder(error)) throw error;
      // Where no lock can be made, no other writer can make one either.
      await uninterrupted(job);
      return true;
    }
  });
}

/** What makes the file longer is written first, so that a full disk leaves the old text whole. */
function overwrite(path: string, bytes: Uint8Array): void {
  const descriptor = fs.openSync(path, "r+");
  const write = (start: number, end: number): void => {
    for (let at = start; at < end;) at += fs.writeSync(descriptor, bytes, at, end - at, at);
  };
  try {
    const { size } = fs.fstatSync(descriptor);
    try {
      write(size, bytes.length);
    } catch (error) {
      fs.ftruncateSync(descriptor, size);
      throw error;
    }
    write(0, Math.min(size, bytes.length));
    fs.ftruncateSync(descriptor, bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Makes an empty file, unless there is one by now. */
export function createFile(path: string): void {
  try {
    fs.closeSync(fs.openSync(path, "wx"));
  } catch (cause) {
    if (errorCode(cause) === "EEXIST") return;
    throw unwritable(path, `cannot write the file: ${systemReason(cause)}`, homeHint(path));
  }
}
