import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

/** What a user does in the window, and what they see there. */
export function userOf(page, shop) {
  const see = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const pick = async (key, text, row) => {
    await press(key);
    await page.keyboard.type(text);
    await see(".quick-input-list .monaco-list-row.focused", row);
    await press("Enter");
  };
  return {
    page,
    see,
    press,
    shoot: (name) => page.screenshot({ path: `out/vscode-${name}.png` }),
    async run(command) {
      await press("F1");
      await page.keyboard.type(command);
      await page
        .locator(".quick-input-list .monaco-list-row", { hasText: command })
        .first()
        .click();
    },
    goTo: (place) => pick("Control+g", place, /line/i),
    async open(name, language = "header-config") {
      // A row has the file's name, its folder, and perhaps the title of a group of rows.
      const row = new RegExp(`^${basename(name)}${dirname(name).replace(".", "")}(file|recent|$)`);
      await pick("Control+p", join(shop, name), row);
      await see(`.editor-instance .monaco-editor.focused[data-uri$="/shop/${name}"]`);
      await see('[id="status.editor.mode"]', language);
    },
    /** Types at a person's pace, so that suggestions are open when Enter comes. */
    async type(text) {
      for (const key of text) {
        if (key === "\n") await pause(500);
        await page.keyboard.type(key, { delay: 50 });
      }
    },
    async assertSaved(name, expected) {
      const saved = () => readFileSync(join(shop, name), "utf8");
      for (let tries = 0; tries < 40 && saved() !== expected; tries++) {
        await press("Control+s");
        await pause(250);
      }
      assert.equal(saved(), expected);
    },
  };
}
