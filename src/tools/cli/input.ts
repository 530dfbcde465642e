import { diagnosticsOf } from "../../core/diagnostics/config-error.js";
import { inFileOrder, isError, type Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { drawFrames } from "../../core/diagnostics/frame.js";
import { decodeWhole, textOf } from "../../core/source/decode.js";
import { detectEncoding, newDecoder } from "../../core/source/encoding.js";
import type { ResolvedOptions } from "../../core/source/options.js";
import { readBytesSync } from "../../node/read-bytes.js";
import { INVALID, SUCCESS, TROUBLE, type Invocation } from "./command.js";
import { stderr, stdout, type Output } from "./output.js";

export const STANDARD_INPUT = "-";
/** What diagnostics call it. */
export const STANDARD_INPUT_NAME = "<stdin>";

type Job = (input: Input) => void | Promise<void>;

/** One file that a command works on, and what has been found wrong with it. */
export class Input {
  /** The command's options, with this file's name. Warnings are collected through them. */
  readonly options: ResolvedOptions;
  private readonly found: Diagnostic[] = [];
  /** The content as it was last read or written. */
  bytes: Uint8Array = new Uint8Array();

  constructor(
    readonly path: string,
    options: ResolvedOptions,
  ) {
    const filename = path === STANDARD_INPUT ? STANDARD_INPUT_NAME : path;
    this.options = { ...options, filename, onWarning: (w): void => void this.found.push(w) };
  }

  readBytes(): Uint8Array {
    this.bytes = readBytesSync(this.path === STANDARD_INPUT ? 0 : this.path, this.options);
    return this.bytes;
  }

  readText(): string {
    this.readBytes();
    return this.text;
  }

  get text(): string {
    return textOf(this.bytes, this.options);
  }

  /** Runs `job`, and keeps the errors of the `ConfigError` that it may throw. */
  async attempt(job: Job): Promise<this> {
    try {
      await job(this);
    } catch (caught) {
      this.found.push(...diagnosticsOf(caught));
    }
    return this;
  }

  get diagnostics(): Diagnostic[] {
    return inFileOrder(this.found);
  }

  get status(): number {
    return statusOf(this.found);
  }

  draw(output: Output): void {
    drawFile(this.diagnostics, this.bytes, this.options.encoding, output);
  }
}

export function statusOf(diagnostics: Diagnostic[]): number {
  if (diagnostics.some(({ code }) => code === "unreadable-file" || code === "unwritable-file")) {
    return TROUBLE;
  }
  return diagnostics.some(isError) ? INVALID : SUCCESS;
}

/** Prints the diagnostics of one file. Without its `bytes`, none of its lines are shown. */
export function drawFile(
  diagnostics: Diagnostic[],
  bytes: Uint8Array | undefined,
  label: string | undefined,
  output: Output,
): void {
  if (diagnostics.length === 0) return;
  // Decoded leniently, so that a line with a bad byte can be shown too.
  const text = bytes && decodeWhole(newDecoder(detectEncoding(bytes, label)), bytes);
  output.writeStyled(`${drawFrames(diagnostics, text, output.color)}\n\n`);
  output.flush();
}

/** Runs `job` on a file, prints its warnings and errors, and gives the exit status. */
export async function withInput(path: string, options: ResolvedOptions, job: Job): Promise<number> {
  const input = await new Input(path, options).attempt(job);
  stdout.flush();
  input.draw(stderr);
  return input.status;
}

/** `withInput`, for a command that only reads its first operand. */
export function withText(
  { operands, options }: Invocation,
  job: (text: string, options: ResolvedOptions) => void,
): Promise<number> {
  return withInput(operands[0], options, (input) => job(input.readText(), input.options));
}
