import { ConfigError } from "../../../core/diagnostics/config-error.js";
import { withoutBomAndFinalNewline } from "../../../core/text/position.js";
import { setValue } from "../../../write/edit/set-value.js";
import { checkLayer, type CheckedFile } from "../../schema-comment/check-layer.js";
import { schemasOf, SUCCESS, UsageError, type Command, type Flags } from "../command.js";
import { editInput, WRITING_FLAGS } from "../edit.js";
import { drawFile, Input, STANDARD_INPUT, withInput } from "../input.js";
import { stderr, stdout } from "../output.js";
import { setWarnings } from "../set-warnings.js";

export const set: Command = {
  summary: "Set one value, and leave the rest of the file as it is",
  operands: "FILE KEY VALUE",
  flags: { create: { help: "make the file if it does not exist" }, ...WRITING_FLAGS },
  notes: 'A VALUE of "-" is read from standard input, less one final line ending.',
  example: "header-config set config.md Server:port 9090",

  async run({ operands: [file, key = "", given = ""], flags, options }) {
    const write = (value: string): Promise<number> =>
      withInput(file, options, (input) => setIn(input, key, value, flags));
    if (given !== STANDARD_INPUT) return write(given);
    if (file === STANDARD_INPUT) throw new UsageError("standard input can be read only once");

    // --encoding is the file's. The value is UTF-8, as it would be on the command line.
    const source = new Input(STANDARD_INPUT, { ...options, encoding: "utf-8" });
    await source.attempt(() => void source.readText());
    if (source.status === SUCCESS) return write(withoutBomAndFinalNewline(source.text));
    // No source frame: it would show the secret.
    stderr.write(`error: ${new ConfigError(source.diagnostics).message}\n`);
    return source.status;
  },
};

async function setIn(input: Input, key: string, value: string, flags: Flags): Promise<void> {
  const { options } = input;
  let [before, after] = ["", ""];
  await editInput(input, flags, (text) => {
    before = text;
    return (after = setValue(text, key, value, options));
  });
  const schemas = await schemasOf(input.path);
  const check = (text: string): CheckedFile => checkLayer(text, options, schemas);
  stdout.flush();
  // The value is written, so these are no failure. Their lines are not drawn: it may be a secret.
  drawFile(setWarnings(key, check(before), check(after), options), undefined, undefined, stderr);
}
