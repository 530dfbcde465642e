import {
  explain as explainSettings,
  MASK,
  type Explanation,
  type Sourced,
} from "../../../settings/report/explain.js";
import { OVERRIDES_NAME } from "../../../settings/place.js";
import { visible } from "../../../core/text/quote.js";
import type { Command } from "../command.js";
import { statusOf } from "../input.js";
import { printArray, toJson } from "../json.js";
import { checkChoiceOfInput, loadLayers, SETTINGS_FLAGS } from "../layers.js";
import { stderr, stdout } from "../output.js";

export const explain: Command = {
  summary: "Print each effective value, where it came from, and what it overrode",
  operands: "[FILE...]",
  flags: {
    ...SETTINGS_FLAGS,
    prefix: { value: "TEXT", help: "lay the variables that start with TEXT over the files" },
    format: { value: ["pretty", "json"], help: "how to print them (default pretty)" },
    "show-secrets": { help: "mask nothing" },
  },
  notes: "Later files win, key by key.",
  example: "header-config explain --settings settings.mjs",

  async run(invocation) {
    checkChoiceOfInput(invocation);
    const showsSecrets = invocation.flags.has("show-secrets");
    const loaded = await loadLayers(invocation);
    // Even settings that the schema refuses are shown, since that is when their origins matter.
    if (loaded.validation) {
      const shown = explainSettings(loaded.validation.typed, loaded.config, showsSecrets);
      if (invocation.flags.get("format") === "json") {
        printArray(shown);
        stdout.write("\n");
      } else shown.forEach(print);
      stdout.flush();
    }
    loaded.draw(stderr, { withLines: showsSecrets });
    return statusOf(loaded.diagnostics);
  },
};

function print(explanation: Explanation): void {
  stdout.write(`${visible(explanation.key)} = ${describe(explanation)}\n`);
  for (const earlier of explanation.overrode) stdout.write(`  overrides ${describe(earlier)}\n`);
}

function describe({ value, origin }: Sourced): string {
  const shown = value === MASK ? MASK : toJson(value);
  if (origin.type === "default") return `${shown}  (schema default)`;
  if (origin.type === "env") return `${shown}  (${visible(origin.name)})`;
  const line = origin.filename === OVERRIDES_NAME ? "" : `:${origin.position.start.line}`;
  return `${shown}  (${visible(origin.filename)}${line})`;
}
