import { refusal } from "../diagnostics/config-error.js";
import { FlatKeys } from "../semantic/flat-keys.js";
import type { ResolvedOptions } from "../source/options.js";
import { checkLimit, exceedsMaxLines } from "../source/size.js";
import { readable } from "./refuse.js";
import { checkEntry, newHeader, valueText } from "./spelling.js";

/** The entries and subsections of a section. Unlike an object, it keeps every name in its order. */
export type Members = [name: string, value: string | Members][];

/** A whole file, in the canonical layout. Entries come before subsections, as they must. */
export function writeMembers(root: Members, options: ResolvedOptions): string {
  const flatKeys = new FlatKeys(options);
  // Two different paths give one flat key only if a name holds the end of a separator.
  const separatorEnd = options.separator.slice(-1);
  let mayHaveDuplicates = false;
  let text = "";

  const write = (members: Members, path: readonly string[]): void => {
    let gap = path.length > 0 ? "\n" : "";
    for (const [name, value] of members) {
      mayHaveDuplicates ||= name.includes(separatorEnd);
      if (typeof value !== "string") continue;
      const excess = flatKeys.admit(path, name);
      if (excess) throw refusal(excess, options.filename);
      checkEntry(path, name, value, options);
      text += `${gap}${name}${valueText(value)}\n`;
      gap = "";
      checkLimit("maxLength", text.length, options);
    }
    for (const [name, value] of members) {
      if (typeof value === "string") continue;
      const below = [...path, name];
      text += `${text && "\n"}${newHeader(below, options)}\n`;
      checkLimit("maxLength", text.length, options);
      write(value, below);
    }
  };

  write(root, []);
  const mayBeRefused = mayHaveDuplicates || exceedsMaxLines(text, options.limits);
  return mayBeRefused ? readable(text, options) : text;
}
