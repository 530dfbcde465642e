import { expect, test } from "vitest";
import { folderWith } from "../../support/command.js";

const FILE = `debug false
hosts
\`\`\`list
a
\`\`\`
ports
\`\`\`json
[1]
\`\`\`
blank
\`\`\`
\`\`\`
# Server
port 80
host1 a
maxSize 1
pool-size 1
## TLS
cert a
# Cache
ttl 1
`;
const headings = (stderr) => stderr.match(/^\w+\[.*/gm) ?? [];
const suggestion = (stderr) => /did you mean "(.*?)"/.exec(stderr)?.[1];

test.each([
  ["debug", "", /^warning\[ambiguous-value\]: "debug" .* as a boolean is true$/],
  ["new", "", /^warning\[ambiguous-value\]: "new" .* as a boolean is true$/],
  ["hosts", "c, d", /^warning\[ambiguous-value\]: "hosts" .* each line is one item/],
  ["hosts", '["c"]', /each line is one item/],
  ["blank", "c, d", /each line is one item/],
  ["blank", "null", /"blank" stays in its fence, so it is a string$/],
  ["blank", "Hello, dear reader"],
  ["blank", "80"],
  ["ports", "1, 2", /no JSON array or object$/],
  ["Server", "x", /^warning\[key-conflict\]: "Server" is both a value and a section$/],
  ["debug:level", "x", /^warning\[key-conflict\]: "debug" is both/],
  ["server:port", "1", /^warning\[unused-setting\]: "server" is new, .* beside "Server"$/],
  ["Sever:new", "1", /: "Sever" is new, and is added beside "Server"$/],
  ["Server:prot", "1", /: "Server:prot" is new, and is added beside "Server:port"$/],
  ["Server.new", "1", /: "Server.new" is new, and is added beside "Server"$/],
  ["a=b", "1", /^warning\[foreign-syntax\]/],
  ["Cache:ttl", "1 // x", /^warning\[foreign-syntax\]/],
  ["Cache:ttl", "1\u200b", /^warning\[invisible-character\]/],
  ["hosts", "c, d\ne"],
  ["hosts", ""],
  ["Server:port", "1, 2"],
  ["Server:host2", "1"],
  ["Server:minSize", "1"],
  ["Cache:port", "1"],
  ["Cache:example.com", "1"],
])("set %s %j is written, and says %s", async (key, value, message) => {
  const { run } = folderWith({ "c.md": FILE });
  const { status, stderr } = await run(["set", "c.md", key, value]);
  expect([status, headings(stderr)]).toEqual([0, message ? [expect.stringMatching(message)] : []]);
  expect((await run(["get", "c.md", key])).stdout).toBe(`${value}\n`);
});

test.each([
  ["server.port", "Server:port"],
  ["SERVER__TLS__CERT", "Server:TLS:cert"],
  ["sever:prot", "Server:port"],
  ["Server:poolSize", "Server:pool-size"],
  ["TLS:cert", "Server:TLS:cert"],
  ["ttl", "Cache:ttl"],
])("get and set both take %s for %s", async (key, meant) => {
  const { run } = folderWith({ "c.md": FILE });
  expect(suggestion((await run(["get", "c.md", key])).stderr)).toBe(meant);
  expect(suggestion((await run(["set", "c.md", key, "1"])).stderr)).toBe(meant);
});

test.each([
  ["port", "hunter2", ['error[invalid-value]: "port" must be a whole number']],
  ["workers", "hunter2", ['error[invalid-value]: "workers" must be a whole number']],
  ["prot", "1", ['warning[unused-setting]: the schema has no use for "prot"']],
  ["port", "81", []],
  ["ports", "", []],
])("under a schema comment, set %s %s prints what check newly says", async (key, value, said) => {
  const properties = {
    port: { type: "integer" },
    ports: { type: "string" },
    workers: { type: "integer" },
  };
  const { run } = folderWith({
    "c.md": "<!-- header-config schema=s.json -->\nport 80\nworkers many\nold 1\n",
    "s.json": JSON.stringify({ type: "object", properties }),
  });
  const { status, stderr } = await run(["set", "c.md", key, "-"], value);
  expect([status, headings(stderr)]).toEqual([0, said]);
  expect(stderr).not.toContain("hunter2");
  expect((await run(["get", "c.md", key])).stdout).toBe(`${value}\n`);
});

test.each([
  ["array", "a b, c", 1],
  ["string", "a, b", 0],
  ["string", "null", 0],
  ["integer", "80", 0],
  [["string", "null"], "null", 1],
  [["string", "integer"], "80", 1],
])("in a plain fence, under the type %j, set of %j warns %i times", async (type, value, count) => {
  const { run } = folderWith({
    "c.md": "<!-- header-config schema=s.json -->\nk\n~~~\n~~~\n",
    "s.json": JSON.stringify({ properties: { k: { type } } }),
  });
  expect(headings((await run(["set", "c.md", "k", value])).stderr)).toHaveLength(count);
});

test("get and set show how a name differs from one that looks the same", async () => {
  const { run } = folderWith({ "c.md": "Ame\u0301lie 1\n" });
  for (const args of [
    ["get", "c.md", "Am\xe9lie"],
    ["set", "c.md", "Am\xe9lie", "2"],
  ]) {
    const { stderr } = await run(args);
    expect(stderr).toContain('"Am\\u00e9lie"');
    expect(suggestion(stderr)).toBe("Ame\\u0301lie");
  }
});

test.each([
  [[], "<!-- old -->\nport 80\n"],
  [["--comments"], "port 80\n"],
])("unset with %j leaves %j", async (flags, result) => {
  const { run, read } = folderWith({ "c.md": "<!-- old -->\nlegacy on\nport 80\n" });
  const { status } = await run(["unset", ...flags, "c.md", "legacy"]);
  expect([status, read("c.md")]).toEqual([0, result]);
});

test("get of a section names a key within it", async () => {
  const { stderr } = await folderWith({ "c.md": FILE }).run(["get", "c.md", "Cache"]);
  expect(suggestion(stderr)).toBe("Cache:ttl");
});
