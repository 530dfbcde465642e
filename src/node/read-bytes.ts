import { ConfigError } from "../core/diagnostics/config-error.js";
import { diagnose } from "../core/diagnostics/diagnostic.js";
import { classOf, unlessThrown } from "../core/prelude.js";
import { wrongArgument } from "../core/source/arguments.js";
import { provideDecoder } from "../core/source/encoding.js";
import type { ResolvedOptions } from "../core/source/options.js";
import { visible } from "../core/text/quote.js";
import { builtin, homeHint, systemReason, whenReady } from "./system.js";

provideDecoder(() => builtin("node:util").TextDecoder);

export function isUrl(value: unknown): value is URL {
  return classOf(value) === "URL";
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
    throw unreadable(cause, file, options);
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

function unreadable(cause: unknown, file: string | number, options: ResolvedOptions): ConfigError {
  const message = `cannot read the file: ${systemReason(cause)}`;
  const hint = typeof file === "string" ? (homeHint(file) ?? relativeHint(file)) : undefined;
  const diagnostic = diagnose({ code: "unreadable-file", message, hint }, options.filename);
  return new ConfigError([diagnostic], { cause });
}

function relativeHint(path: string): string | undefined {
  const paths = builtin("node:path");
  if (paths.isAbsolute(path)) return undefined;
  const resolved = unlessThrown(() => paths.resolve(path));
  return resolved
    ? `looked for ${visible(resolved)}, as a relative path starts at the working directory`
    : "a relative path starts at the working directory, which no longer exists";
}
