/** A text this long gives itself away by any part of this length. A shorter one counts only whole. */
export const FRAGMENT_LENGTH = 8;

/** A shorter secret stands in too many other texts by chance. */
export const SHORTEST_WITHIN = 4;

/** `true` and `off` tell nothing, and stand in many other values and messages. */
export function isSwitch(text: string): boolean {
  return /^(?:true|false|yes|no|on|off|null)?$/i.test(text.trim());
}

/** Not within a word or a number, and not the bound in "must be >0". */
export function standsAlone(text: string, at: number, word: string): boolean {
  const before = text.slice(Math.max(at - 5, 0), at);
  const after = text.slice(at + word.length, at + word.length + 2);
  const isNumber = /^-?[\d.]+$/.test(word);
  if (isNumber && (/(?:[<>]=?|than |\d\.)$/.test(before) || /^\.\d/.test(after))) return false;
  return !/[a-z\d]$/i.test(before) && !/^[a-z\d]/i.test(after);
}

/** Secret texts, to be looked for in others. Case is ignored. */
export class TextSet {
  private readonly texts = new Set<string>();
  /** For the first `FRAGMENT_LENGTH` characters of each long text, the lengths that follow from there. */
  private readonly lengthsFrom = new Map<string, Set<number>>();
  private fragments: { indexed: Set<string>; others: string[] } | undefined;

  constructor(texts: string[] = []) {
    for (const text of texts) this.add(text);
  }

  /** Adds a text as it is, trimmed, and as JSON would escape it. */
  add(text: string): void {
    if (isSwitch(text)) return;
    for (const form of [text, text.trim(), JSON.stringify(text).slice(1, -1)]) {
      const lower = form.toLowerCase();
      const start = lower.slice(0, FRAGMENT_LENGTH);
      this.texts.add(lower);
      if (lower.length < FRAGMENT_LENGTH) continue;
      this.lengthsFrom.set(start, (this.lengthsFrom.get(start) ?? new Set()).add(lower.length));
    }
    this.fragments = undefined;
  }

  /**
   * The secrets that stand whole in `text`: the first long one, or else all the short ones. A short
   * one counts only if it stands alone, and has at least `shortest` characters.
   */
  wholeIn(text: string, shortest = 1): string[] {
    const lower = text.toLowerCase();
    const found = [];
    for (let start = 0; start < lower.length; start++) {
      const lengths = this.lengthsFrom.get(lower.slice(start, start + FRAGMENT_LENGTH)) ?? [];
      for (const length of lengths) {
        const piece = lower.slice(start, start + length);
        if (this.texts.has(piece)) return [piece];
      }
      const longest = Math.min(FRAGMENT_LENGTH - 1, lower.length - start);
      for (let length = shortest; length <= longest; length++) {
        const piece = lower.slice(start, start + length);
        if (this.texts.has(piece) && standsAlone(lower, start, piece)) found.push(piece);
      }
    }
    return found;
  }

  /** Whether `text` shows one of them, whole or by a run. */
  showsIn(text: string, shortest = SHORTEST_WITHIN): boolean {
    return this.hasRunIn(text) || this.wholeIn(text, shortest).length > 0;
  }

  /** Whether eight characters in a row of one stand in `text`. */
  hasRunIn(text: string): boolean {
    const { indexed, others } = (this.fragments ??= indexFragments(this.texts));
    return fragmentsOf(text.toLowerCase()).some(
      (fragment) => indexed.has(fragment) || others.some((one) => one.includes(fragment)),
    );
  }
}

/** Past this many fragments, a text is searched each time, so that the index fits in memory. */
const MOST_FRAGMENTS = 4_000_000;

function indexFragments(texts: Set<string>): { indexed: Set<string>; others: string[] } {
  const indexed = new Set<string>();
  const others = [];
  for (const whole of texts) {
    // The scheme of a URL is no secret, and `postgres` stands in many messages.
    const text = whole.replace(/^\w+:\/\//, "");
    if (indexed.size + text.length > MOST_FRAGMENTS) others.push(text);
    else for (const fragment of fragmentsOf(text)) indexed.add(fragment);
  }
  return { indexed, others };
}

function fragmentsOf(text: string): string[] {
  return Array.from({ length: text.length - FRAGMENT_LENGTH + 1 }, (_, start) =>
    text.slice(start, start + FRAGMENT_LENGTH),
  );
}
