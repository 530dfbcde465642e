/** A text this long gives itself away by any part of this length. A shorter one counts only whole. */
export const RUN = 8;

/** `true` and `off` tell nothing, and stand in many other values and messages. */
export function isSwitch(text: string): boolean {
  return /^(?:true|false|yes|no|on|off|null)?$/i.test(text.trim());
}

/** Not within a word or a number, and not the bound in "expected number to be >0". */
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
  /** For the first `RUN` characters of each long text, the lengths that follow from there. */
  private readonly lengthsFrom = new Map<string, Set<number>>();
  private runs: { indexed: Set<string>; others: string[] } | undefined;

  constructor(texts: string[] = []) {
    for (const text of texts) this.add(text);
  }

  /** Adds a text as it is, trimmed, and as JSON would escape it. */
  add(text: string): void {
    if (isSwitch(text)) return;
    for (const form of [text, text.trim(), JSON.stringify(text).slice(1, -1)]) {
      const lower = form.toLowerCase();
      const start = lower.slice(0, RUN);
      this.texts.add(lower);
      if (lower.length < RUN) continue;
      this.lengthsFrom.set(start, (this.lengthsFrom.get(start) ?? new Set()).add(lower.length));
    }
    this.runs = undefined;
  }

  /** Those that stand whole in `text`. A short one must stand alone, and have `shortest` characters. */
  wholeIn(text: string, shortest = 1): string[] {
    const lower = text.toLowerCase();
    const found = [];
    for (let start = 0; start < lower.length; start++) {
      for (const length of this.lengthsFrom.get(lower.slice(start, start + RUN)) ?? []) {
        const piece = lower.slice(start, start + length);
        if (this.texts.has(piece)) return [piece];
      }
      for (let length = shortest; length < RUN && start + length <= lower.length; length++) {
        const piece = lower.slice(start, start + length);
        if (this.texts.has(piece) && standsAlone(lower, start, piece)) found.push(piece);
      }
    }
    return found;
  }

  /** Whether eight characters in a row of one stand in `text`. */
  hasRunIn(text: string): boolean {
    const { indexed, others } = (this.runs ??= indexRuns(this.texts));
    return runsOf(text.toLowerCase()).some(
      (run) => indexed.has(run) || others.some((one) => one.includes(run)),
    );
  }
}

/** Past this many runs, a text is searched each time, so that the index fits in memory. */
const MOST_RUNS = 4_000_000;

function indexRuns(texts: Set<string>): { indexed: Set<string>; others: string[] } {
  const indexed = new Set<string>();
  const others = [];
  for (const whole of texts) {
    // The scheme of a URL is no secret, and `postgres` stands in many messages.
    const text = whole.replace(/^\w+:\/\//, "");
    if (indexed.size + text.length > MOST_RUNS) others.push(text);
    else for (const run of runsOf(text)) indexed.add(run);
  }
  return { indexed, others };
}

function runsOf(text: string): string[] {
  return Array.from({ length: text.length - RUN + 1 }, (_, start) =>
    text.slice(start, start + RUN),
  );
}
