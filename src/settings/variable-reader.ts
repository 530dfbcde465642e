import { isSection, type Members } from "./settings.js";
import { PART_SEPARATOR, variablePart } from "./variable-names.js";

/** One way to read a variable's name as a path and a key. */
interface Reading {
  parts: string[];
  /** How much of the name matches nothing in the files. The least wins. */
  unmatched: number;
  /** Two paths that the name matches equally well. */
  rivals?: [string[], string[]];
}

/**
 * Finds the key that a variable's name spells. Splitting at every `__` would not do, because a
 * title can spell underscores of its own: `v` under `# C#` is `C___V`.
 */
export class VariableReader {
  private readonly spellings = new Map<Members, Map<string, string[]>>();

  constructor(private readonly root: Members) {}

  read(name: string): Reading {
    const readings = this.readings(this.root, [], name).sort((a, b) => a.unmatched - b.unmatched);
    const [best, next] = readings as [Reading, Reading?];
    if (best.rivals || next?.unmatched !== best.unmatched) return best;
    return { ...best, rivals: [best.parts, next.parts] };
  }

  private readings(section: Members, path: string[], name: string): Reading[] {
    const ends = Array.from(
      name.matchAll(new RegExp(`(?=${PART_SEPARATOR})|$`, "g")),
      (m) => m.index,
    );
    const readings = ends.flatMap((end) => {
      const rest = end < name.length ? name.slice(end + PART_SEPARATOR.length) : undefined;
      return this.readingsOfPart(section, path, name.slice(0, end), rest);
    });
    return readings.length > 0 ? readings : [asNew(path, name)];
  }

  /** `rest` is `undefined` for the last part, which wants a key. The others want a title. */
  private readingsOfPart(section: Members, path: string[], part: string, rest?: string): Reading[] {
    const names = this.namesSpelled(section, variablePart(part));
    const fitting = names.filter((name) => isSection(section.get(name)!) === (rest !== undefined));
    const [first, second] = fitting.map((name) => [...path, name]);
    if (!first) {
      // A key where a title is wanted, or the reverse: setting it will report the conflict.
      const misfit = names.slice(0, 1).map((name) => [...path, name]);
      return misfit.map((parts) =>
        rest === undefined ? { parts, unmatched: 1 } : asNew(parts, rest),
      );
    }

    const readings = fitting.flatMap((name): Reading[] => {
      const { value } = section.get(name)!;
      const parts = [...path, name];
      return typeof value === "string"
        ? [{ parts, unmatched: 0 }]
        : this.readings(value, parts, rest!);
    });
    return second ? readings.map((reading) => ({ ...reading, rivals: [first, second] })) : readings;
  }

  private namesSpelled(section: Members, spelling: string): string[] {
    let bySpelling = this.spellings.get(section);
    if (!bySpelling) {
      this.spellings.set(section, (bySpelling = new Map<string, string[]>()));
      for (const name of section.keys()) {
        const spelled = variablePart(name);
        const names = bySpelling.get(spelled);
        if (names) names.push(name);
        else bySpelling.set(spelled, [name]);
      }
    }
    return bySpelling.get(spelling) ?? [];
  }
}

function asNew(path: string[], name: string): Reading {
  return {
    parts: [...path, ...name.toLowerCase().split(PART_SEPARATOR)],
    unmatched: name.length + 1,
  };
}
