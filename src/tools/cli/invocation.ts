import { parseArgs } from "node:util";
import { encodingNamed } from "../../core/source/encoding.js";
import { resolveOptions } from "../../core/source/options.js";
import { nearest } from "../../core/text/nearest.js";
import { quote } from "../../core/text/quote.js";
import { UsageError, type Command, type Flag, type Flags, type Invocation } from "./command.js";
import { expandPatterns } from "./patterns.js";

export const SHARED_FLAGS: Record<string, Flag> = {
  separator: { value: "TEXT", help: 'what joins the parts of a flat key (default ":")' },
  encoding: { value: "NAME", help: "the file's encoding, if it is not UTF-8 or UTF-16" },
  help: { short: "h", help: "show help" },
  version: { help: "show the version" },
};

interface Words {
  operands: string[];
  flags: Flags;
}

/** Sorts the words of a command line into operands and flags. */
export function readWords(args: string[], known: Record<string, Flag>): Words {
  const options = Object.fromEntries(
    Object.entries(known).map(([name, { value, short }]) => [
      name,
      { type: value ? "string" : "boolean", ...(short && { short }) } as const,
    ]),
  );
  // A negative number is an operand, but parseArgs would take it for flags.
  const masked = args.map((word) => (/^-\.?\d/.test(word) ? "0" : word));
  const { tokens } = parseArgs({ args: masked, options, strict: false, tokens: true });

  const words: Words = { operands: [], flags: new Map() };
  for (const token of tokens) {
    if (token.kind === "positional") words.operands.push(args[token.index]!);
    if (token.kind !== "option") continue;
    const value = token.inlineValue === false ? args[token.index + 1] : token.value;
    if (!Object.hasOwn(known, token.name)) throw unknownFlag(token.rawName, Object.keys(known));
    if (token.inlineValue === false && isKnownFlag(value!, known)) {
      const advice = `if ${quote(value!)} is the value, join the two with "="`;
      throw new UsageError(`--${token.name} needs a value; ${advice}`);
    }
    checkValue(token.name, known[token.name]!, value);
    words.flags.set(token.name, value ?? "");
  }
  return words;
}

function isKnownFlag(word: string, known: Record<string, Flag>): boolean {
  return Object.entries(known).some(
    ([name, { short }]) => word.split("=")[0] === `--${name}` || (!!short && word === `-${short}`),
  );
}

function unknownFlag(word: string, names: string[]): UsageError {
  const near = nearest(word.replace(/^--/, ""), names);
  const advice = near
    ? `did you mean --${near}?`
    : 'put "--" before an operand that starts with "-"';
  return new UsageError(`unknown option ${quote(word)}; ${advice}`);
}

function checkValue(name: string, flag: Flag, value: string | undefined): void {
  if (!flag.value && value !== undefined) throw new UsageError(`--${name} takes no value`);
  if (flag.value && value === undefined) throw new UsageError(`--${name} needs a value`);
  if (Array.isArray(flag.value) && !flag.value.includes(value!)) {
    throw new UsageError(`--${name} must be one of ${flag.value.join(", ")}`);
  }
}

export function invocationOf(command: Command, { operands, flags }: Words): Invocation {
  const names = command.operands.split(" ").filter(Boolean);
  const missing = names[operands.length];
  if (missing && !missing.startsWith("["))
    throw new UsageError(`${missing.replace("...", "")} is missing`);
  const takesSeveralFiles = command.operands.includes("FILE...");
  if (takesSeveralFiles) {
    if (operands.indexOf("-") !== operands.lastIndexOf("-")) {
      throw new UsageError("standard input can be read only once");
    }
  } else if (operands.length > names.length) {
    if (names.length === 0) throw new UsageError("expected no operand");
    throw new UsageError(`expected only ${command.operands}; quote an operand that holds spaces`);
  }

  const [separator, encoding] = [flags.get("separator"), flags.get("encoding")];
  if (separator === "") throw new UsageError("--separator must not be empty");
  if (encoding !== undefined && !encodingNamed(encoding)) {
    throw new UsageError(`--encoding ${quote(encoding)} is unknown; try one such as windows-1252`);
  }
  const options = resolveOptions({ separator, encoding });
  const expanded = takesSeveralFiles ? expandPatterns(operands) : operands;
  return { operands: expanded as Invocation["operands"], flags, options };
}
