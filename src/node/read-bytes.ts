import { ConfigError } from "../core/diagnostics/config-error.js";
import { diagnose } from "../core/diagnostics/diagnostic.js";
import { wrongArgument } from "../core/source/arguments.js";
import { provideDecoder } from "../core/source/encoding.js";
import type { ResolvedOptions } from "../core/source/options.js";
import { unreadableFile } from "./messages.js";
import { builtin, whenReady } from "./system.js";

provideDecoder(() => builtin("node:util").TextDecoder);

/** Unlike `instanceof`, this also knows a URL from another realm, such as jsdom's. */
export function isUrl(value: unknown): value is URL {
  return Object.prototype.toString.call(value) === "[object URL]";
}

export function pathName(argument: string, path: string | URL): string {
  // `import.meta.resolve` gives a URL as a string.
  if (typeof path === "string" && !/^file:\//i.test(path)) return path;
  const url = isUrl(path) ? path.href : path;
  if (typeof url === "string" && /^file:/i.test(url)) return builtin("node:url").fileURLToPath(url);
  throw wrongArgument(argument, "a string or a file: URL", path);
}

/** `file` is a path or an open descriptor. */
export function readBytesSync(file: string | number, options: ResolvedOptions): Uint8Array {
  const { openSync, readSync, closeSync } = builtin("node:fs");
  let opened: number | undefined;
  try {
    const descriptor = typeof file === "number" ? file : (opened = openSync(file, "r"));
    const buffer = new BoundedBuffer(options.limits.maxLength);
    while (buffer.isOpen) buffer.took(whenReady(() => readSync(descriptor, buffer.room())));
    return buffer.bytes;
  } catch (cause) {
    throw unreadable(cause, typeof file === "string" ? file : undefined, options);
  } finally {
    if (opened !== undefined) closeSync(opened);
  }
}

export async function readBytes(path: string, options: ResolvedOptions): Promise<Uint8Array> {
  const { open, read, closeSync } = builtin("node:fs");
  let opened: number | undefined;
  try {
    const descriptor = (opened = await numberFrom((done) => open(path, "r", done)));
    const buffer = new BoundedBuffer(options.limits.maxLength);
    while (buffer.isOpen) {
      const room = buffer.room();
      buffer.took(await numberFrom((done) => read(descriptor, room, 0, room.length, null, done)));
    }
    return buffer.bytes;
  } catch (cause) {
    throw unreadable(cause, path, options);
  } finally {
    // Nothing was written, so closing has nothing to wait for.
    if (opened !== undefined) closeSync(opened);
  }
}

function numberFrom(
  call: (done: (error: Error | null, result: number) => void) => void,
): Promise<number> {
  return new Promise((resolve, reject) =>
    call((error, result) => (error ? reject(error) : resolve(result))),
  );
}

/**
 * Takes in a file up to just past `maxLength`, which is enough for decoding to refuse it. Asking for
 * its size would not do: a pipe or a device has none, and may never end.
 */
class BoundedBuffer {
  isOpen = true;
  private buffer = Buffer.allocUnsafe(1 << 14);
  private length = 0;

  constructor(private readonly maxLength: number) {}

  get bytes(): Uint8Array {
    return this.buffer.subarray(0, this.length);
  }

  room(): Uint8Array {
    if (this.length === this.buffer.length) {
      this.buffer = Buffer.concat([this.buffer], Math.min(4 * this.length, this.maxLength + 1));
    }
    return this.buffer.subarray(this.length);
  }

  took(count: number): void {
    this.length += count;
    this.isOpen = count > 0 && this.length <= this.maxLength;
  }
}

function unreadable(
  cause: unknown,
  path: string | undefined,
  { filename }: ResolvedOptions,
): ConfigError {
  return new ConfigError([diagnose(unreadableFile(cause, path), filename)], { cause });
}
