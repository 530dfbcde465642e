/** A text this long gives itself away by any part of this length. */
const RUN = 8;
/** A shorter one counts only where it stands alone, or `e` would be found in everything. */
const SHORTEST_PART = 4;

/** `true` and `off` tell nothing, and stand in many other values and messages. */
export function isSwitch(text: string): boolean {
  return /^(?:true|false|yes|no|on|off|null)?$/i.test(text.trim());
}

/** Secret texts, to be looked for in others. */
export class TextSet {
  private readonly texts = new Set<string>();
  private readonly lengths = new Set<number>();
  private readonly starts = new Set<string>();
  private readonly runsFound = new Map<string, boolean>();
  private joined: string | undefined;

  /** Adds a text as it is, trimmed, and as JSON would escape it. */
  add(text: string): void {
    if (isSwitch(text)) return;
    for (const form of [text, text.trim(), JSON.stringify(text).slice(1, -1)]) {
      const lower = form.toLowerCase();
      this.texts.add(lower);
      this.lengths.add(lower.length);
      this.starts.add(lower.slice(0, SHORTEST_PART));
    }
    this.joined = undefined;
    this.runsFound.clear();
  }

  /** Whether one of four or more characters stands whole in `text`, in any case. */
  hasWholeIn(text: string): boolean {
    const lower = text.toLowerCase();
    for (let start = 0; start + SHORTEST_PART <= lower.length; start++) {
      if (!this.starts.has(lower.slice(start, start + SHORTEST_PART))) continue;
      for (const length of this.lengths) {
        if (length >= SHORTEST_PART && this.texts.has(lower.slice(start, start + length)))
          return true;
      }
    }
    return false;
  }

  /** Whether eight characters in a row of one stand in `text`, in any case. */
  hasRunIn(text: string): boolean {
    const lower = text.toLowerCase();
    const joined = (this.joined ??= [...this.texts].join("\0"));
    for (let start = 0; start + RUN <= lower.length; start++) {
      const run = lower.slice(start, start + RUN);
      if (!this.runsFound.has(run)) this.runsFound.set(run, joined.includes(run));
      if (this.runsFound.get(run)) return true;
    }
    return false;
  }

  /** Those of fewer than eight characters that stand in `text`, in lower case. */
  shortOnesIn(text: string): string[] {
    const lower = text.toLowerCase();
    const found = new Set<string>();
    for (let start = 0; start < lower.length; start++) {
      for (let length = 1; length < RUN; length++) {
        const piece = lower.slice(start, start + length);
        if (this.texts.has(piece)) found.add(piece);
      }
    }
    return [...found];
  }
}
