import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { anyText } from "../../properties/arbitraries.js";
import { CLI } from "../../support/command.js";
import { MARK, SCHEMA } from "../../support/editor-schema.js";
import { startServer } from "../../support/language-client.js";
import { search } from "../../support/thorough.js";

const folder = mkdtempSync(join(tmpdir(), "header-config-"));
const start = (options) => startServer(process.execPath, [CLI, "lsp", "--stdio"], options);
const MORE = {
  mode: { type: "integer", deprecated: true },
  compress: { type: "boolean" },
  tags: { type: "array", items: { type: "string" }, default: ["a", "b"] },
  color: {
    default: "red",
    oneOf: ["red", "blue"].map((name) => ({ const: name, description: `Like ${name}` })),
  },
  Users: { type: "array", items: { type: "object", properties: { admin: { type: "boolean" } } } },
};
let client;
let count = 0;

beforeAll(async () => {
  writeFileSync(join(folder, "s.json"), SCHEMA);
  const { properties } = JSON.parse(SCHEMA);
  writeFileSync(
    join(folder, "more.json"),
    JSON.stringify({ "x-env-prefix": "APP_", properties: { ...properties, ...MORE } }),
  );
  const textDocument = {
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    rename: { prepareSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  };
  client = await start({
    capabilities: { textDocument },
    initializationOptions: { vscode: true },
    rootUri: pathToFileURL(folder).href,
  });
});
afterAll(() => {
  client.stop();
  rmSync(folder, { recursive: true });
});

/** Opens a text in which `¦` marks the cursor. */
async function open(marked, uri = pathToFileURL(join(folder, `${count++}.config.md`)).href) {
  const text = marked.replace("¦", "");
  const document = TextDocument.create(uri, "", 0, text);
  const position = document.positionAt(marked.indexOf("¦"));
  return {
    uri,
    diagnostics: await client.open(uri, text),
    ask: (method, params = {}) =>
      client.ask(method, uri, { position, range: { start: position, end: position }, ...params }),
    apply: (edits) => TextDocument.applyEdits(document, edits),
    slice: (range) => document.getText(range),
  };
}

test("diagnostics follow the typing, with hints and related places", async () => {
  const { uri, diagnostics, slice } = await open("\ufeff😀 1\r\n😀 2");
  expect(diagnostics).toMatchObject([
    { code: "duplicate-key", severity: 1, message: expect.stringContaining("\nhint: ") },
  ]);
  expect(
    [diagnostics[0].range, diagnostics[0].relatedInformation[0].location.range].map(slice),
  ).toEqual(["😀", "😀"]);
  expect(await client.change(uri, { range: diagnostics[0].range, text: "b" })).toEqual([]);
  expect(await client.change(uri, { text: "a = 1" })).toMatchObject([{ severity: 2 }]);
  expect(await client.close(uri)).toEqual([]);
});

test.each([
  ["# Server\nport 70000", "70000", "must be at most 65535"],
  ["# Server\nlevel INFO", "INFO", 'must be "debug" or "info"'],
  ["# Server\nmethods GET, x", "x", "item 2"],
  ["# Server\nprot 1", "prot", 'did you mean "Server:port"'],
  ["# Server\n## TLS\nenable", "enable", "not a known setting"],
  ["# Store\nkind disk\nsize 10", "10", "must be at most 9"],
  ["# Store\nkind tape", "tape", 'must be "disk" or "s3"'],
  ["timeout soon", "soon", 'must be a number or "never"'],
])("the schema refuses %j", async (text, underlined, message) => {
  const { diagnostics, slice } = await open(MARK + text);
  expect(diagnostics.map((d) => [slice(d.range), d.message])).toEqual([
    [underlined, expect.stringContaining(message)],
  ]);
});

test.each(["", "# Server\npoolSize 1\n## TLS\nenabled yes", "# Store\nsize 1"])(
  "%j is a valid layer",
  async (text) => {
    expect((await open(MARK + text)).diagnostics).toEqual([]);
  },
);

test.each(["untitled:Untitled-1", "file://"])(
  "the unsaved %s finds its schema in the workspace",
  async (uri) => {
    expect((await open(`${MARK}timeout x`, uri)).diagnostics).toMatchObject([
      { code: "invalid-value" },
    ]);
  },
);

test("a schema that appears or changes takes effect, though nothing watches it", async () => {
  const { uri, diagnostics } = await open("<!-- header-config schema=later.json -->\nk v");
  expect(diagnostics).toMatchObject([{ code: "invalid-schema" }]);
  for (const [type, codes] of [
    ["number", ["invalid-value"]],
    ["string", []],
  ]) {
    const next = client.published(uri, (found) => found[0]?.code !== "invalid-schema");
    writeFileSync(join(folder, "later.json"), JSON.stringify({ properties: { k: { type } } }));
    expect((await next).map(({ code }) => code)).toEqual(codes);
  }
});

test.each([
  ['😀😀 "a"¦', "😀😀 a", '😀😀\n```\n"a"\n```'],
  [
    `${MARK}# Server\n¦pool_size 1`,
    `${MARK}# Server\npoolSize 1`,
    `${MARK}# Server\n<!-- pool_size 1 -->`,
  ],
  [`${MARK}# server¦`, `${MARK}# Server`],
  ["a = 1\n¦b 2"],
  ...[
    ["# Server\nlevel in¦of", "# Server\nlevel info"],
    ["compress=0¦", "compress 0"],
    ["Server:level in¦of", "Server:level info"],
    ["name nu¦ll", "name\n```\nnull\n```"],
    ["tags a, nu¦ll", "tags\n```list\na\nnull\n```"],
    ["name ${A}¦", "name\n```\n${A}\n```"],
    ["compres=0¦", "compres 0"],
    ["compress0¦", "compress 0", "<!-- compress0 -->"],
    ["Compressoff¦", "compress off", "<!-- Compressoff -->"],
    ["name:a¦ b", "name a b", "<!-- name:a b -->"],
    ["comrpess¦", "compress", "<!-- comrpess -->"],
    ["name5¦ 2", "<!-- name5 2 -->"],
    ["namw¦ 2", "name 2", "<!-- namw 2 -->"],
    ["compres0¦", "<!-- compres0 -->"],
    ["nocompress¦", "<!-- nocompress -->"],
    ["# Server\n## TLS\nenabled=0¦", "# Server\n## TLS\nenabled 0"],
    ["# Server\n## TLS\nwhy¦ not", "# Server\n## TLS\n<!-- why not -->"],
    ["this¦ is --> prose", "<!-- this is --\\> prose -->"],
    ["old¦\n~~~\nx\n~~~", "<!-- old -->\n<!-- ~~~ -->\n<!-- x -->\n<!-- ~~~ -->"],
    ["Server.port¦ 1", "Server:port 1", "<!-- Server.port 1 -->"],
    ["# Server\ntls_enabled¦", "# Server\nTLS:enabled", "# Server\n<!-- tls_enabled -->"],
    ["Server.port¦ 1\n# Server\nport 2", "<!-- Server.port 1 -->\n# Server\nport 2"],
    ["tag:0,¦ a", "<!-- tag:0, a -->"],
    ["# Server\nmethods GET, pu¦t", "# Server\nmethods GET, PUT"],
    ["# Server\nport 1\n# TLS¦ {#t}\nenabled", "# Server\nport 1\n## TLS {#t}\nenabled"],
    ["# Store\n## Server¦\n### TLS", "# Store\n# Server\n## TLS"],
    ["# TLS¦\nenabled", "# Server\n\n## TLS\nenabled"],
    ["# Server\n# Store\n# TLS¦\nenabled\n", "# Server\n\n## TLS\nenabled\n# Store\n"],
    ["# Server\n## Store¦\nsize 1\n## TLS\n", "# Server\n## TLS\n\n# Store\nsize 1\n"],
    ["# Server\n# Store\n<!-- why -->\n# TLS¦\n", "# Server\n\n<!-- why -->\n## TLS\n# Store\n"],
    ["# Servr¦\nport 1\n# Server\nport 2"],
    ["# TLS¦\n# Server\nhost\n~~~\nx"],
    ['tags "a, b", "c"¦', 'tags\n```json\n["a, b","c"]\n```', 'tags\n```list\n"a\nb"\n"c"\n```'],
    ["tags ['a\\n']¦", "tags\n```list\n['a\\n']\n```"],
    ["tags\n~~~\n[¦\n  'a',\n]\n~~~", "tags\n```list\na\n```", "tags\n```list\n[\n'a',\n]\n```"],
    ["# Server\n<!-- c -->\n# tags¦\na", "<!-- c -->\ntags\n```list\na\n```\n\n# Server\n"],
    ["mode 06¦44", "mode 644", "mode 420"],
    ["tags ['a', 'b']¦", "tags a, b", "tags\n```list\n['a'\n'b']\n```"],
    ["tags\n~~~\n- a¦\n~~~", "tags\n```list\na\n```", "tags\n```list\n- a\n```"],
    ["tags\n~~~json\na¦\n~~~", "tags\n```list\na\n```"],
    ["tags\n~~~\n[]¦\n~~~", "tags\n```json\n[]\n```", "tags\n```list\n[]\n```"],
    ["# tags¦\na\nb", "tags\n```list\na\nb\n```"],
    ["# Server\n# tags¦\na", "tags\n```list\na\n```\n\n# Server\n"],
  ].map((texts) => texts.map((text) => `<!-- header-config schema=more.json -->\n${text}`)),
])(
  "the quick fixes of %j ignore the ranges that the client sends back",
  async (text, ...results) => {
    const { uri, ask, apply, diagnostics } = await open(text);
    const inBytes = diagnostics.map((d) => ({
      ...d,
      range: { ...d.range, start: { line: 0, character: 9 } },
    }));
    const actions = await ask("codeAction", { context: { diagnostics: inBytes } });
    expect(actions.map(({ edit }) => apply(edit.changes[uri]))).toEqual(results);
  },
);

test.each([
  ["# Server\nlevel in¦of", [true]],
  ["nmae¦ x", [true, false]],
  ["other¦ x", [false]],
  ["# This is¦ a comment.", [false, false]],
  ["name 1\nname¦ 2", [false, false]],
])(
  "a quick fix is preferred only if it is the only one that mends the line: %j",
  async (text, preferred) => {
    const { ask } = await open(MARK + text);
    const actions = await ask("codeAction", { context: { diagnostics: [] } });
    expect(actions.map(({ isPreferred }) => isPreferred)).toEqual(preferred);
  },
);

test.each([
  ['u="80"', ["string", "number"], "a number", "80"],
  ["u=null", ["string", "null"], "null", "null"],
  ["u='true'", ["string", "boolean"], "a boolean", "true"],
])("the fix of %j names both readings under %j", async (line, type, becomes, value) => {
  writeFileSync(join(folder, `${value}.json`), JSON.stringify({ properties: { u: { type } } }));
  const mark = `<!-- header-config schema=${value}.json -->\r\n`;
  const { uri, ask, apply } = await open(`${mark}${line}¦`);
  const actions = await ask("codeAction", { context: { diagnostics: [] } });
  expect(actions.map(({ title, edit }) => [title, apply(edit.changes[uri])])).toEqual([
    [`Write it as "key value" (it becomes ${becomes})`, `${mark}u ${value}`],
    ["Keep it a string, in a fence", mark + ["u", "```", value, "```"].join("\r\n")],
  ]);
});

test.each([
  ["a 1\nb=x ; y¦", /\(some programs start a comment/, false],
  ['a 1\nb="p\\q"¦', /\(some programs read its backslash/, false],
  ["a 1\nb=${HOME}¦", /\(.*nothing is expanded\)$/, true],
  ["a 1\nb=2¦", /^Write it as "key value"$/, true],
])(
  "the fix of %j is titled %s, and whether it is preferred is %s",
  async (text, title, isPreferred) => {
    const [first] = await (await open(text)).ask("codeAction", { context: { diagnostics: [] } });
    expect(first).toMatchObject({ title: expect.stringMatching(title), isPreferred });
  },
);

test("in a .env file, the whole file's fix comes first, and a line's fix is in doubt", async () => {
  const { uri, ask, apply } = await open("# Data folder\nDATA=${HOME}¦\n");
  const [whole, line] = await ask("codeAction", { context: { diagnostics: [] } });
  expect(whole.title).toMatch(/whole file.*nothing is expanded/);
  expect(apply(whole.edit.changes[uri])).toMatch(/^<!-- Data folder -->\nDATA\s/);
  expect(line).toMatchObject({
    title: expect.stringContaining("stays a header"),
    isPreferred: false,
  });
});

test.each([
  "Serv\n====\n",
  "Server  \r\n  ===\r\nTLS\r\n---",
  "# Server\nmethods\n~~~\nG\n~~~\n#\n",
])("anywhere in %j, a completion's range is on the cursor's line", async (text) => {
  const { ask } = await open(MARK + text);
  const strays = [];
  let offered = 0;
  for (const [line, { length }] of (MARK + text).split(/\r?\n/).entries()) {
    for (let character = 0; character <= length; character++) {
      const items = await ask("completion", { position: { line, character } });
      const ranges = items.map(({ textEdit }) => textEdit.range);
      strays.push(...ranges.filter(({ start, end }) => start.line !== line || end.line !== line));
      offered += items.length;
    }
  }
  expect([strays, offered > 0]).toEqual([[], true]);
});

test("nothing is offered within a JSON list, where it would replace the JSON", async () => {
  const { ask } = await open(`${MARK}# Server\nmethods ["¦"]`);
  expect(await ask("completion")).toEqual([]);
});

test.each([
  ["name x\n¦", ["timeout", "# Server", "# Store"], "name x\ntimeout "],
  ["# Server\nport 1\npo¦ 2", ["poolSize", "level", "methods"], "# Server\nport 1\npoolSize 2"],
  ["#¦", ["Server", "Store"], "# Server"],
  ["# Server\n## ¦", ["TLS"], "# Server\n## TLS"],
  ["# Server\nlevel ¦", ["debug", "info"], "# Server\nlevel debug"],
  ["# Server\nmethods PUT, G¦E, PUT", ["GET", "PUT"], "# Server\nmethods PUT, GET, PUT"],
  ["# Server\n## TLS\nenabled t¦", ["true", "false"], "# Server\n## TLS\nenabled true"],
  ["# Store\nkind s3\n¦", ["bucket", "# Server"], "# Store\nkind s3\nbucket "],
  [
    "<!-- half\n# Store\nkind disk\ns¦\nx\nx",
    ["size", "# Server"],
    "<!-- half\n# Store\nkind disk\nsize \nx\nx",
  ],
  ["# Store\nkind s3¦", ["disk", "s3"], "# Store\nkind disk"],
  ["# Store\ns¦", ["kind", "size", "bucket", "# Server"], "# Store\nkind "],
  [
    "# Server\nmethods\n```list\nPUT\n  G¦\n```",
    ["GET", "PUT"],
    "# Server\nmethods\n```list\nPUT\n  GET\n```",
  ],
  ["# Server\nmethods\n```\n¦", ["GET", "PUT"], "# Server\nmethods\n```\nGET"],
  ["<!-- a ¦ -->", []],
  ["name\n```\n¦\n```", []],
])("completion in %j", async (text, labels, result) => {
  const { ask, apply } = await open(MARK + text);
  const items = await ask("completion");
  expect(items.map(({ label }) => label)).toEqual(labels);
  expect(items[0] && apply([items[0].textEdit])).toBe(result && MARK + result);
});

test.each([
  [
    "# Server\npo¦rt 1",
    "`Server:port`: `integer`\n\nDefault: `8080`\n\nVariable: `APP_SERVER__PORT` or `PORT`",
  ],
  ["# Server\npoolSize¦", "`Server:poolSize`: `integer`\n\nVariable: `APP_SERVER__POOL_SIZE`"],
  [
    "¦name",
    "`name`: `string`\n\nShown \\<b\\>as\\<\\/b\\> \\[text\\]\\(x\\)\\.\n\nVariable: `APP_NAME`",
  ],
  ["Server:poolSize¦ 1", "`Server:poolSize`: `integer`\n\nVariable: `APP_SERVER__POOL_SIZE`"],
  ["# a`[b](c)¦", "`` a`[b](c) ``"],
  ["¦\nname", undefined],
])("hover in %j", async (text, value) => {
  expect((await (await open(MARK + text)).ask("hover"))?.contents.value).toBe(value);
});

const MORE_MARK = "<!-- header-config schema=more.json -->\n";

test.each([
  ["# Users\n## ¦", "0"],
  ["# Users\n## 0\nadmin\n¦", "## 1"],
  ["# Users\n## ann\n## ¦", "item-2"],
  ["# Users\n## 0\nad¦", "admin "],
])("in a list of objects, completion in %j first writes %j", async (text, written) => {
  expect((await (await open(MORE_MARK + text)).ask("completion"))[0].textEdit.newText).toBe(
    written,
  );
});

test.each(["¦", "<!-¦", "\ufeff¦\nk v"])("the schema comment is offered in %j", async (text) => {
  const { ask, apply } = await open(text);
  const [{ textEdit }] = await ask("completion");
  expect(apply([textEdit])).toMatch(/^\ufeff?<!-- header-config schema=\S+ -->(\n|$)/);
});

test.each([
  ["# Server\nprot¦ 1", "`Server:prot`"],
  [
    "color¦ blue",
    '`color`: `"red" | "blue"`\n\nLike blue\n\nDefault: `red`\n\nVariable: `APP_COLOR`',
  ],
  ["color¦", '`color`: `"red" | "blue"`\n\nDefault: `red`\n\nVariable: `APP_COLOR`'],
  ["tags¦", "`tags`: `list of string`\n\nDefault: `a, b`\n\nVariable: `APP_TAGS`"],
])("hover in %j says only what holds for it", async (text, value) => {
  expect((await (await open(MORE_MARK + text)).ask("hover")).contents.value).toBe(value);
});

test.each([
  "compress=0",
  "compress: no",
  "export name=a",
  "// why",
  "[Server]",
  'tags "a, b"',
  "# This is a comment.",
])("the one mistake in %j draws one warning", async (text) => {
  expect((await open(MORE_MARK + text)).diagnostics).toHaveLength(1);
});

test.each([
  ["comp¦", "compress", "compress ", true],
  ["comp¦  ", "compress", "compress ", true],
  ["comp¦ no", "compress", "compress no", false],
  ["# Server\n¦", "methods", "# Server\nmethods ", true],
  ["na¦", "name", "name ", false],
])("in %j, accepting %j gives %j, and opens choices: %j", async (text, key, result, opens) => {
  const { ask, apply } = await open(MORE_MARK + text);
  const { textEdit, command } = (await ask("completion")).find(({ label }) => label === key);
  expect(apply([textEdit])).toBe(MORE_MARK + result);
  expect(command?.command === "editor.action.triggerSuggest").toBe(opens);
});

test.each([
  ['# Db\nhost a\nPORT=1¦\nUSER="b c"\n', ["source.fixAll"], "# Db\nhost a\nPORT 1\nUSER b c\n"],
  ["# the port\r\nPORT=1¦\r\n", ["source"], "<!-- the port -->\r\nPORT 1\r\n"],
  ["a 1\nb=2¦\nc=3", undefined, "a 1\nb 2\nc=3", "a 1\nb 2\nc 3"],
  ["a 1\na=2¦", ["source.fixAll"]],
  ["# Port\nPORT=1 #web¦", ["source.fixAll"]],
  [
    "# Port\nPORT=1 #web¦",
    undefined,
    "<!-- Port -->\n<!-- web -->\nPORT 1\n",
    "# Port\n<!-- web -->\nPORT 1",
    "# Port\nPORT 1 #web",
  ],
  ["a=1¦", ["refactor"]],
])("the actions for %j, of the kinds %j", async (text, only, ...results) => {
  const { uri, ask, apply } = await open(text);
  const actions = await ask("codeAction", { context: { diagnostics: [], only } });
  expect(actions.map(({ edit }) => apply(edit.changes[uri]))).toEqual(results);
  for (const { kind } of actions) expect(kind).toBe(only ? "source.fixAll" : "quickfix");
});

test("a deprecated key is struck through, and is the last of the offers", async () => {
  const { ask, diagnostics } = await open(`${MORE_MARK}mode¦ 1`);
  expect(diagnostics).toMatchObject([{ code: "deprecated-setting", tags: [2] }]);
  const items = (await ask("completion")).sort((a, b) => a.sortText.localeCompare(b.sortText));
  expect(items.filter(({ tags }) => tags)).toEqual([items.at(-1)]);
  expect(items.at(-1)).toMatchObject({ label: "mode", tags: [1] });
});

test("a half-typed file has an outline, and folds", async () => {
  const { ask } = await open("k\n# A\n<!-- open\n### B\nj\n~~~\n~~~\n#");
  const names = (symbols) =>
    symbols.map(({ name, children }) => (children ? [name, names(children)] : name));
  expect(names(await ask("documentSymbol"))).toEqual([
    "k",
    ["A", [["B", ["j"]]]],
    ["(no title)", []],
  ]);
  expect((await ask("foldingRange")).map(({ startLine, endLine }) => [startLine, endLine])).toEqual(
    [
      [1, 6],
      [3, 6],
      [4, 6],
    ],
  );
});

test("formatting and renaming", async () => {
  const { uri, ask, apply, slice } = await open("#¦A\nk  1\n# B\nk 2\n# A {#a}");
  expect(apply(await ask("formatting"))).toBe("# A\n\nk 1\n\n# B\n\nk 2\n\n# A {#a}\n");
  expect(slice(await ask("prepareRename"))).toBe("A");
  expect(apply((await ask("rename", { newName: "C" })).changes[uri])).toBe(
    "#C\nk  1\n# B\nk 2\n# C {#a}",
  );
  await expect(ask("rename", { newName: "B" })).rejects.toThrow("is set twice");
});

test.each([
  ["# A¦\nk 1", "# This is all. {#this-is-all}\nk 1"],
  ["# A¦ {#a}", "# This is all. {#a}"],
  ["A¦\n===", "This is all.\n==="],
])("%j, renamed to a sentence, draws no warning", async (text, result) => {
  const { uri, ask, apply } = await open(text);
  expect(apply((await ask("rename", { newName: "This is all." })).changes[uri])).toBe(result);
  expect((await open(result)).diagnostics).toEqual([]);
});

test.each([
  ["# Mail¦\nname a", "<!-- Mail -->\nname a"],
  ["# Server\n# Mail¦\nlevel info", "# Server\n<!-- Mail -->\nlevel info"],
  ["# Mail¦\nother a"],
  ["# Mail¦\n## Pool"],
  ["name a\n# Mail¦\nname b"],
])("an unused header can become a comment if its keys then count: %j", async (text, ...results) => {
  const { uri, ask, apply } = await open(MARK + text);
  const actions = await ask("codeAction", { context: { diagnostics: [] } });
  expect(actions.map(({ edit }) => apply(edit.changes[uri]))).toEqual(results.map((r) => MARK + r));
});

test("only VS Code is sent its command for opening the choices", async () => {
  const other = await start({ capabilities: {} });
  const uri = pathToFileURL(join(folder, "other.config.md")).href;
  await other.open(uri, MORE_MARK);
  const items = await other.ask("completion", uri, { position: { line: 1, character: 0 } });
  other.stop();
  expect(items.map(({ label }) => label)).toContain("compress");
  expect(items.filter(({ command }) => command)).toEqual([]);
});

test("a key is renamed, unless the name is taken", async () => {
  const { uri, ask, apply } = await open("a¦\n~~~list\nx\n~~~\nb 1");
  const { changes } = await ask("rename", { newName: "c" });
  expect(apply(changes[uri])).toBe("c\n~~~list\nx\n~~~\nb 1");
  await expect(ask("rename", { newName: "b" })).rejects.toThrow("is set twice");
});

test("each part of a line gets a semantic token of its kind", async () => {
  const { data } = await (await open("# A\nk v\n<!--\n-->")).ask("semanticTokens/full");
  const { tokenTypes } = client.capabilities.semanticTokensProvider.legend;
  const tokens = Array.from(
    { length: data.length / 5 },
    (_, n) => `${tokenTypes[data[5 * n + 3]]} ${data[5 * n + 2]}`,
  );
  expect(tokens).toEqual([
    "operator 2",
    "namespace 1",
    "property 1",
    "string 1",
    "comment 4",
    "comment 3",
  ]);
});

test("a file past the limits gets one diagnostic", async () => {
  expect((await open("\n".repeat(2_000_001))).diagnostics).toMatchObject([
    { code: "limit-exceeded" },
  ]);
});

test("no text makes a request fail", async () => {
  const methods = [
    "completion",
    "hover",
    "codeAction",
    "documentSymbol",
    "foldingRange",
    "formatting",
    "prepareRename",
    "semanticTokens/full",
  ];
  const property = fc.asyncProperty(
    fc.constantFrom("", MARK, `${MARK}# Server\n`),
    anyText,
    anyText,
    async (top, before, after) => {
      const { uri, ask } = await open(`${top}${before}¦${after}`);
      const results = await Promise.allSettled(
        methods.map((method) => ask(method, { context: { diagnostics: [] } })),
      );
      expect(results.filter(({ status }) => status !== "fulfilled")).toEqual([]);
      await client.close(uri);
    },
  );
  await fc.assert(property, search(200));
});

test("a plain client with no workspace is served, and the server ends when it is told to", async () => {
  const plain = await start();
  const uri = pathToFileURL(join(folder, "plain.md")).href;
  expect(await plain.open(uri, `${MARK}# Server\nport x`)).toMatchObject([
    { code: "invalid-value" },
  ]);
  expect(await plain.ask("documentSymbol", uri)).toMatchObject([
    { name: "Server" },
    { containerName: "Server" },
  ]);
  const range = { start: { line: 0, character: 0 }, end: { line: 9, character: 0 } };
  await plain.change(uri, { text: "a = 1" });
  expect(await plain.ask("codeAction", uri, { range, context: { diagnostics: [] } })).toEqual([]);
  await plain.connection.sendRequest("shutdown");
  await expect(plain.ask("documentSymbol", uri)).rejects.toMatchObject({ code: -32600 });
  void plain.connection.sendNotification("exit");
  expect(await once(plain.server, "exit")).toEqual([0, null]);
});

test("a request before initialize is refused", async () => {
  const early = await start({ initializes: false });
  await expect(early.ask("documentSymbol", "untitled:a")).rejects.toMatchObject({ code: -32002 });
  early.stop();
});

test("a default is offered as a value, unless it is a null that the key cannot take", async () => {
  const properties = { a: { type: "integer", default: 5 }, b: { type: "integer", default: null } };
  writeFileSync(join(folder, "defaults.json"), JSON.stringify({ properties }));
  const labelsAt = async (line) => {
    const { ask } = await open(`<!-- header-config schema=defaults.json -->\n${line}`);
    return (await ask("completion")).map(({ label }) => label);
  };
  expect([await labelsAt("a ¦"), await labelsAt("b ¦")]).toEqual([["5"], []]);
});

test("JSON that is read as a string has a fix that keeps it one", async () => {
  const k = { type: ["string", "array"], items: { type: "integer" } };
  writeFileSync(join(folder, "unfit.json"), JSON.stringify({ properties: { k } }));
  const mark = "<!-- header-config schema=unfit.json -->\n";
  const { uri, ask, apply } = await open(`${mark}k ["a¦"]`);
  const actions = await ask("codeAction", { context: { diagnostics: [] } });
  expect(actions.map(({ edit }) => apply(edit.changes[uri]))).toEqual([
    `${mark}k\n\`\`\`\n["a"]\n\`\`\``,
  ]);
});
