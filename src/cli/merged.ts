import { diagnosticsOf } from "../diagnostics/config-error.js";
import { inFileOrder, type Diagnostic } from "../diagnostics/diagnostic.js";
import { planOf, serveSync } from "../files/load-config.js";
import { readBytesSync } from "../files/read-bytes.js";
import { mergeLayers, type Plan } from "../settings/layers.js";
import type { Settings } from "../settings/settings.js";
import { UsageError, type Invocation } from "./command.js";
import { drawFile, STANDARD_INPUT, STANDARD_INPUT_NAME } from "./input.js";
import { checkedPlan, runSchema, schemaIn, settingsIn } from "./modules.js";
import type { Output } from "./output.js";

/** Several layers as an application would load them, and what was found wrong with them. */
export class Merged {
  readonly diagnostics: Diagnostic[] = [];
  /** Absent if the layers themselves have errors. */
  settings: Settings | undefined;
  /** Absent if there is any error. */
  config: unknown;
  private readonly contents = new Map<string, Uint8Array>();

  private constructor(readonly plan: Plan) {}

  /** Loads what --settings defines, or else the operands. */
  static async load(invocation: Invocation): Promise<Merged> {
    const merged = new Merged(await planFor(invocation));
    const { plan, diagnostics, contents } = merged;
    const onWarning = (warning: Diagnostic): void => void diagnostics.push(warning);
    const reads = mergeLayers({ ...plan, options: { ...plan.options, onWarning } });
    try {
      merged.settings = serveSync(reads, (path, options) => {
        const bytes = readBytesSync(path === STANDARD_INPUT_NAME ? 0 : path, options);
        contents.set(String(path), bytes);
        return bytes;
      });
      merged.config = await runSchema(merged.settings, plan.contract);
    } catch (caught) {
      diagnostics.push(...diagnosticsOf(caught));
    }
    return merged;
  }

  /** Prints the diagnostics, layer by layer. Source lines show values, so they are a choice. */
  draw(output: Output, { withLines }: { withLines: boolean }): void {
    const { files, options } = this.plan;
    for (const filename of new Set([...files.map(({ path }) => path), undefined])) {
      const own = inFileOrder(this.diagnostics.filter((d) => d.filename === filename));
      const bytes = withLines && filename !== undefined ? this.contents.get(filename) : undefined;
      drawFile(own, bytes, options.encoding, output);
    }
  }
}

async function planFor({ operands, flags, options }: Invocation): Promise<Plan> {
  const module = flags.get("settings");
  if (module === undefined) {
    const [prefix, schema] = [flags.get("prefix"), flags.get("schema")];
    const files = operands.map((file) => (file === STANDARD_INPUT ? STANDARD_INPUT_NAME : file));
    const plan = planOf({ ...options, files, env: prefix === undefined ? undefined : { prefix } });
    return schema === undefined
      ? plan
      : { ...plan, contract: await schemaIn(schema, flags.has("coerce")) };
  }

  const given = await settingsIn(module);
  const separator = flags.get("separator") ?? given.separator;
  return checkedPlan({ ...given, separator, encoding: options.encoding ?? given.encoding }, module);
}

/** A command reads either the files that it is given, or what --settings defines. */
export function checkChoiceOfInput({ operands, flags }: Invocation): void {
  if (flags.has("settings")) {
    const other = ["schema", "coerce", "prefix"].find((name) => flags.has(name));
    if (other) throw new UsageError(`--settings takes the place of --${other}`);
    if (operands.length > 0) throw new UsageError("--settings names the files itself");
  } else if (operands.length === 0) throw new UsageError("FILE is missing");
  else if (flags.has("coerce") && !flags.has("schema")) {
    throw new UsageError("--coerce goes with --schema");
  }
}

export const SETTINGS_FLAGS = {
  settings: {
    value: "MODULE",
    help: "run MODULE, and load as its default export tells loadConfig to",
  },
  schema: { value: "MODULE", help: "run MODULE, and validate with its default export" },
  coerce: { help: "with --schema, convert each text to the type that it expects" },
};
