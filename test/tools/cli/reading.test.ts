import { existsSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { parse } from "../../../src/index.js";
import { folderWith, printed } from "../../support/command.js";
import { bytes } from "../../support/encodings.js";

const TEXT = "b 1\n2 x\n# Data base {#db}\nhost h\n## Replica\nmax-lag 5\n";
const run = (args, input: string | Uint8Array = TEXT) => folderWith().run(args, input);

describe("flat", () => {
  test("keeps file order", async () => {
    expect(await run(["flat", "-", "--separator", "."])).toEqual(
      printed(
        '{\n  "b": "1",\n  "2": "x",\n  "Data base.host": "h",\n  "Data base.Replica.max-lag": "5"\n}\n',
      ),
    );
    expect(await run(["flat", "-"], "")).toEqual(printed("{}\n"));
  });

  test("prints warnings beside the result, and errors instead of it", async () => {
    expect(await run(["flat", "-"], "a = 1")).toMatchObject({
      status: 0,
      stdout: '{\n  "a": "= 1"\n}\n',
      stderr: expect.stringMatching(/^warning\[foreign-syntax\].*\n {2}--> <stdin>:1:3/),
    });
    const { status, stdout, stderr } = await run(["flat", "-"], "k\nk\na = 1\n## A");
    expect([status, stdout]).toEqual([1, ""]);
    expect(stderr.match(/^\w+\[.*?\]/gm)).toEqual([
      "error[duplicate-key]",
      "warning[foreign-syntax]",
      "error[level-skipped]",
    ]);
  });

  test("shows the line of a bad byte, and takes --encoding", async () => {
    expect((await run(["flat", "-"], bytes("k caf\xe9"))).stderr).toContain(
      " 1 | k caf\ufffd\n   |      ^",
    );
    expect(await run(["--encoding", "latin1", "get", "-", "k"], bytes("k \x80"))).toEqual(
      printed("€\n"),
    );
  });
});

describe("flat --format env", () => {
  test("names variables by their path", async () => {
    expect(await run(["flat", "-", "--format=env", "--prefix", "APP_"])).toEqual(
      printed(
        "APP_B='1'\nAPP_2='x'\nAPP_DATA_BASE__HOST='h'\nAPP_DATA_BASE__REPLICA__MAX_LAG='5'\n",
      ),
    );
  });

  test("gives Node's --env-file a value with an apostrophe", () => {
    const { shell } = folderWith({ "c.md": "name Bob's #1 shop" });
    const script = 'hc flat c.md --format env >.env && "$NODE" --env-file .env -p process.env.NAME';
    expect(shell(`${script} && . ./.env && echo "$NAME"`)).toEqual(
      printed("Bob's #1 shop\n".repeat(2)),
    );
  });

  test("is safe to source", () => {
    const value = "'; touch ran; '$(touch ran)`touch ran` \\ \"$HOME\" $& \n!x\n";
    const folder = folderWith({ "c.md": `a$(touch>ran)\n~~~\n${value}\n~~~` });
    const script = 'hc flat c.md --format env >out && . ./out && printf %s "$A__TOUCH_RAN_"';
    expect(folder.shell(script)).toEqual(printed(value));
    expect(existsSync(folder.path("ran"))).toBe(false);
  });

  test.each([
    ["a-b 1\nA.b 2", "key-conflict"],
    ["a__b 1\n# a\nb 2", "key-conflict"],
    ["2fa on", "unrepresentable"],
    ["optind a[$(touch ran)]", "unrepresentable"],
    ["path /tmp", "unrepresentable"],
    ["columns PATH[$(touch ran)]", "unrepresentable"],
    ["username nobody", "unrepresentable"],
  ])("refuses %j", async (text, code) => {
    expect(await run(["flat", "-", "--format", "env"], text)).toEqual({
      status: 1,
      stdout: "",
      stderr: expect.stringContaining(`error[${code}]`),
    });
  });
});

test.each([
  ["Data base:hots", "Data base:host"],
  ["data base:HOST", "Data base:host"],
  ["max-lag", "Data base:Replica:max-lag"],
  ["nothing alike", undefined],
])("get %j suggests %j", async (key, suggestion) => {
  const { status, stdout, stderr } = await run(["get", "-", key]);
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toContain(`error[not-found]: there is no key "${key}"`);
  expect(/did you mean "(.*)"/.exec(stderr)?.[1]).toBe(suggestion);
});

describe("check", () => {
  const files = { "good.md": TEXT, "odd.md": "a = 1", "a,b:%\n.md": "100% 1\n100% 2" };
  const check = (...args) => folderWith(files).run(["check", ...args]);

  test("fails on warnings only when strict", async () => {
    expect(await check("good.md", "--strict")).toEqual(printed(""));
    expect(await check("odd.md")).toEqual(
      printed(expect.stringContaining("warning[foreign-syntax]")),
    );
    expect((await check("odd.md", "--strict")).status).toBe(1);
  });

  test("gives one array for all files, even past one that is missing", async () => {
    const { status, stdout } = await check("--format", "json", "gone.md", ...Object.keys(files));
    expect(status).toBe(2);
    expect(JSON.parse(stdout).map(({ code, filename }) => [code, filename])).toEqual([
      ["unreadable-file", "gone.md"],
      ["foreign-syntax", "odd.md"],
      ["duplicate-key", "a,b:%\n.md"],
    ]);
    expect(await check("--format", "json", "good.md")).toEqual(printed("[]\n"));
  });

  test("gives GitHub the path from its workspace", () => {
    const script =
      "mkdir app; mv odd.md app; export GITHUB_WORKSPACE=$PWD; cd app; hc check odd.md --format github";
    expect(folderWith(files).shell(script).stdout).toMatch(/^::warning file=app\/odd\.md,/);
  });

  test("escapes workflow commands", async () => {
    expect((await check("--format", "github", "a,b:%\n.md")).stdout).toBe(
      "::error file=a%2Cb%3A%25%0A.md,line=2,endLine=2,col=1,endColumn=5,title=duplicate-key::" +
        '"100%25" is set twice%0Afirst set here: a,b:%25\\u000a.md:1:1%0A' +
        "hint: remove one, or move it under another header\n",
    );
  });
});

test("ast prints the tree", async () => {
  const text = `${TEXT}k = \x9b`;
  const { stdout } = await run(["ast", "-"], text);
  expect(JSON.parse(stdout)).toEqual(parse(text, { filename: "<stdin>" }));
  expect(stdout).not.toContain("\x9b");
});

test("outline prints the headers", async () => {
  expect(await run(["outline", "-"])).toEqual(
    printed("Data base {#db} (line 3)\n  Replica (line 5)\n"),
  );
  expect(await run(["outline", "-", "--free-text"], "## A {#a}\nx\nx\n#### \x1b {#a}")).toEqual(
    printed("A {#a} (line 1)\n  \\u001b {#a} (line 4)\n"),
  );
});
