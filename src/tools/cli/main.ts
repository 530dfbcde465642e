#!/usr/bin/env node
import { version } from "../../../package.json";
import { nearest } from "../../core/text/nearest.js";
import { quote, visible } from "../../core/text/quote.js";
import { CommandError, SUCCESS, TROUBLE, UsageError, type Command } from "./command.js";
import { ast } from "./commands/ast.js";
import { check } from "./commands/check.js";
import { convert } from "./commands/convert.js";
import { explain } from "./commands/explain.js";
import { flat } from "./commands/flat.js";
import { fmt } from "./commands/fmt.js";
import { fromJson } from "./commands/from-json.js";
import { get } from "./commands/get.js";
import { lsp } from "./commands/lsp.js";
import { outline } from "./commands/outline.js";
import { schema } from "./commands/schema.js";
import { set } from "./commands/set.js";
import { toJson } from "./commands/to-json.js";
import { unset } from "./commands/unset.js";
import { commandHelp, overview } from "./help.js";
import { invocationOf, readWords, SHARED_FLAGS } from "./invocation.js";
import { endModule } from "./module-guard.js";
import { stderr, stdout } from "./output.js";

const COMMANDS: Record<string, Command> = {
  flat,
  get,
  check,
  explain,
  ast,
  outline,
  set,
  unset,
  fmt,
  convert,
  "to-json": toJson,
  "from-json": fromJson,
  schema,
  lsp,
};

async function run(args: string[]): Promise<number> {
  const index = commandIndex(args);
  const name = args[index];
  if (name === "help") return run([...args.slice(index + 1), "--help"]);
  const command = name === undefined ? undefined : commandNamed(name);
  const rest = args.filter((_, i) => i !== index);
  const words = readWords(rest, { ...command?.flags, ...SHARED_FLAGS });

  if (words.flags.has("help")) {
    stdout.write(command ? commandHelp(name!, command) : overview(COMMANDS));
  } else if (words.flags.has("version")) {
    stdout.write(`${version}\n`);
  } else if (command) {
    return command.run(invocationOf(command, words));
  } else {
    stderr.write(overview(COMMANDS));
    return TROUBLE;
  }
  return SUCCESS;
}

/** The shared flags may come before the command. */
function commandIndex(args: string[]): number {
  const takesValue = (word = ""): boolean => !!SHARED_FLAGS[word.replace(/^--/, "")]?.value;
  return args.findIndex((word, i) => !word.startsWith("-") && !takesValue(args[i - 1]));
}

function commandNamed(name: string): Command {
  if (Object.hasOwn(COMMANDS, name)) return COMMANDS[name]!;
  const near = name === "format" ? "fmt" : nearest(name, Object.keys(COMMANDS));
  throw new UsageError(`unknown command ${quote(name)}${near ? `; did you mean ${near}?` : ""}`);
}

async function main(args: string[]): Promise<void> {
  try {
    const status = await run(args);
    stdout.flush();
    process.exitCode = status;
  } catch (error) {
    if (!(error instanceof CommandError)) throw error;
    process.exitCode = TROUBLE;
    stderr.write(`error: ${visible(error.message)}\n`);
    if (error instanceof UsageError) {
      const name = args[commandIndex(args)] ?? "";
      stderr.write(
        `Try "header-config ${Object.hasOwn(COMMANDS, name) ? `${name} ` : ""}--help".\n`,
      );
    }
  }
  stderr.flush();
  await endModule();
}

/** For the tests, which run this file within their own process. */
export const finished = main(process.argv.slice(2));
