import { diagnosticsOf } from "../../core/diagnostics/config-error.js";
import { inFileOrder, type Diagnostic } from "../../core/diagnostics/diagnostic.js";
import { planOf, serveSync } from "../../node/load-config.js";
import { readBytesSync } from "../../node/read-bytes.js";
import { mergeLayers, type Plan } from "../../settings/merge-layers.js";
import { Validation } from "../../settings/validate.js";
import { CommandError, UsageError, type Invocation } from "./command.js";
import { drawFile, STANDARD_INPUT, STANDARD_INPUT_NAME } from "./input.js";
import { checkedPlan, runValidation, schemaIn, settingsIn } from "./modules.js";
import type { Output } from "./output.js";

/** Several layers as an application would load them, and what was found wrong with them. */
export interface Loaded {
  diagnostics: Diagnostic[];
  /** Absent if the layers themselves have errors. */
  validation?: Validation;
  /** Absent if there is any error. */
  config?: unknown;
  /** Prints the diagnostics, layer by layer. Source lines show values, so they are a choice. */
  draw(output: Output, choice: { withLines: boolean }): void;
}

/** Loads what --settings defines, or else the operands. */
export async function loadLayers(invocation: Invocation): Promise<Loaded> {
  const plan = await planFor(invocation);
  const diagnostics: Diagnostic[] = [];
  const read = new Map<string, Uint8Array>();
  const loaded: Loaded = {
    diagnostics,
    draw(output, { withLines }): void {
      const names = [...plan.files, ...diagnostics].map(({ filename }) => filename);
      for (const filename of new Set(names)) {
        const own = inFileOrder(diagnostics.filter((d) => d.filename === filename));
        const layers = plan.files.filter((file) => file.filename === filename);
        const contents = new Set(layers.map((file) => file.text ?? read.get(file.filename)));
        // Two texts may have been given one name, and then a line could be from either.
        const [content] = withLines && contents.size === 1 ? contents : [];
        if (typeof content === "string") drawFile(own, Buffer.from(content), undefined, output);
        else drawFile(own, content, plan.options.encoding, output);
      }
    },
  };

  const onWarning = (warning: Diagnostic): void => void diagnostics.push(warning);
  const reads = mergeLayers({ ...plan, options: { ...plan.options, onWarning } });
  try {
    const merged = serveSync(reads, (path, options) => {
      const bytes = readBytesSync(path === STANDARD_INPUT_NAME ? 0 : path, options);
      read.set(String(path), bytes);
      return bytes;
    });
    loaded.validation = new Validation(merged, plan.schema);
    loaded.config = await runValidation(loaded.validation, merged.options.filename);
  } catch (caught) {
    diagnostics.push(...diagnosticsOf(caught));
  }
  return loaded;
}

async function planFor({ operands, flags, options }: Invocation): Promise<Plan> {
  const module = flags.get("settings");
  if (module === undefined) {
    const [prefix, schema] = [flags.get("prefix"), flags.get("schema")];
    const files = operands.map((file) => (file === STANDARD_INPUT ? STANDARD_INPUT_NAME : file));
    const plan = planOf({ ...options, files, env: prefix === undefined ? undefined : { prefix } });
    return schema === undefined
      ? plan
      : { ...plan, schema: await schemaIn(schema, flags.has("coerce")) };
  }

  const given = await settingsIn(module);
  const separator = flags.get("separator") ?? given.separator;
  const encoding = options.encoding ?? given.encoding;
  const plan = checkedPlan({ ...given, separator, encoding }, module);
  if (given.files || given.env || given.overrides) return plan;
  throw new CommandError(`the default export of ${module} has neither files nor env to check`);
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
