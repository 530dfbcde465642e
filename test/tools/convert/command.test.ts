import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { CLI, folderWith, printed } from "../../support/command.js";

describe("convert", () => {
  test.each([
    [".env", "a=1 #"],
    [".env.local", "a=1 #"],
    ["prod.env", "a=1 #"],
    [".env.yaml", "{a: 1}"],
    ["a.CFG", "; \na=1"],
    ["a.jsonc", '{"a": 1,}'],
    ["a.toml", "'a' = 1"],
  ])("takes the format from the name %s, and leaves the file alone", async (name, source) => {
    const { run, read } = folderWith({ [name]: source });
    expect([await run(["convert", name]), read(name)]).toEqual([printed("a 1\n"), source]);
  });

  test("prints notes apart from the result", async () => {
    expect(await folderWith().run(["convert", "-", "--from", "env"], "A=hunter2\nA=2")).toEqual({
      status: 0,
      stdout: "A 2\n",
      stderr: 'note <stdin>:1: "A" is set again on line 2, so this duplicate is dropped\n',
    });
  });

  test.each([
    ['a: "x\u200b"', "a x\u200b\n", "invisible-character"],
    ["a: “x”", "a “x”\n", "foreign-syntax"],
    ["a: 80 // x", "a 80 // x\n", "foreign-syntax"],
    ["זה משפט.: {}", "# זה משפט.\n", "suspicious-header"],
  ])("writes %j as it is, and passes the warning on", async (source, stdout, code) => {
    expect(await folderWith().run(["convert", "-", "--from", "yaml"], `\n${source}`)).toEqual({
      status: 0,
      stdout,
      stderr: expect.stringMatching(`^note <stdin>:2: the result gets the warning ${code}: .*\n$`),
    });
  });

  test("says how many warnings it does not pass on", async () => {
    const source = Array.from({ length: 103 }, (_, n) => `A${n}=“x”\n`).join("");
    const { status, stderr } = await folderWith().run(["convert", "-", "--from", "env"], source);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/:100: .*and 3 more warnings/)]);
  });

  test("prints no result if there is an error", async () => {
    const result = await folderWith({ "a.yml": "a: 1\n---\nb: 2" }).run(["convert", "a.yml"]);
    expect(result).toEqual({ status: 1, stdout: "", stderr: expect.stringContaining("a.yml:2:1") });
  });

  test("keeps the parsers of YAML and TOML out of the command's own bundle", () => {
    expect(readFileSync(CLI, "utf8")).not.toMatch(/includes (yaml|toml-eslint-parser) /);
    const bundle = readFileSync(CLI.replace(/cli\.cjs$/, "convert.cjs"), "utf8");
    expect(bundle.match(/includes (yaml|toml-eslint-parser) /g)).toHaveLength(2);
  });
});

describe("check --fix", () => {
  async function fixed(source, name = "a.md") {
    const { run, read } = folderWith({ [name]: source });
    const { status, stdout } = await run(["check", "--fix", name]);
    return { status, text: read(name), report: stdout.match(/^(fixed|skipped|note).*/gm) ?? [] };
  }

  test.each([
    [
      "capitals make a .env",
      "# Port number\nPORT=3000\nSKIP=",
      "<!-- Port number -->\nPORT 3000\nSKIP\n```\n```\n",
    ],
    ["spaces may stand around the sign of a .env", "# Port\nPORT = 1", "<!-- Port -->\nPORT 1\n"],
    ["a name makes a .env", "# Port\nport = 1", "<!-- Port -->\nport 1\n", ".env"],
    [
      "a section makes INI",
      "[a]\n# B\nk =\n  x\n  y\nmax size=5",
      "# a\n\n<!-- B -->\nk\n```\nx\ny\n```\nmax-size 5\n",
    ],
    ["a dropped value stays as a comment", "A=1\nA=2", "<!-- A 1 -->\nA 2\n"],
    [
      "the mark of byte order and the line endings stay",
      "\ufeffA=1\r\nB=2",
      "\ufeffA 1\r\nB 2\r\n",
    ],
    [
      "an entry of ours rules INI out",
      "# A\nurl http://b\n[c]\nd = 1",
      "# A\nurl http://b\n# c\nd 1",
    ],
    ["a name makes INI", "# Port\nport = 1", "<!-- Port -->\nport 1\n", "a.ini"],
    ["an entry of ours outweighs the name", "# A\nb 1\nc = 2", "# A\nb 1\nc 2", "a.cfg"],
    ["a name that ends in .md is ours", "# A\nb = 1", "# A\nb 1", ".env.md"],
    ["an anchor shows a header", "# Db {#db}\nHOST=a", "# Db {#db}\nHOST a"],
    [
      "in a .env, the last value counts",
      "A=1\n# b\nA=2",
      "<!-- A 1 -->\n<!-- b -->\nA 2\n",
      ".env",
    ],
    ["a line of JSON is not fixed", '"a": 1,', '"a": 1,'],
    ["lower case rules .env out", "# Server\nport=80", "# Server\nport 80"],
  ])("%s", async (_rule, source, text, name) => {
    expect(await fixed(source, name)).toMatchObject({ status: 0, text });
    expect(await fixed(text, name)).toEqual({ status: 0, text, report: [] });
  });

  test("a converted .env is not converted again", async () => {
    const { text } = await fixed('A==x\nB="1\nYQ=="', ".env");
    expect(await fixed(text, ".env")).toEqual({ status: 0, text, report: [] });
    const { report } = await fixed(`${text}C “x”\n`, ".env");
    expect(report).toEqual([expect.stringContaining("Remove the quotes")]);
  });

  test.each([
    ["# Hosts\n## Lab\n[::1]\nport 80", /^skipped.*a\.md:3: .*IPv6/],
    ["# Database\nhost db\n\n# Settings for the admin panel\nhost admin", /^skipped.*:4: .*twice/],
    ["[a]\nb = 1\n  c = 2", /^skipped.*:3: .*part of the value above/],
    ["[a]\nexport B=1", /^skipped.*:2: .*part of the key/],
    ["[[a]]\nb = 1", /^skipped.*:1: .*TOML/],
    ["[a]\nb = 1\n!include c", /^skipped.*:3: .*not valid INI/],
    ["# Hosts\n[fe80::1]", /^skipped.*:2: .*IPv6/],
    ["k =\n  nested", /^skipped.*:1: .*unclear/],
    ["k = a \\\nb", /^skipped.*:1: .*backslash/],
    ["k = a\n  b", /^skipped.*:1: .*indented line/],
    ["k:\n- a # b", /^skipped.*:1: .*start a comment/],
    ['k = "C:\\new"', /^skipped.*:1: .*backslash/],
    ["k = v -->", /^skipped.*:1: .*left over/],
    ["host a -->", /^skipped.*:1: .*meant as a comment/],
    ["# Db\nHOST=a\n# Cache\nHOST=b", /^skipped.*:1: .*comments or headers/],
    ["# Port number\nPORT=3000\nhttp_proxy=x", /^skipped.*:1: .*comments or headers/],
    ["[Service]\nEnvironment=A=1\nEnvironment=B=2", /^skipped.*:2: .*keep both/],
    ["PW=ab'#cd", /^skipped.*:1: .*start a comment/],
    ["db:\n  host: a", /^skipped.*:2: .*nested/],
    ["[a]\nb = [1]", /^skipped.*:1: .*from TOML .*convert command/, "a.toml"],
    ["a: 1", /^skipped.*:1: .*from YAML .*convert command/, "a.yml"],
    ["# Port\nA=1\nsource b", /^skipped.*:3: .*NAME=value/, ".env"],
  ])("%j is left alone, and the report says why", async (text, line, name) => {
    expect(await fixed(text, name)).toMatchObject({ text, report: [expect.stringMatching(line)] });
  });

  test.each([
    ["# Port to listen on\nport=3000", [/:1: the "#" lines stay headers/]],
    ["# Web\nport=3000\nhost a", []],
    ["A=null", [/becomes null/]],
    ["A=null\nport 80", [/becomes null/]],
    ['u "80"', [/becomes a number/]],
    ["u = 'true' # why", [/becomes a number or a boolean/]],
    ['u "null"\nv = 80\nw null # why\nx "08"', []],
  ])("a type or key that may surprise in %j is noted", async (source, notes) => {
    const { report } = await fixed(source);
    expect(report.filter((line) => line.startsWith("note"))).toEqual(
      notes.map((note) => expect.stringMatching(note)),
    );
  });

  test("a value that may be a template is fixed, with a note", async () => {
    for (const source of ["A=${B}", "A=${B}\nport 80"]) {
      const { text, report } = await fixed(source);
      expect([text.split("\n")[0], report[1]]).toEqual([
        "A ${B}",
        expect.stringMatching(/^note a.md:1: .*expanded/),
      ]);
    }
  });

  test("the report says what moves and what is renamed, and quotes neither names nor values", async () => {
    const source = "a 1\n# This is hunter2.\nb=hunter2\nc = 3\npassword:hunter2=x";
    expect((await fixed(source)).report).toEqual([
      "fixed[suspicious-header] a.md:2: Make it a comment (this moves 3 entries to another section)",
      'fixed[foreign-syntax] a.md:3: Write it as "key value" (this renames the key)',
      'fixed[foreign-syntax] a.md:4: Write it as "key value"',
      'fixed[foreign-syntax] a.md:5: Write it as "key value" (this renames the key)',
    ]);
  });
});

test.each(["yaml", "toml"])(
  "%s that nests too deeply for its parser is refused",
  async (format) => {
    const source = `a${format === "yaml" ? ":" : " ="} ${"[".repeat(20_000)}${"]".repeat(20_000)}`;
    expect(await folderWith().run(["convert", "-", "--from", format], source)).toMatchObject({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining("too deeply"),
    });
  },
);
