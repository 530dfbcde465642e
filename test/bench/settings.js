// The benchmark's data, and that data in each peer's format.
import ini from "ini";
import { stringify as toToml } from "smol-toml";
import { importPeer } from "./peers/import.js";

const { dump } = await importPeer("js-yaml");

const WORDS =
  "host port user name path mode size limit retry timeout cache level region token queue pool format locale target source".split(
    " ",
  );
const LETTERS = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._-";

/**
 * `count` string settings in sections of 8 to 12 keys, nested three deep, with values of 1 to 30
 * characters. When `rich`, one value in ten has three such lines.
 */
export function makeSettings(count, rich) {
  let seed = 1;
  const random = (n) => (seed = (seed * 48271) % 2147483647) % n;
  const line = () => {
    const length = 1 + random(30);
    const isSpace = (i) => i > 0 && i < length - 1 && random(10) === 0;
    return Array.from({ length }, (_, i) =>
      isSpace(i) ? " " : LETTERS[random(i === 0 ? 52 : LETTERS.length)],
    ).join("");
  };

  let left = count;
  const section = (depth) => {
    const members = {};
    const first = random(WORDS.length);
    for (let i = Math.min(left, 8 + random(5)); i > 0; i--, left--) {
      const key = `${WORDS[(first + i) % WORDS.length]}${random(2) ? `_${WORDS[random(WORDS.length)]}` : ""}`;
      members[key] = rich && random(10) === 0 ? [line(), line(), line()].join("\n") : line();
    }
    for (let i = 0; depth < 3 && i < 3 && left > 0; i++) {
      members[`${depth === 1 ? "Group" : "Item"}${i}`] = section(depth + 1);
    }
    return members;
  };

  const settings = {};
  for (let i = 0; left > 0; i++) settings[`Service${i}`] = section(1);
  return settings;
}

/** `count` settings in sections that all have the same ten keys, which suits the peers' objects. */
export function makeUniformSettings(count) {
  const valueOf = (section, key) =>
    [`${section * 10 + key}`, `host-${section}-${key}.example.com`, `some longer value ${section}`][
      key % 3
    ];
  const membersOf = (section) =>
    Object.fromEntries(
      Array.from({ length: 10 }, (_, key) => [`setting_${key}`, valueOf(section, key)]),
    );
  return Object.fromEntries(
    Array.from({ length: count / 10 }, (_, n) => [`Service${n}`, membersOf(n)]),
  );
}

/** When `rich`: anchors, closing hashes, underlined headers and comments too. */
function toHeaderConfig(settings, rich) {
  const lines = [];
  let id = 0;
  const write = (section, level) => {
    for (const [name, value] of Object.entries(section)) {
      if (typeof value === "string") {
        lines.push(value.includes("\n") ? `${name}\n\`\`\`\n${value}\n\`\`\`` : `${name} ${value}`);
        continue;
      }
      if (!rich) lines.push("", `${"#".repeat(level)} ${name}`);
      else if (level === 3) lines.push("", `### ${name} ### <#s${id++}>`);
      else lines.push("", `${name} {#s${id++}}`, (level === 1 ? "=" : "-").repeat(12));
      if (rich) lines.push(`<!-- ${NOTE} -->`);
      write(value, level + 1);
    }
  };
  write(settings, 1);
  return `${lines.join("\n")}\n`;
}

const NOTE = "The settings of this part of the system.";
const toJson = (settings) => JSON.stringify(settings, null, 2);

/** In a rich file, each format that has comments gets one for each section. */
export const writers = {
  md: toHeaderConfig,
  toml: (settings, rich) => toToml(settings).replace(/^\[.*\]$/gm, rich ? `$&\n# ${NOTE}` : "$&"),
  ini: (settings, rich) =>
    ini.stringify(settings).replace(/^\[.*\]$/gm, rich ? `$&\n; ${NOTE}` : "$&"),
  yaml: (settings, rich) => dump(settings).replace(/^ *[A-Z]\w+:$/gm, rich ? `$& # ${NOTE}` : "$&"),
  json: toJson,
  jsonc: (settings, rich) => toJson(settings).replace(/": \{$/gm, rich ? `$& // ${NOTE}` : "$&"),
};
