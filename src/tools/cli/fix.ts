import { FORMAT_NAMES } from "../convert/formats.js";
import type { Replacement } from "../convert/in-place.js";
import { visible } from "../../core/text/quote.js";
import { fixAll, type FixRecord, type FixResult } from "../../write/fixes/fix-all.js";
import type { Invocation } from "./command.js";
import { editInput } from "./edit.js";
import type { Input } from "./input.js";
import type { Output } from "./output.js";

/** A line of the report. */
interface Remark {
  label: string;
  line: number;
  message: string;
}

/** `check --fix`: rewrites a file, and lists in `log` what was changed and what was skipped. */
export async function fix(input: Input, flags: Invocation["flags"], log: Output): Promise<void> {
  // dotenv loads Node's modules as it starts, which the other commands should not wait for.
  const { convertInPlace } = await import("../convert/in-place.js");
  let report: Remark[] = [];
  await editInput(input, flags, (text) => {
    const converted = convertInPlace(text, input.options);
    if (converted) {
      report = conversionReport(converted);
      return converted.text ?? text;
    }
    const fixed = fixAll(text, input.options);
    report = fixReport(fixed);
    return fixed.text;
  });
  const name = visible(input.options.filename!);
  for (const { label, line, message } of report)
    log.write(`${label} ${name}:${line}: ${message}\n`);
}

function conversionReport({ format, text, notes }: Replacement): Remark[] {
  const title = `Convert the file from ${FORMAT_NAMES[format]}`;
  if (text === undefined) {
    return notes.map(({ line, message }) => ({
      label: "skipped[foreign-syntax]",
      line,
      message: `${title} (${message})`,
    }));
  }
  const message = `${title} (its "#" lines become comments, so this moves entries and renames keys)`;
  return [
    { label: "fixed[foreign-syntax]", line: 1, message },
    ...notes.map((note) => ({ ...note, label: "note" })),
  ];
}

function fixReport({ changes, skipped }: FixResult): Remark[] {
  const remarkOf = (verb: string, { code, line, title, remark }: FixRecord): Remark => ({
    label: `${verb}[${code}]`,
    line,
    message: remark ? `${title} (${remark})` : title,
  });
  return [
    ...changes.map((change) => remarkOf("fixed", change)),
    ...skipped.map((record) => remarkOf("skipped", record)),
  ];
}
