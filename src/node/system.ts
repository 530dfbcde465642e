/** The code of an error from the system, such as `ENOENT`. */
export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** Reads or writes a descriptor that another process may have made non-blocking. */
export function whenReady(transfer: () => number): number {
  for (let pause = 0.05; ; pause = Math.min(2 * pause, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (errorCode(error) !== "EAGAIN") throw error;
      sleep(pause);
    }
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

function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}
