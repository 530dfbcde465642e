// What is tried, in order. Each step is given the user of user.js.
import assert from "node:assert/strict";
import { setTimeout as pause } from "node:timers/promises";
import { LANGUAGES, MARK, TOGGLES, TYPED } from "./files.js";

async function featuresWorkInRestrictedMode({ see, press, shoot, open, goTo }) {
  await see(".statusbar", "Restricted Mode");
  await press("Control+b");
  await open("marked.conf");
  await open("config.md");
  await see(".squiggly-error");
  await see(".squiggly-warning");
  await goTo("7:8");
  await press("Control+k", "Control+i");
  await see(".monaco-hover", "APP_SERVER__PORT");
  await shoot("hover");

  await press("Escape");
  await goTo("5:7");
  await press("Shift+End", "Delete");
  await see(".statusbar", /2\s+2/);
  await press("Control+Space");
  await see(".suggest-widget .monaco-list-row", "debug");
  await shoot("completion");
  await press("Tab");
  await see(".view-line", /level\sdebug/);

  await goTo("12:12");
  await see(".lightBulbWidget");
  await press("Control+.");
  await see(".action-widget", "Remove the quotes");
  await shoot("quick-fix");
  await press("Enter");
  await see(".view-line", /password\shunter2/);
  await press("Control+s");
}

/** Git is off in Restricted Mode. */
async function trustTheFolder({ page, see, run }) {
  await run("Manage Workspace Trust");
  await page.getByRole("button", { name: "Trust", exact: true }).click();
  await see(".statusbar", "main");
  await run("View: Close All Editors");
}

async function onlyOurFilesAreTaken({ open }) {
  for (const [name, , language] of LANGUAGES) await open(name, language);
}

async function problemsListsNoCopyFromGit({ page, see, open, run, shoot, press }) {
  await open("config.md");
  await see(".dirty-diff-glyph");
  await run("Git: Open Changes");
  await see(".monaco-diff-editor .squiggly-error");
  await press("Control+Shift+m");
  await see(".markers-panel", "must be a whole number");
  await pause(2000);
  await shoot("problems");
  assert.match(await page.locator('[id="status.problems"]').innerText(), /^\s*1\s+1\s*$/);
  await run("View: Close All Editors");
  await press("Control+j");
}

async function aTypedFileIsSavedAsTyped({ page, open, type, assertSaved, shoot }) {
  await page.setViewportSize({ width: 1100, height: 860 });
  await open("typed.config.md");
  await type(TYPED);
  await assertSaved("typed.config.md", TYPED);
  await shoot("typed");
}

async function aTypedMarkTakesAMarkdownFile({ open, type, assertSaved, see }) {
  const text = `${MARK}\n# Server\nport 80\n`;
  await open("typed.md", "Markdown");
  await type(text);
  await see('[id="status.editor.mode"]', "header-config");
  await assertSaved("typed.md", text);
}

async function tabCompletes({ open, type, press, see, assertSaved }) {
  const complete = async (start, offer) => {
    await type(start);
    await see(".suggest-widget.visible .monaco-list-row.focused", offer);
    await press("Tab");
  };
  await open("completed.config.md");
  await press("Control+Space");
  await complete("", "header-config");
  await press("End");
  await complete("\n# Se", "Server");
  await complete("\nlev", "level");
  await complete("w", "warn");
  await complete("\nlog.f", "log.file");
  await type("a.log\n");
  await assertSaved("completed.config.md", `${MARK}\n# Server\nlevel warn\nlog.file a.log\n`);
}

async function theFirstFixKeepsTheValue({ page, open, type, press, see, shoot, assertSaved }) {
  await page.setViewportSize({ width: 1100, height: 480 });
  await open("fixed.config.md");
  await press("Control+End");
  await type("compress=0");
  await press("Escape", "Control+Shift+m");
  await see(".markers-panel", "foreign-syntax");
  await page.locator(".view-line", { hasText: "compress=0" }).click();
  await press("Control+.");
  await see(".action-widget", 'Write it as "key value"');
  await shoot("first-fix");
  assert.equal(await page.locator(".markers-panel .marker-code:has-text('-')").count(), 1);
  await press("Enter");
  await assertSaved("fixed.config.md", `${MARK}\n# Server\ncompress 0`);
  await press("Control+j");
}

async function aCompletedKeyOpensItsChoices({ open, type, press, see, shoot, assertSaved }) {
  const focused = ".suggest-widget.visible .monaco-list-row.focused";
  await open("flag.config.md");
  await press("Control+End");
  await type("comp");
  await see(focused, /^compress(?!Above)/);
  await press("Tab");
  await see(focused, "true");
  await shoot("choices");
  await type("false\n");
  await assertSaved("flag.config.md", `${MARK}\n# Server\ncompress false\n`);
}

async function aPastedFragmentIsFixedAtOnce({ open, run, goTo, press, see, shoot, assertSaved }) {
  const fixed = `${MARK}\n# Database\nhost db\npassword a b\n`;
  await open("pasted.config.md");
  await see(".squiggly-warning");
  await run("Fix All");
  await assertSaved("pasted.config.md", `${fixed}why not\n`);
  await goTo("5:2");
  await press("Control+.");
  await see(".action-widget", "Make it a comment");
  await shoot("make-comment");
  await press("Enter");
  await assertSaved("pasted.config.md", `${fixed}<!-- why not -->\n`);
}

async function commentsToggleLineByLine({ open, press, assertSaved, shoot }) {
  for (const [index, [text, toggled]] of TOGGLES.entries()) {
    const name = `${index}.config.md`;
    await open(name);
    await press("Control+a", "Control+/");
    await assertSaved(name, toggled);
    await shoot(`comments-${index}`);
    await press("Control+/");
    await assertSaved(name, text);
  }
}

async function theCommentKeyFollowsTheCursor({ open, press, type, run, assertSaved }) {
  const name = "cursor.config.md";
  const fence = "<!-- k -->\n<!-- ~~~ -->\n<!-- x -->\n<!-- ~~~ -->\n";
  await open(name);
  // VS Code's own command must do nothing.
  await run("Toggle Line Comment");
  await press("Shift+ArrowDown", "Control+/");
  await assertSaved(name, `${fence}j 1\n`);
  await press("Control+/");
  await assertSaved(name, "k\n~~~\nx\n~~~\nj 1\n");
  await press("Control+/", "Control+/", "Control+Shift+a");
  // The first of the three presses gives this text too.
  await pause(2000);
  await assertSaved(name, `${fence}j 1\n`);
  await press("Control+End");
  await type("why");
  await press("Control+/");
  await assertSaved(name, `${fence}j 1\n<!-- why -->`);
  await type("\nhost a");
  await assertSaved(name, `${fence}j 1\n<!-- why -->\nhost a`);
  await press("Control+/", "ArrowUp", "ArrowUp", "Control+/", "ArrowUp");
  await assertSaved(name, `${fence}<!-- j 1 -->\n<!-- why -->\n<!-- host a -->`);
}

export const STEPS = [
  featuresWorkInRestrictedMode,
  trustTheFolder,
  onlyOurFilesAreTaken,
  problemsListsNoCopyFromGit,
  commentsToggleLineByLine,
  theCommentKeyFollowsTheCursor,
  aTypedMarkTakesAMarkdownFile,
  aTypedFileIsSavedAsTyped,
  tabCompletes,
  theFirstFixKeepsTheValue,
  aCompletedKeyOpensItsChoices,
  aPastedFragmentIsFixedAtOnce,
];
