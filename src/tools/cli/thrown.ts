// What a user's code throws often quotes a value, as `JSON.parse` does, so only its kind and place are told.
import { ConfigError } from "../../core/diagnostics/config-error.js";
import { errorCode } from "../../node/system.js";

/** Our own `ConfigError` is told in full, since it quotes no secret. */
export function describeThrown(error: unknown): string {
  if (error instanceof ConfigError) return String(error);
  const leftOut = "is left out, as it may quote a value";
  if (!(error instanceof Error)) return `something other than an Error, which ${leftOut}`;
  const code = /^E[A-Z_]+$/.exec(errorCode(error) ?? "")?.[0];
  const place = framesOf(error)
    .map((frame) => /^(?:.*? \()?(?:async )?(.*:\d+:\d+)\)?$/.exec(frame)?.[1])
    .find((one) => one && !/^node:|node_modules/.test(one) && !one.startsWith(__filename));
  const kind = code ? `${error.name} (${code})` : error.name;
  return `${kind}${place ? ` at ${place}` : ""}; its message ${leftOut}`;
}

/**
 * `failure` says why a schema has no JSON Schema, and quotes any `cause`. That is safe only if the
 * library's converter threw it, and not the function of a default or a lazy schema.
 */
export function describeFailure(failure: string, cause: unknown): string {
  if (cause === undefined || isThrownIn("to-json-schema", cause)) return failure;
  return `making the JSON Schema threw ${describeThrown(cause)}`;
}

/** Whether `error` was made in a file whose path holds `path`. */
export function isThrownIn(path: string, error: unknown): error is Error {
  if (!(error instanceof Error)) return false;
  const innermost = framesOf(error).find((frame) => !frame.includes("node:internal/errors"));
  return !!innermost?.includes(path);
}

/** The calls in a stack. The message comes before them, and may have lines that look like calls. */
function framesOf({ stack = "", message }: Error): string[] {
  const start = stack.indexOf(message);
  return (start < 0 ? null : stack.slice(start + message.length).match(/(?<=^ +at ).*/gm)) ?? [];
}
