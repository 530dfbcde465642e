// Fixes of characters that cannot be seen.
import {
  isAsciiOtherwise,
  isLineBreak,
  isOddSpace,
  strayCharacters,
  type Part,
} from "../../core/semantic/warnings/invisible.js";
import type { Entry, Header } from "../../core/syntax/nodes.js";
import { positionOf } from "../../core/syntax/position-of.js";
import {
  fixBy,
  withDoubt,
  type FixContext,
  type Fixer,
  type FixTarget,
  type PlannedFix,
} from "./context.js";
import { fenceValue } from "./foreign-entries.js";
import { DOUBTS } from "./remarks.js";

/** One fix mends all of the key, title or value that the warning is in. */
export const fixInvisible: Fixer = (context, target) => {
  if (target.other !== undefined) return spellAsEarlier(context, target);
  const node = context.nodes[target.index] as Entry | Header;
  const [part, start, end] = partAt(node, target.start);
  const text = context.text.slice(start, end);
  const strays = [...strayCharacters(text, part)];
  const replacing = (replacement: (character: string) => string): PlannedFix["splices"] =>
    strays.map(({ 0: character, index }) =>
      context.splice(start + index, start + index + character.length, replacement(character)),
    );
  const cleaned = (character: string): string => (isOddSpace(character) ? " " : "");

  const title = isOddSpace(strays[0]![0]) ? "Make it a plain space" : "Remove the character";
  const fixes: PlannedFix[] = [{ title, splices: replacing(cleaned), changesSections: true }];
  if (strays.some(([character]) => isLineBreak(character))) {
    const splices = replacing((character) => (isLineBreak(character) ? "\n" : cleaned(character)));
    fixes.push({ title: "Start a new line there", splices });
  }
  if (node.type === "entry" && part === "value") fixes.push(...fenceValue(context, node));
  if (text.includes("\ufffd")) return withDoubt(DOUBTS.lost, fixes);
  // In `pw=abc`, the key holds the value.
  const isAfterSign = text.lastIndexOf("=", strays.at(-1)!.index) >= 0;
  const isName = part === "title" || (part === "key" && !isAfterSign);
  const isSure =
    isName && isAsciiOtherwise(text) && !strays.some(([one]) => MAY_BE_MEANT.test(one));
  return isSure ? fixes : withDoubt(DOUBTS.meant, fixes);
};

/** A control other than Ctrl-Z, a line separator, or a blank that looks like the end of a key. */
const MAY_BE_MEANT =
  // eslint-disable-next-line no-control-regex
  /^[\0-\x19\x1b-\x9f\u115f\u1160\u2028\u2029\u2800\u3164\uffa0]$/;

function spellAsEarlier(context: FixContext, { start, end, other }: FixTarget): PlannedFix[] {
  const earlier = context.nodes[context.indexAt(other!)] as Entry | Header;
  const text = earlier.type === "entry" ? earlier.key : earlier.title;
  const doubt = "the two may be meant as one name, or as two";
  return [fixBy("Spell it as the earlier one", { start, end, text }, { doubt })];
}

function partAt(node: Entry | Header, offset: number): [Part, start: number, end: number] {
  const rangeOf = (part: "title" | "key" | "value"): [number, number] => {
    const { start, end } = positionOf(node, part)!;
    return [start.offset, end.offset];
  };
  if (node.type === "header") return ["title", ...rangeOf("title")];
  const [key, value] = [rangeOf("key"), rangeOf("value")];
  if (offset < key[1]) return ["key", ...key];
  return offset < value[0] ? ["gap", key[1], value[0]] : ["value", ...value];
}
