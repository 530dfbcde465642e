// The time from an edit to its diagnostics, in our language server and in tombi's.
import { execFileSync } from "node:child_process";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { startServer } from "../support/language-client.js";
import { median } from "./statistics.js";

const KEYS = Array.from({ length: 8 }, (_, n) => `setting_${n}`);
const section = {
  type: "object",
  properties: Object.fromEntries(KEYS.map((key) => [key, { type: "integer", maximum: 1000 }])),
  additionalProperties: false,
};

/** tombi is a native program that only this needs, so it is installed into the benchmark's folder. */
function tombi(folder) {
  const name = `@tombi-toml/cli-${process.platform}-${process.arch}`;
  const program = join(folder, "node_modules", name, "tombi");
  if (!existsSync(program)) execFileSync("npm", ["install", "--prefix", folder, `${name}@0.11.7`]);
  return program;
}

export const OUR_SERVER = [
  fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url)),
  "lsp",
  "--stdio",
];

const SERVERS = {
  ours: {
    command: () => [process.execPath, OUR_SERVER],
    language: "header-config",
    name: "config.md",
    top: "<!-- header-config schema=./schema.json -->",
    header: (name) => `# ${name}`,
    entry: (key) => `${key} 1`,
  },
  tombi: {
    command: (folder) => [tombi(folder), ["lsp", "--offline"]],
    language: "toml",
    name: "config.toml",
    top: "#:schema ./schema.json",
    header: (name) => `[${name}]`,
    entry: (key) => `${key} = 1`,
  },
};

/** The median milliseconds from an edit to its diagnostics. */
export async function editTime(which, lineCount, folder) {
  const { command, language, name, top, header, entry } = SERVERS[which];
  writeFileSync(
    join(folder, "schema.json"),
    JSON.stringify({ type: "object", additionalProperties: section }),
  );
  const sections = Array.from({ length: lineCount / 10 }, (_, n) => [
    "",
    header(`Service${n}`),
    ...KEYS.map(entry),
  ]);
  const lines = [top, ...sections.flat()];
  const uri = pathToFileURL(join(folder, name)).href;
  writeFileSync(join(folder, name), lines.join("\n"));

  const client = await startServer(...command(folder), { rootUri: pathToFileURL(folder).href });
  return timeEdits(client, { uri, language, lines, line: lineCount / 2 });
}

/** Makes the number at the end of a line too large and right again, by turns, and stops the server. */
export async function timeEdits(client, { uri, language, lines, line }) {
  await client.open(uri, lines.join("\n"), language);
  const times = [];
  for (let edit = 0; edit < (lines.length > 20_000 ? 16 : 60); edit++) {
    const isWrong = edit % 2 === 0;
    lines[line] = isWrong ? `${lines[line]}0000` : lines[line].slice(0, -4);
    // Both get the whole text, which is all that tombi takes.
    const text = lines.join("\n");
    const start = performance.now();
    await client.change(
      uri,
      { text },
      (found) => found.some(({ range }) => range.start.line === line) === isWrong,
    );
    times.push(performance.now() - start);
  }
  client.stop();
  return { time: median(times.slice(times.length / 4)) };
}
