import type { Expectation } from "../../schema/expectation.js";
import { wordsOfName } from "../../schema/secrets.js";
import type { Key } from "../../semantic/key.js";
import type { Members, Settings } from "../settings.js";
import { PART_SEPARATOR, variablePart } from "./variable-names.js";
import { VariableReader, type Reading } from "./variable-reader.js";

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

/** Which key each variable sets, and the reverse. Only the files and the schema decide that. */
export class Variables {
  readonly prefix: string;
  private readonly reader: VariableReader;
  private readonly aliases: Map<string, string[]>;

  /** With `ignoresCase`, as on Windows, the case of a prefix or an alias does not matter. */
  constructor(
    private readonly settings: Settings,
    expected: Expectation,
    { prefix, aliases = {} }: EnvOptions,
    private readonly ignoresCase = false,
  ) {
    this.prefix = prefix;
    this.reader = new VariableReader(settings.root.value, expected);
    this.aliases = new Map(
      Object.entries(aliases).map(([name, key]) => [
        this.fold(name),
        partsOf(key, settings, expected),
      ]),
    );
  }

  isAlias(name: string): boolean {
    return this.aliases.has(this.fold(name));
  }

  isPrefixed(name: string): boolean {
    return this.fold(name).startsWith(this.fold(this.prefix));
  }

  /** `name` without `suffix`, if it ends in that. */
  without(name: string, suffix: string): string | undefined {
    return this.fold(name).endsWith(this.fold(suffix)) ? name.slice(0, -suffix.length) : undefined;
  }

  /** The key that a variable sets, or `undefined` if it is not one of ours. */
  read(name: string): Reading | undefined {
    const parts = this.aliases.get(this.fold(name));
    if (parts) return { parts, isKnown: true, isUnused: false };
    if (!this.isPrefixed(name)) return undefined;
    const exactly = this.mendedPrefix(name) !== undefined;
    return this.reader.read(name.slice(this.prefix.length), { exactly });
  }

  /** `APP_`, if the prefix is `APP` and the variable goes on with the underscore that it lacks. */
  mendedPrefix(name: string): string | undefined {
    const { prefix } = this;
    return /[^_]$/.test(prefix) && name[prefix.length] === "_" ? `${prefix}_` : undefined;
  }

  /** The variables that would set a key: the prefixed one, if there can be one, then its aliases. */
  namesFor(parts: readonly string[]): string[] {
    const flatKey = this.settings.flatKey(parts);
    const inWords = (part: string): string => variablePart(wordsOfName(part).join("_"));
    const spellings = [parts.map(inWords), parts.map(variablePart)];
    const prefixed = spellings.map((spelling) => this.prefix + spelling.join(PART_SEPARATOR));
    const setsIt = (name: string): boolean => {
      const reading = this.read(name);
      return !!reading && !reading.rivals && this.settings.flatKey(reading.parts) === flatKey;
    };
    return [
      ...new Set([prefixed.find(setsIt) ?? [], [...this.aliases.keys()].filter(setsIt)].flat()),
    ];
  }

  private fold(name: string): string {
    return this.ignoresCase ? name.toUpperCase() : name;
  }
}

/** A flat key is matched against the known names first, since they may hold the separator. */
function partsOf(key: Key, settings: Settings, root: Expectation): string[] {
  if (typeof key !== "string") return [...key];
  const { separator } = settings.options;
  const pieces = key.split(separator);
  const parts: string[] = [];
  let members: Members | undefined = settings.root.value;
  let expected = root;
  while (pieces.length > 0) {
    const names = pieces.map((_, last) => pieces.slice(0, last + 1).join(separator));
    const isKnown = (name: string): boolean => !!members?.has(name) || expected.names.has(name);
    const last = Math.max(names.findLastIndex(isKnown), 0);
    const name = names[last]!;
    const value: string | Members | undefined = members?.get(name)?.value;
    members = typeof value === "string" ? undefined : value;
    expected = expected.member(name);
    parts.push(name);
    pieces.splice(0, last + 1);
  }
  return parts;
}
