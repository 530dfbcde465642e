// A valid file gets one slip. The editor's first fix must cost nothing that the author wrote.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { z } from "zod";
import { parse, validate } from "../../../src/index.js";
import { CLI } from "../../support/command.js";
import { startServer } from "../../support/language-client.js";
import { search } from "../../support/thorough.js";

const keys = {
  compress: z.boolean(),
  poolSize: z.int(),
  level: z.enum(["debug", "info"]),
  banner: z.string(),
  hosts: z.array(z.string()),
  ports: z.array(z.int()),
  limit: z.union([z.number(), z.string()]),
};
const SCHEMA = z.toJSONSchema(
  z.object({
    ...keys,
    Server: z.object({ ...keys, Proxy: z.object(keys) }),
    Store: z.strictObject(keys),
  }),
  { io: "input" },
);
const AS_TYPED = { "~standard": { version: 1, vendor: "test", validate: (value) => ({ value }) } };

const word = fc.stringMatching(/^[a-z0-9][a-z0-9.:/=#;\\$é-]{0,5}$/);
const words = fc.array(word, { minLength: 1, maxLength: 3 });
const number = fc.nat(999).map(String);
const VALUES = {
  compress: fc.constantFrom("0", "1", "no", "off", "false", "true"),
  poolSize: number,
  level: fc.constantFrom("debug", "info"),
  banner: words.map((all) => all.join(" ")),
  hosts: words.map((all) => all.join(", ")),
  ports: fc.array(number, { minLength: 1, maxLength: 3 }).map((all) => all.join(", ")),
  limit: fc.oneof(number, word),
};

const items = (value: string) => value.split(", ");
const lined = (value: string, lead = "") =>
  items(value)
    .map((item) => lead + item)
    .join("\n");
const swapped = (name: string) => name[0] + name[2] + name[1] + name.slice(3);
/** Gives `false` for a value with which the line could as well mean something else. */
type Slip = (key: string, value: string) => string | false;

/** `a:b=c` may set `a:b`, and `bannerx y` may be a misspelled `banner y`. */
const joined = (key: string, sign: string, value: string) =>
  (/[= ]/.test(sign) || !/^\S*=|^\S*:( |$)|^[a-zé.-]+ /.test(value)) && key + sign + value;
/** Between quotes, a backslash may be an escape. */
const quoted = (key: string, value: string) => !value.includes("\\") && `${key} ${value}`;

/** Each gives the same setting in a wrong way. */
const SLIPS: Slip[] = [
  ...["=", " = ", ": ", ":", ""].flatMap((sign): Slip[] => [
    (key, value) => joined(key, sign, value),
    (key, value) => joined(key.toUpperCase(), sign, value),
    (key, value) => joined(key.slice(0, -1), sign, value),
  ]),
  (key, value) => `export ${key}=${value}`,
  (key, value) => `${key}='${value}'`,
  (key, value) => `${key} "${value}"`,
  (key, value) => `${key} ${value} # why`,
  (key, value) => `${key} ${value} <!-- why -->`,
  (key, value) => `${swapped(key)} ${value}`,
  (key, value) => key === "poolSize" && `${key} 0${value}`,
  (key, value) => `unheardOf ${value}`,
  (key, value) => `// why\n${key} ${value}`,
  (key, value) => `# This is why.\n${key} ${value}`,
  (key, value) => `${key} ${value}\n${key} ${value}`,
];
const LIST_SLIPS: Slip[] = [
  (key, value) => `${swapped(key)}\n~~~\n${lined(value)}\n~~~`,
  (key, value) => `${key} [${value}]`,
  (key, value) => quoted(key, `['${items(value).join("', '")}']`),
  (key, value) => quoted(key, `"${items(value).join('", "')}"`),
  (key, value) => `${key}:\n${lined(value, "  - ")}`,
  (key, value) => `${key}\n~~~\n${lined(value, "- ")}\n~~~`,
  (key, value) => key === "hosts" && `${key}\n~~~\n${JSON.stringify(items(value))}\n~~~`,
  (key, value) => `${key}\n~~~json\n${lined(value)}\n~~~`,
];
const HEADER_SLIPS = [
  (hashes: string, title: string) => `${hashes} ${swapped(title)}`,
  (hashes: string, title: string) => `${hashes} ${title.toLowerCase()}`,
  (hashes: string, title: string) => `#${hashes} ${title}`,
  (hashes: string, title: string) => `${hashes.slice(1) || "#"} ${title}`,
  (hashes: string, title: string) => `${hashes} ${title} <!-- why -->`,
  (_: string, title: string) => `[${title}]`,
];

interface Line {
  path: string[];
  /** A header has none. */
  value?: string;
}

const section = (path: string[]) =>
  fc
    .record(VALUES, { requiredKeys: [] })
    .map((values): Line[] => [
      ...(path.length > 0 ? [{ path }] : []),
      ...Object.entries(values).map(([key, value]) => ({ path: [...path, key], value })),
    ]);

const slipped = fc
  .record({
    sections: fc.tuple(...[[], ["Server"], ["Server", "Proxy"], ["Store"]].map(section)),
    at: fc.nat(),
    choice: fc.nat(),
    gap: fc.constantFrom("\n", "\n\n", "\n<!-- note -->\n"),
    ending: fc.constantFrom("\n", "\r\n"),
  })
  .map(({ sections, at, choice, gap, ending }) => {
    const lines = sections.flat();
    const target = lines[at % lines.length];
    const write = ({ path, value }: Line, slips: boolean) => {
      const [hashes, name] = ["#".repeat(path.length), path.at(-1)];
      if (!slips) return value === undefined ? `${hashes} ${name}` : `${name} ${value}`;
      if (value === undefined) return HEADER_SLIPS[choice % HEADER_SLIPS.length](hashes, name);
      const kinds = ["hosts", "ports"].includes(name) ? [...SLIPS, ...LIST_SLIPS] : SLIPS;
      const written = kinds.map((slip) => slip(name, value)).filter(Boolean);
      return written[choice % written.length];
    };
    const [meant, text] = [undefined, target].map((slip) =>
      ["<!-- header-config schema=s.json -->", ...lines.map((line) => write(line, line === slip))]
        .join(gap)
        .replaceAll("\n", ending),
    );
    return { meant, text, target };
  });

const folder = mkdtempSync(join(tmpdir(), "header-config-"));
const uri = pathToFileURL(join(folder, "config.md")).href;
let client;

beforeAll(async () => {
  writeFileSync(join(folder, "s.json"), JSON.stringify(SCHEMA));
  const codeAction = { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } };
  const capabilities = { textDocument: { codeAction } };
  client = await startServer(process.execPath, [CLI, "lsp", "--stdio"], { capabilities });
  await client.open(uri, "");
});
afterAll(() => {
  client.stop();
  rmSync(folder, { recursive: true });
});

/** The server's present `text` after the first fix of its diagnostic `first`, if there is one. */
async function firstFix(text: string, first): Promise<string | undefined> {
  const context = { diagnostics: [first] };
  const [action] = await client.ask("codeAction", uri, { range: first.range, context });
  const document = TextDocument.create(uri, "", 0, text);
  return action && TextDocument.applyEdits(document, action.edit.changes[uri]);
}

/** Each setting's typed value, by its flat key. */
function typed(text: string): Record<string, unknown> {
  const flat = (data, prefix: string) =>
    Object.entries(data).flatMap(([name, value]) =>
      /^[A-Z][a-z]+$/.test(name) ? flat(value, `${prefix}${name}:`) : [[prefix + name, value]],
    );
  return Object.fromEntries(flat(validate(text, AS_TYPED, { coerce: SCHEMA }), ""));
}

test("first fixes lead back to what was meant, or keep the line's text", async () => {
  let restored = 0;
  const settings = search(300);
  const property = fc.asyncProperty(slipped, async ({ meant, text, target }) => {
    fc.pre((await client.change(uri, { text: meant })).length === 0);
    let fixed = text;
    let left = await client.change(uri, { text });
    // One line can hold two slips, as `COMPRESS=0` does.
    for (let round = 0; round < 2 && left.length > 0; round++) {
      const before = left;
      fixed = (await firstFix(fixed, before[0])) ?? fixed;
      left = await client.change(uri, { text: fixed });
      expect(left.length).toBeLessThanOrEqual(before.length);
    }
    fc.pre(fixed !== text);
    expect(left).toEqual([]);

    const [wanted, got] = [typed(meant), typed(fixed)];
    const key = target.path.join(":");
    const comments = parse(fixed).children.filter(({ type }) => type === "comment");
    if (target.value === undefined || key in got) restored++;
    else {
      const kept = comments.map(({ value }) => value).join();
      for (const item of items(target.value)) expect(kept).toContain(item);
      delete wanted[key];
    }
    expect(got).toEqual(wanted);
  });
  await fc.assert(property, settings);
  expect(restored).toBeGreaterThan(settings.numRuns / 2);
});
