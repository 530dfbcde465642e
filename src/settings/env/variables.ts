import type { Key } from "../../core/semantic/key.js";
import { jsonIn } from "../../core/text/exact-json.js";
import { looseSpelling } from "../../core/text/nearest.js";
import { wordsOfName } from "../../core/text/words.js";
import type { Expectation } from "../../schema/typing/expectation.js";
import { isSection } from "../../schema/typing/given.js";
import { expectedAt, hasUseFor, partsOf } from "../paths.js";
import type { Members, SectionSetting, Settings } from "../settings.js";
import { PART_SEPARATOR, variablePart } from "./match-file-keys.js";
import { readVariableName, type NamedKey } from "./variable-reader.js";

/** Which variables to read, and how. */
export interface EnvOptions {
  /** Variables whose names start with this win over the files. */
  prefix: string;
  /** Default: `process.env`. */
  source?: Record<string, string | undefined>;
  /** Names that a platform dictates, such as `{ PORT: "Server:port" }`. A prefixed variable wins. */
  aliases?: Record<string, Key>;
  /** With `"_FILE"`, `APP_TOKEN_FILE` names a file that holds the value of `APP_TOKEN`. */
  fileSuffix?: string;
  /** Takes an empty variable as unset. */
  ignoreEmpty?: boolean;
}

export interface ResolvedEnv extends EnvOptions {
  source: Record<string, string | undefined>;
  /** As on Windows, where the case of a prefix or an alias does not matter. */
  ignoresCase: boolean;
}

/** Which key each variable sets, and the reverse. Only the files and the schema decide that. */
export class Variables {
  /** The parts of the key that each sets. */
  readonly aliases: ReadonlyMap<string, string[]>;
  private usedInFiles: SectionSetting | undefined;

  constructor(
    private readonly settings: Settings,
    private readonly expected: Expectation,
    private readonly env: EnvOptions & Partial<ResolvedEnv>,
  ) {
    this.aliases = new Map(
      Object.entries(env.aliases ?? {}).map(([name, key]) => [
        this.fold(name),
        typeof key === "string"
          ? partsOf(key, settings.options.separator, { expected, setting: settings.root })
          : [...key],
      ]),
    );
  }

  isAlias(name: string): boolean {
    return this.aliases.has(this.fold(name));
  }

  isPrefixed(name: string): boolean {
    return this.fold(name).startsWith(this.fold(this.env.prefix));
  }

  /** `name` without `suffix`, if it ends in that. */
  without(name: string, suffix: string): string | undefined {
    return this.fold(name).endsWith(this.fold(suffix)) ? name.slice(0, -suffix.length) : undefined;
  }

  /** The key that a variable sets, or `undefined` if it is not one of ours. */
  read(name: string): NamedKey | undefined {
    const parts = this.aliases.get(this.fold(name));
    if (parts) return { parts, isKnown: true, isUnused: false };
    if (!this.isPrefixed(name)) return undefined;
    const exactly = this.prefixWithUnderscore(name) !== undefined;
    const { settings, expected, env } = this;
    const readIn = (setting: SectionSetting): NamedKey =>
      readVariableName(name.slice(env.prefix.length), { expected, setting }, exactly);
    const key = readIn(settings.root);
    // With no schema, a first load is spared compiling all that follows.
    if (expected.rules.length === 0) return key;
    const isStray = (path: string[]): boolean =>
      settings.root.value.has(path[0]!) && !hasUseFor(path, expected);
    if (!(key.rivals ?? [key.parts]).some(isStray)) return key;
    // A file's stray `DATABASE_URL` must not capture the variable of the schema's `databaseUrl`.
    const other = readIn((this.usedInFiles ??= withoutUnused(settings.root, expected)));
    return this.hasUseFor(other) ? other : key;
  }

  /** `USER=root` is of no use to a section `User`. The `value` of a secret file is not known yet. */
  hasUseFor({ parts, rivals }: Pick<NamedKey, "parts" | "rivals">, value?: string): boolean {
    const { expected } = this;
    const takesIt = (path: string[]): boolean =>
      value === undefined || expectedAt(path, expected).takesValue || jsonIn(value) !== undefined;
    return (rivals ?? [parts]).some((path) => hasUseFor(path, expected) && takesIt(path));
  }

  /** Whether `parts`, run together, are the path of a key in the schema, as `SERVER_PORT` is. */
  nearlySpellsKey(parts: readonly string[]): boolean {
    const spells = (rest: string, section: Expectation): boolean =>
      [...section.names].some((name) => {
        const start = looseSpelling(name);
        if (start === "" || !rest.startsWith(start)) return false;
        const member = section.member(name);
        return rest === start ? member.takesValue : spells(rest.slice(start.length), member);
      });
    return spells(looseSpelling(parts.join("")), this.expected);
  }

  /** `APP_`, if the prefix is `APP` and the variable goes on with the underscore that it lacks. */
  prefixWithUnderscore(name: string): string | undefined {
    const { prefix } = this.env;
    return /[^_]$/.test(prefix) && name[prefix.length] === "_" ? `${prefix}_` : undefined;
  }

  /** The variables that would set a key: the prefixed one, if there can be one, then its aliases. */
  namesFor(parts: readonly string[]): string[] {
    const { separator } = this.settings.options;
    const inWords = (part: string): string => variablePart(wordsOfName(part).join("_"));
    const ways = [parts.map(inWords), parts.map(variablePart)];
    const prefixed = ways.map((way) => this.env.prefix + way.join(PART_SEPARATOR));
    const setsIt = (name: string): boolean => {
      const key = this.read(name);
      return !!key && !key.rivals && key.parts.join(separator) === parts.join(separator);
    };
    return [
      ...new Set([prefixed.find(setsIt) ?? [], [...this.aliases.keys()].filter(setsIt)].flat()),
    ];
  }

  private fold(name: string): string {
    return this.env.ignoresCase ? name.toUpperCase() : name;
  }
}

function withoutUnused({ value, place }: SectionSetting, expected: Expectation): SectionSetting {
  const used: Members = new Map();
  for (const [name, member] of value) {
    if (!hasUseFor([name], expected)) continue;
    used.set(name, isSection(member) ? withoutUnused(member, expected.member(name)) : member);
  }
  return { value: used, place };
}
