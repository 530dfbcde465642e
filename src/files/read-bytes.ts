import { closeSync, createReadStream, openSync, readSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { TextDecoder } from "node:util";
import { provideDecoder } from "../source/encoding.js";
import { wrongArgument } from "../source/arguments.js";
import { ConfigError } from "../diagnostics/config-error.js";
import { diagnose } from "../diagnostics/diagnostic.js";
import { unreadableFile } from "../diagnostics/messages/files.js";
import type { ResolvedOptions } from "../source/options.js";
import { whenReady } from "./system.js";

// Both readers stop just past `maxLength`, which is enough for decoding to refuse the file. Asking
// for its size would not do: a pipe or a device has none, and may never end.

provideDecoder(() => TextDecoder);

const CHUNK = 1 << 16;

/** Unlike `instanceof`, this also knows a URL from another realm, such as jsdom's. */
export function isUrl(value: unknown): value is URL {
  return Object.prototype.toString.call(value) === "[object URL]";
}

export function pathName(argument: string, path: string | URL): string {
  if (typeof path === "string") return path;
  if (isUrl(path) && path.protocol === "file:") return fileURLToPath(path.href);
  throw wrongArgument(argument, "a string or a file: URL", path);
}

/** `file` is a path or an open descriptor. */
export function readBytesSync(file: string | number, options: ResolvedOptions): Uint8Array {
  let descriptor: number | undefined;
  try {
    descriptor = typeof file === "number" ? file : openSync(file, "r");
    return readDescriptor(descriptor, options.limits.maxLength);
  } catch (cause) {
    throw unreadable(cause, String(file), options);
  } finally {
    if (descriptor !== undefined && descriptor !== file) closeSync(descriptor);
  }
}

export async function readBytes(path: string, options: ResolvedOptions): Promise<Uint8Array> {
  try {
    const chunks: Buffer[] = [];
    for await (const chunk of createReadStream(path, { end: options.limits.maxLength })) {
      chunks.push(chunk as Buffer);
    }
    return Buffer.concat(chunks);
  } catch (cause) {
    throw unreadable(cause, path, options);
  }
}

function readDescriptor(descriptor: number, maxLength: number): Uint8Array {
  let buffer = Buffer.allocUnsafe(CHUNK);
  let length = 0;
  while (length <= maxLength) {
    if (length === buffer.length) {
      buffer = Buffer.concat([buffer], Math.min(2 * length, maxLength + 1));
    }
    const count = whenReady(() =>
      readSync(descriptor, buffer, length, buffer.length - length, null),
    );
    if (count === 0) break;
    length += count;
  }
  return buffer.subarray(0, length);
}

function unreadable(cause: unknown, path: string, { filename }: ResolvedOptions): ConfigError {
  return new ConfigError([diagnose(unreadableFile(cause, path), filename)], { cause });
}
