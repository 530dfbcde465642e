import { drawFrames, type AnyDiagnostic } from "../diagnostics/frame.js";
import { checkOptional, wrongArgument } from "./arguments.js";

/**
 * Draws diagnostics with the lines of `text` that they point at. Those lines show values, so keep
 * the result out of logs if values are secret. If the diagnostics are about several files, no
 * lines are drawn: call it once for each file. A `code` may be any string.
 */
export function formatDiagnostics(
  diagnostics: readonly AnyDiagnostic[],
  text: string,
  options?: { color?: boolean },
): string {
  const hasMessage = (item: AnyDiagnostic): boolean => typeof item?.message === "string";
  if (!Array.isArray(diagnostics) || !diagnostics.every(hasMessage)) {
    throw wrongArgument("diagnostics", "an array of diagnostics", diagnostics);
  }
  if (typeof text !== "string")
    throw wrongArgument("text", "a string, which decode makes of bytes", text);
  checkOptional("options", options, "object");
  checkOptional("options.color", options?.color, "boolean");
  return drawFrames(diagnostics, text, options?.color);
}
