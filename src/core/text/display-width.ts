import { unicodePattern } from "./unicode-pattern.js";

/** East Asian wide and full-width characters, and emoji. */
const WIDE =
  "^[\\u1100-\\u115f\\u2329\\u232a\\u2e80-\\u303e\\u3041-\\u3247\\u3250-\\ua4cf\\ua960-\\ua97f\\uac00-\\ud7a3\\uf900-\\ufaff\\ufe10-\\ufe19\\ufe30-\\ufe6f\\uff01-\\uff60\\uffe0-\\uffe6\\u{16fe0}-\\u{1b2ff}\\u{1f200}-\\u{1f2ff}\\u{20000}-\\u{3fffd}]|\\p{Emoji_Presentation}|\\p{Emoji}\\ufe0f";
const ZERO_WIDTH = "[\\p{Mn}\\p{Me}\\p{Cf}]";

/** How many terminal cells a printable text takes. */
export function displayWidth(text: string): number {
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
