import { classOf } from "../prelude.js";
import type { Position } from "../text/position.js";
import { placeName } from "../text/quote.js";
import {
  diagnose,
  isError,
  totalOf,
  type Diagnostic,
  type DiagnosticCode,
  type Problem,
} from "./diagnostic.js";

const BRAND = Symbol.for("header-config.ConfigError");
const LINES_IN_MESSAGE = 10;

/** All that is wrong with a text. Its message has a `config.md:7:1: ...` line for each error, with its hint. */
export class ConfigError extends Error {
  // Node heads an uncaught error with the name of its class, which bundlers change.
  static {
    Object.defineProperty(this, "name", { value: "ConfigError" });
  }

  override readonly name = "ConfigError";
  /** The first error's code. */
  readonly code: DiagnosticCode;
  /** The first error's position. */
  readonly position: Position | undefined;
  /** The first error's file. */
  readonly filename: string | undefined;
  /** The errors, in file order. */
  readonly diagnostics: Diagnostic[];

  constructor(diagnostics: readonly Diagnostic[], options?: { cause?: unknown }) {
    const errors = classOf(diagnostics) === "Array" ? diagnostics.filter(isError) : [];
    const [first] = errors;
    if (!first) throw new TypeError("diagnostics must be an array that holds an error");
    super(summarise(errors), options);
    this.code = first.code;
    this.position = first.position;
    this.filename = first.filename;
    this.diagnostics = [...diagnostics];
    Object.defineProperty(this, BRAND, { value: true });
    printAsOneLine(this, "position");
    printAsOneLine(this, "diagnostics");
  }

  /** A program that uses both `import` and `require` loads this class more than once. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    if (Object.getPrototypeOf(this) !== Error) return super[Symbol.hasInstance](value);
    return typeof value === "object" && value !== null && BRAND in value;
  }
}

/** Node prints an uncaught error's properties in full, which buries the message, but not its getters. */
function printAsOneLine(error: ConfigError, name: keyof ConfigError): void {
  let value: unknown = error[name];
  Object.defineProperty(error, name, { get: () => value, set: (next) => void (value = next) });
}

/** A diagnostic with its place and its hint, for a log. */
export function oneLine({ filename, position, message, hint }: Diagnostic): string {
  const place = placeName(filename, position);
  return `${place && `${place}: `}${message}${hint ? ` (hint: ${hint})` : ""}`;
}

function summarise(errors: Diagnostic[]): string {
  const lines = errors.slice(0, LINES_IN_MESSAGE).map(oneLine);
  const more = totalOf(errors) - lines.length;
  return lines.join("\n") + (more > 0 ? `\n... and ${more} more` : "");
}

/** The error for a single problem. */
export function refusal(problem: Problem, filename?: string, position?: Position): ConfigError {
  return new ConfigError([diagnose(problem, filename, position)]);
}

/** The diagnostics of a caught `ConfigError`. Anything else is thrown on. */
export function diagnosticsOf(caught: unknown): Diagnostic[] {
  if (caught instanceof ConfigError) return caught.diagnostics;
  throw caught;
}

/** Hands the warnings to `onWarning`, then throws the errors, if there are any. */
export function deliver(diagnostics: Diagnostic[], onWarning?: (d: Diagnostic) => void): void {
  for (const diagnostic of diagnostics) if (!isError(diagnostic)) onWarning?.(diagnostic);
  if (diagnostics.some(isError)) throw new ConfigError(diagnostics.filter(isError));
}
