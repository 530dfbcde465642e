import { fstatSync, writeSync } from "node:fs";
import { unlessThrown } from "../../core/prelude.js";
import { visible } from "../../core/text/quote.js";
import { errorCode, systemReason, whenReady } from "../../node/system.js";
import { CommandError } from "./command.js";

const BUFFERED = 1 << 16;

/**
 * Standard output or standard error. Writes block, so exiting cuts nothing short, and output of
 * any size takes little memory.
 */
export class Output {
  private pending = "";
  private closed = false;
  private readonly terminal: NodeJS.WriteStream | undefined;

  constructor(private readonly descriptor: 1 | 2) {
    // Setting up Node's stream takes milliseconds, and only a terminal needs it.
    // On Windows, a process can start without the descriptor. That matters only once it is written to.
    if (!unlessThrown(() => fstatSync(descriptor).isCharacterDevice())) return;
    const stream = descriptor === 1 ? process.stdout : process.stderr;
    if (stream.isTTY) this.terminal = stream;
  }

  /** As in Node, `FORCE_COLOR=0` turns colour off. As no-color.org asks, an empty `NO_COLOR` does not. */
  get color(): boolean {
    const { FORCE_COLOR, NO_COLOR, NODE_DISABLE_COLORS, TERM } = process.env;
    if (FORCE_COLOR !== undefined) return ["", "1", "2", "3", "true"].includes(FORCE_COLOR);
    return !!this.terminal && !NO_COLOR && !NODE_DISABLE_COLORS && TERM !== "dumb";
  }

  /** Text from a file: exact in a pipe, but a terminal is shown control characters as escapes. */
  write(text: string): void {
    this.writeStyled(
      this.terminal ? text.replace(/(?:[^\t\r\n]|\r(?!\n)){1,1024}/gu, visible) : text,
    );
  }

  /** A whole file: as text for a terminal, and otherwise in its own encoding. */
  writeEncoded(text: string, bytes: Uint8Array): void {
    if (this.terminal) return this.write(text);
    this.flush();
    this.send(bytes);
  }

  /** Text whose only control sequences are our own colours. */
  writeStyled(text: string): void {
    this.pending += text;
    if (this.pending.length >= BUFFERED) this.flush();
  }

  flush(): void {
    const text = this.pending;
    this.pending = "";
    if (this.terminal) this.terminal.write(text);
    else this.send(Buffer.from(text));
  }

  private send(bytes: Uint8Array): void {
    try {
      for (let sent = 0; sent < bytes.length && !this.closed;) {
        sent += whenReady(() => writeSync(this.descriptor, bytes, sent));
      }
    } catch (error) {
      this.closed = true;
      // A reader such as `head` has all it wants, and a failure to complain has no audience.
      if (errorCode(error) === "EPIPE" || this.descriptor === 2) return;
      throw new CommandError(`cannot write the output: ${systemReason(error)}`);
    }
  }
}

export const stdout = new Output(1);
export const stderr = new Output(2);
