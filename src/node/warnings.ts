import { oneLine } from "../core/diagnostics/config-error.js";
import type { Diagnostic } from "../core/diagnostics/diagnostic.js";
import { startOfText } from "../core/text/position.js";

type Listener = (warning: Diagnostic) => void;

/**
 * Where the file readers send warnings: to the caller's listener, or else to the process. Listeners
 * rely on every warning having a file and a position, so a variable's gets stand-ins.
 */
export function warningListener(onWarning: Listener | undefined): Listener {
  if (!onWarning) return emit;
  return (warning) =>
    onWarning(
      warning.position
        ? warning
        : { ...warning, filename: "<environment>", position: startOfText() },
    );
}

function emit(warning: Diagnostic): void {
  const more = warning.omitted ? `\n... and ${warning.omitted} more` : "";
  process.emitWarning(oneLine(warning) + more, { type: "ConfigWarning", code: warning.code });
}
