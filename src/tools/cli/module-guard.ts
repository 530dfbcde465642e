// A user's module runs in the command's own process, where it can print, throw, exit or stay busy.
import { syncBuiltinESMExports } from "node:module";
import { visible } from "../../core/text/quote.js";
import { TROUBLE } from "./command.js";
import { stderr } from "./output.js";
import { describeThrown } from "./thrown.js";

/** Milliseconds until the command says what it waits for. It goes on: a vault may be asking for a password. */
const PATIENCE = 5000;

let release: (() => void) | undefined;

/** Keeps standard output for the result, and gives a message to each way in which the module can fail. */
export function guardAgainst(path: string): void {
  // The console and loggers look this up when they first write.
  Object.defineProperty(process, "stdout", { configurable: true, get: () => process.stderr });
  syncBuiltinESMExports();

  const say = (line: string): void => {
    stderr.write(`${visible(line)}\n`);
    stderr.flush();
  };
  const onExit = (status: number): void => {
    say(`error: ${path} ended the process before the command had finished`);
    process.exitCode = status || TROUBLE;
  };
  const fail = (message: string): void => {
    say(`error: ${message}`);
    process.off("exit", onExit).exit(TROUBLE);
  };
  const onThrow = (error: unknown): void => fail(`code in ${path} threw ${describeThrown(error)}`);
  const onIdle = (): void => fail(`${path} or its schema awaits a promise that never settles`);
  const reminder = setTimeout(say, PATIENCE, `note: still waiting for ${path} or its schema`);

  reminder.unref();
  process.on("uncaughtException", onThrow).on("unhandledRejection", onThrow);
  process.on("beforeExit", onIdle).on("exit", onExit);
  release = (): void => {
    clearTimeout(reminder);
    process.off("beforeExit", onIdle).off("exit", onExit);
  };
}

/** If a module has run, this ends the process, which its timers and connections would keep alive. */
export async function endModule(): Promise<void> {
  if (!release) return;
  release();
  // Node reports a rejected promise only once it is idle, and may still hold some of the module's output.
  await new Promise((resolve) => setImmediate(resolve));
  await new Promise((resolve) => process.stderr.write("", resolve));
  process.exit();
}
