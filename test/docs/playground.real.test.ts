import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { HANG, ROOT } from "../support/command.js";

const PAGE = pathToFileURL(join(ROOT, "out/playground.html")).href;
const patiently = { timeout: 30_000 };
let browser;

beforeAll(async () => {
  execFileSync(join(ROOT, "node_modules/.bin/tsx"), ["docs/playground/build.ts"], {
    cwd: ROOT,
    timeout: HANG,
  });
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Opens the page offline. A request, a dialog or an error in it fails the test. */
async function open(options = {}, fragment = "#text=") {
  const page = await browser.newPage({ offline: true, ...options });
  const troubles = [];
  page.on(
    "request",
    (request) =>
      /^(?!data:)/.test(request.url()) && request.url() !== PAGE && troubles.push(request.url()),
  );
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  page.on("pageerror", (error) => troubles.push(error.message));
  onTestFinished(async () => {
    await page.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(PAGE + fragment);
  return page;
}
const selection = (page) => page.evaluate("getSelection().toString()");
const rows = (page) => page.locator("#result button").allTextContents();
const json = async (page) => JSON.parse((await rows(page)).join("\n"));
const textOf = async (page) => (await page.locator(".cm-line").allTextContents()).join("\n");

async function type(page, text) {
  await page.locator(".cm-content").focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

test.each([
  ["Flat map", 'Database:Replica:host → "replica.db"', "host replica.db"],
  ["Nested object", '"Replica": {', "## Replica"],
  ["Tree", 'value "8080"', "8080"],
])("in the %s, choosing %s selects its source", async (view, row, source) => {
  const page = await open();
  await page.getByLabel("Example").selectOption("Plain strings");
  await page.getByRole("tab", { name: view }).click();
  await page.getByRole("button", { name: row }).click();
  await expect.poll(() => selection(page), patiently).toBe(source);
});

test("the broken example has squiggles, and its quick fixes leave no problem", async () => {
  const page = await open();
  await page.getByLabel("Example").selectOption("A broken file");
  await page.locator(".cm-lintRange-warning", { hasText: "hunter2" }).hover();
  await page.locator(".cm-diagnosticAction", { hasText: "Remove the quotes" }).click();
  for (let left = 10; left > 0 && (await page.locator(".fix").count()) > 0; left--) {
    await page.locator(".fix").first().click();
  }
  expect(await page.getByRole("status").textContent()).toBe("No problems");
  expect(await rows(page)).toEqual([
    'Server:port → "8080"',
    'Server:password → "hunter2"',
    'Database:host → "db.example.com"',
    'Database:Replica:host → "replica.db"',
  ]);
});

test("it works by keyboard", async () => {
  const page = await open();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await type(page, "a = 1\nb 2");
  await press("Tab", "Tab", "Enter");
  expect(await rows(page)).toEqual(['a → "1"', 'b → "2"']);
  await press("Tab", "ArrowRight", "Tab", "ArrowDown", "ArrowDown", "Enter");
  expect(await rows(page)).toEqual(["{", '  "a": "1",', '  "b": "2"', "}"]);
  await expect.poll(() => selection(page), patiently).toBe("b 2");
});

test("Home and End go to the first tab and the last", async () => {
  const page = await open();
  const tabs = page.getByRole("tab");
  await tabs.nth(1).focus();
  await page.keyboard.press("End");
  expect(await tabs.last().getAttribute("aria-selected")).toBe("true");
  await page.keyboard.press("Home");
  expect(await tabs.first().getAttribute("aria-selected")).toBe("true");
});

test("what people type stays text", async () => {
  const page = await open();
  const markup = "<img/src/onerror=alert(1)>";
  await type(page, `# <b>x</b> {#b}\n${markup} </script>`);
  for (const name of ["Flat map", "Nested object", "Tree"]) {
    await page.getByRole("tab", { name }).click();
    expect((await rows(page)).join()).toContain(markup);
    expect(await page.locator("main b, main img:not(.cm-widgetBuffer)").count()).toBe(0);
  }
});

test("the nested object is JSON", async () => {
  const page = await open();
  await type(page, 'a "x\\\n# B\n## C\n# D\nk\n~~~\n1\n2\n~~~');
  await page.getByRole("tab", { name: "Nested object" }).click();
  expect(await json(page)).toEqual({ a: '"x\\', B: { C: {} }, D: { k: "1\n2" } });
});

test("the first example shows its schema, typed values and the schema's errors", async () => {
  const page = await open({}, "");
  expect(await json(page)).toEqual({
    name: "shop",
    Server: { port: 8080, compress: true, level: "info" },
    Database: { hosts: ["db1.internal", "db2.internal"], pin: "0987" },
  });
  await page.getByRole("button", { name: '"port"' }).click();
  await page.keyboard.type("port eighty\nprot 1");
  await page.locator(".cm-lintRange-error", { hasText: "eighty" }).waitFor();
  expect(await page.locator("#problems .place").allTextContents()).toEqual([
    expect.stringMatching(/^error line 5: "Server:port"/),
    expect.stringMatching(/^warning line 6: .*"Server:prot"/),
  ]);
  expect(await page.locator("#problems li").last().textContent()).toContain("hint: did you mean");
  await page.getByRole("tab", { name: "Schema" }).click();
  expect((await json(page)).properties.Server.properties.port.type).toBe("integer");
});

async function retyped(text) {
  const page = await open();
  await page.locator(".cm-content").focus();
  await page.keyboard.press("Control+a");
  await page.keyboard.type(text);
  return page;
}

test("the line that is typed after Ctrl+/ is outside the comment", async () => {
  const page = await retyped("port 80");
  await page.keyboard.press("Control+/");
  await page.keyboard.type("\nhost a");
  expect(await textOf(page)).toBe("<!-- port 80 -->\nhost a");
});

test.each([
  ["config.schema.json", "must be a whole number"],
  ["./mine.json", "only one schema"],
])("a schema comment is never passed over: %s", async (name, problem) => {
  const page = await retyped(`<!-- header-config schema=${name} -->\n# Server\nport x`);
  expect(await page.locator("#problems").textContent()).toContain(problem);
});

test("typed keys give the same text, and Ctrl+/ toggles it line by line", async () => {
  const text = "port 80\n<!-- why -->\nk\n```\n  a \nb\n```\nhost a";
  const page = await retyped(text);
  expect(await textOf(page)).toBe(text);
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Control+/");
  expect([await rows(page), await page.getByRole("status").textContent()]).toEqual([
    [],
    "No problems",
  ]);
  await page.keyboard.press("Control+/");
  expect(await textOf(page)).toBe(text);
});

test.each(["# é😀\nk 100% a+b &c=#d\n<img/src/onerror=alert(1)> </script>", ""])(
  "a reload and a link keep %j, as text",
  async (text) => {
    const page = await open();
    await type(page, "x");
    await page.keyboard.press("Backspace");
    await page.keyboard.insertText(text);
    const fragment = `#text=${encodeURIComponent(text)}`;
    await expect.poll(() => page.url(), patiently).toBe(PAGE + fragment);
    await page.reload();
    for (const one of [page, await open({}, fragment)]) {
      expect(await textOf(one)).toBe(text);
      expect(await one.locator("img:not(.cm-widgetBuffer)").count()).toBe(0);
    }
  },
);

test("the address keeps up with a held key", async () => {
  const page = await open();
  await type(page, "k ");
  await page.keyboard.type("v".repeat(300));
  await expect.poll(() => page.url(), patiently).toBe(`${PAGE}#text=k%20${"v".repeat(300)}`);
});

test("a link that is pasted into an open page is loaded, and can be undone", async () => {
  const page = await open({}, "#text=b%202");
  await page.goto(`${PAGE}#text=a%201`);
  await expect.poll(() => rows(page), patiently).toEqual(['a → "1"']);
  await page.locator(".cm-content").press("Control+z");
  expect(await textOf(page)).toBe("b 2");
});

test("a damaged link is reported, and stays in the address", async () => {
  const page = await open({}, "#text=k%20%C3");
  expect(await page.getByRole("alert").textContent()).toContain("damaged");
  expect(page.url()).toBe(`${PAGE}#text=k%20%C3`);
});

test.each(["", "#text=k%20v"])("at %j, Ctrl+Z after loading changes nothing", async (fragment) => {
  const page = await open({}, fragment);
  const loaded = await textOf(page);
  await page.locator(".cm-content").press("Control+z");
  expect([await textOf(page), loaded === ""]).toEqual([loaded, false]);
});

test("it fits a narrow screen, and follows dark mode", async () => {
  const page = await open({ viewport: { width: 320, height: 640 }, colorScheme: "dark" });
  await type(page, `${"k".repeat(200)} = ${"v".repeat(200)}`);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe(
    "rgb(18, 22, 28)",
  );
});

const summary = (page) => page.getByRole("status").textContent();
const linkTo = (text) => `#text=${encodeURIComponent(text)}`;

test("the first fix of a .env file converts all of it, and shows its notes", async () => {
  const page = await open({}, linkTo("# Port to listen on\nPORT=3000\n# Data\nDATA=${HOME}/d\n"));
  expect(await page.locator("#whole-file").textContent()).toMatch(/line 4: .*nothing is expanded/);
  expect(await page.locator("#problems .fix").first().textContent()).toContain("stays a header");
  await page.locator(".cm-lintRange-warning").first().hover();
  expect(await page.locator(".cm-diagnosticAction").first().textContent()).toContain("whole file");
  await page.mouse.move(0, 0);
  await page.locator(".fix").first().click();
  expect(await rows(page)).toEqual(['PORT → "3000"', 'DATA → "${HOME}/d"']);
  expect(await summary(page)).toBe("No problems");
});

test("a fix that is a guess says so", async () => {
  const page = await open({}, linkTo("PORT=3000 #web\n"));
  expect(await page.locator("#whole-file").textContent()).toMatch(/guess.*skips line 1: /);
  expect(await page.locator("#problems .fix").first().textContent()).toMatch(/\(some programs/);
  await page.locator(".cm-lintRange-warning").hover();
  expect(await page.locator(".cm-diagnosticAction").nth(1).textContent()).toMatch(
    /\(some programs/,
  );
});

test.each(["PORT=3000 #web\n# Host\nHOST=a", "PORT=3000\n# Host\nhost=a"])(
  "a conversion that is a guess leads to the keys of %j",
  async (text) => {
    const page = await open({}, linkTo(`# Port\n${text}`));
    await page.locator(".fix", { hasText: "this is a guess" }).click();
    expect(await rows(page)).toEqual(['PORT → "3000"', expect.stringMatching(/^host → "a"$/i)]);
  },
);

test.each([
  ["# the port\nport=3000\n# the host\nhost=a\n", 'note on line 1: the "#" lines stay headers'],
  ["# Port to use\nport: 80", 'note on line 1: the "#" lines stay headers'],
  ["# The server\nserver:\n  # port\n  port: 80\n", "skips line 6 of the result"],
])("the report on %j says %j", async (text, words) => {
  const page = await open({}, linkTo(text));
  expect(await page.locator("#whole-file").textContent()).toContain(words);
});

test("invisible characters are drawn in the editor and in the results", async () => {
  const page = await open({}, linkTo("k\u2060 a\u202eb"));
  expect(await page.locator(".cm-specialChar").count()).toBe(2);
  expect(await rows(page)).toEqual(['k\\u2060 → "a\\u202eb"']);
});

test("an edited example does not replace the text that was typed before it", async () => {
  const page = await retyped("mine 1");
  await page.getByLabel("Example").selectOption("Plain strings");
  await page.locator(".cm-content").press("x");
  const edited = await textOf(page);
  await page.getByLabel("Example").selectOption("Your text");
  expect(await textOf(page)).toBe("mine 1");
  await page.getByLabel("Example").selectOption("Your text 2");
  expect(await textOf(page)).toBe(edited);
});

test("a quoted key of several lines is fixed as one value", async () => {
  const key = "-----BEGIN KEY-----\nYWJj\nYQ==\n-----END KEY-----";
  const page = await open({}, linkTo(`KEY="${key}"\n`));
  await page.locator(".fix").first().click();
  expect(await rows(page)).toEqual([`KEY → ${JSON.stringify(key)}`]);
});

test("the tree gives the range of a title, an anchor, a key and a value", async () => {
  const page = await open({}, linkTo("# Database {#db}\nhost a"));
  await page.getByRole("tab", { name: "Tree" }).click();
  expect((await rows(page)).map((row) => row.trim()).filter((row) => row.includes("–"))).toEqual([
    "header 1:1–1:17",
    'title "Database" 1:3–1:11',
    'anchor "db" 1:14–1:16',
    "entry 2:1–2:7",
    'key "host" 2:1–2:5',
    'value "a" 2:6–2:7',
  ]);
});

test("a double click applies one fix", async () => {
  const page = await open({}, linkTo("# A\n### B\nk 1\nk 2"));
  const { x, y } = await page.getByRole("button", { name: "Make it level 2" }).boundingBox();
  await page.mouse.click(x + 9, y + 9);
  // The second click goes to the next fix, wherever the browser has put it.
  const next = await page.locator(".fix").first().boundingBox();
  await page.mouse.move(next.x + 9, next.y + 9);
  await page.mouse.down({ clickCount: 2 });
  await page.mouse.up({ clickCount: 2 });
  expect(await textOf(page)).toBe("# A\n## B\nk 1\nk 2");
});

test.each([
  ["the Back button", (page) => page.goBack()],
  ["the list of examples", (page) => page.getByLabel("Example").selectOption("Your text")],
])("%s brings back the text that an example replaced", async (_, goBack) => {
  const page = await retyped(`mine ${"v".repeat(80)}`);
  await page.getByLabel("Example").selectOption("Plain strings");
  expect(await textOf(page)).toContain("replica.db");
  await goBack(page);
  await expect.poll(() => textOf(page), patiently).toBe(`mine ${"v".repeat(80)}`);
});

test("Back and Forward go between the first example and another", async () => {
  const page = await open({}, "");
  const first = await textOf(page);
  await page.getByLabel("Example").selectOption("Plain strings");
  await page.goBack();
  await expect.poll(() => textOf(page), patiently).toBe(first);
  await page.goForward();
  await expect.poll(() => textOf(page), patiently).toContain("replica.db");
});

test("a plain file that is typed over the first example shows its keys", async () => {
  const page = await open({}, "");
  await type(page, "k v");
  expect(await rows(page)).toEqual(['k → "v"']);
  await page.keyboard.press("Control+z");
  expect(await page.getByRole("tab", { selected: true }).textContent()).toBe("Typed");
});

test("a conflict in the nested object is a problem of that view, with its lines", async () => {
  const page = await open({}, linkTo("cache on\n# cache"));
  await page.getByRole("tab", { name: "Nested object" }).click();
  expect(await summary(page)).toBe("1 problem");
  expect(await page.locator("#result").textContent()).toMatch(/on line 2: .*"cache"/);
  expect(await page.locator("#problems").textContent()).toMatch(/^error line 2: .*line 1: /);
  await page.getByRole("tab", { name: "Flat map" }).click();
  expect(await summary(page)).toBe("No problems");
});

test("a reload just after fast typing keeps the last edit", async () => {
  const page = await open();
  // With its clock stopped, the page never sees the typing pause.
  await page.evaluate("window.setTimeout = () => 0");
  await type(page, "k ");
  await page.keyboard.type("v".repeat(80));
  const text = `k ${"v".repeat(80)}`;
  expect(page.url()).not.toBe(PAGE + linkTo(text));
  await page.reload();
  expect([await textOf(page), page.url()]).toEqual([text, PAGE + linkTo(text)]);
});

test("a problem's related line can be chosen", async () => {
  const page = await open({}, linkTo("k 1\nb 2\nk 3"));
  await page.getByRole("button", { name: /^line 1: / }).click();
  await page.keyboard.type("a");
  expect(await textOf(page)).toBe("a 1\nb 2\nk 3");
});

test("the problems past the first 100 are counted", async () => {
  const page = await open({}, linkTo("k\n".repeat(131)));
  expect(await summary(page)).toBe("130 problems, 30 of them not shown");
  expect(await page.locator("#problems li").last().textContent()).toContain("and 30 more");
});
