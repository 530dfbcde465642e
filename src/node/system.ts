import type * as fs from "node:fs";
import Module from "node:module";
import type * as path from "node:path";
import type * as url from "node:url";
import type * as util from "node:util";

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

export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

interface Builtins {
  "node:fs": typeof fs;
  "node:path": typeof path;
  "node:url": typeof url;
  "node:util": typeof util;
}

/** An `import` of these would load all that they offer, streams included, and take milliseconds. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  // Node has `getBuiltinModule` from 20.16 on. `createRequire` is not imported by its name,
  // because webpack then takes the call for a dependency, and replaces it with `undefined`.
  const loaded: unknown =
    process.getBuiltinModule?.(name) ?? Module.createRequire(process.execPath)(name);
  return loaded as Builtins[Name];
}

/** Node's `ENOENT: no such file or directory, open 'x'`, less the code and the path. */
export function systemReason(cause: unknown): string {
  // Under Jest, Node's errors are of another realm's `Error`.
  const message = String((cause as Partial<Error> | undefined)?.message ?? cause);
  return /^[A-Z\d]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function homeHint(path: string): string | undefined {
  if (!path.startsWith("~")) return undefined;
  return 'only a shell expands "~", and not in quotes: write the home folder out, or use os.homedir()';
}
