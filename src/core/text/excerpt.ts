import { lineStart, type Position } from "./position.js";
import { spelledOut, visible } from "./quote.js";
import { unicodePattern } from "./unicode-pattern.js";

/** A line as it is drawn, and the cells of it that are underlined. */
export interface Excerpt {
  text: string;
  indent: number;
  width: number;
}

/** The most characters shown of one line, and the most of them before the range if it is longer. */
const LONGEST = 100;
const LEAD = 40;

/**
 * The first line of `position`. Only the characters near it are looked at, however long it is. With
 * `spellsOut`, all in the range that is not ASCII is drawn as an escape.
 */
export function excerpt(source: string, position: Position, spellsOut = false): Excerpt {
  const { offset } = position.start;
  const first = Math.max(lineStart(position.start), 0);
  const ending = source.slice(offset, offset + LONGEST + 1).search(/[\r\n]|$/);
  const last = offset + ending;

  const from = last - first > LONGEST ? Math.max(first, boundary(source, offset - LEAD)) : first;
  const to = Math.min(last, boundary(source, from + LONGEST));
  const end = Math.min(position.end.offset, to);

  const before = (from > first ? "…" : "") + draw(source.slice(from, offset));
  const underlined = (spellsOut ? spelledOut : draw)(source.slice(offset, end));
  const after = draw(source.slice(end, to)) + (to < last ? "…" : "");
  return {
    text: before + underlined + after,
    indent: displayWidth(before),
    width: Math.max(displayWidth(underlined), 1),
  };
}

/** `offset`, unless that would split a surrogate pair. */
function boundary(source: string, offset: number): number {
  return (source.codePointAt(offset - 1) ?? 0) > 0xffff ? offset - 1 : offset;
}

function draw(text: string): string {
  return visible(text.replaceAll("\t", "    "));
}

/** East Asian wide and full-width characters, and emoji. */
const WIDE =
  "^[\\u1100-\\u115f\\u2329\\u232a\\u2e80-\\u303e\\u3041-\\u3247\\u3250-\\ua4cf\\ua960-\\ua97f\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe10-\\ufe19\\ufe30-\\ufe6f\\uff01-\\uff60\\uffe0-\\uffe6\\u{16fe0}-\\u{1b2ff}\\u{1f200}-\\u{1f2ff}\\u{20000}-\\u{3fffd}]|\\p{Emoji_Presentation}|\\p{Emoji}\\ufe0f";
const ZERO_WIDTH = "[\\p{Mn}\\p{Me}\\p{Cf}]";

/** How many terminal cells a printable text takes. */
function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    width +=
      segment.search(unicodePattern(WIDE)) >= 0
        ? 2
        : [...segment.replace(unicodePattern(ZERO_WIDTH), "")].length;
  }
  return width;
}
