import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { launchChromium } from "../support/chromium.js";
import { ROOT } from "../support/command.js";

const PAGE = pathToFileURL(join(ROOT, "out/playground.html")).href;
const patiently = { timeout: 30_000 };
let browser;

beforeAll(async () => {
  execFileSync(join(ROOT, "node_modules/.bin/tsx"), ["docs/playground/build.ts"], { cwd: ROOT });
  browser = await launchChromium();
});
afterAll(() => browser.close());

/** Opens the page offline. A request, a dialog or an error in it fails the test. */
async function open(options = {}) {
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
  await page.goto(PAGE);
  return page;
}
const selection = (page) => page.evaluate("getSelection().toString()");
const rows = (page) => page.locator("#result button").allTextContents();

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
  await page.getByRole("tab", { name: view }).click();
  await page.getByRole("button", { name: row }).click();
  await expect.poll(() => selection(page), patiently).toBe(source);
});

test("the broken example has squiggles, and its quick fixes mend it", async () => {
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
  await press("Tab", "ArrowRight", "Tab", "ArrowDown", "Enter");
  expect(await rows(page)).toEqual(['"a": "1"', '"b": "2"']);
  await expect.poll(() => selection(page), patiently).toBe("b 2");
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

test("it fits a narrow screen, and follows dark mode", async () => {
  const page = await open({ viewport: { width: 320, height: 640 }, colorScheme: "dark" });
  await type(page, `${"k".repeat(200)} = ${"v".repeat(200)}`);
  expect(await page.evaluate("document.documentElement.scrollWidth")).toBe(320);
  expect(await page.evaluate("getComputedStyle(document.body).backgroundColor")).toBe(
    "rgb(18, 22, 28)",
  );
});
