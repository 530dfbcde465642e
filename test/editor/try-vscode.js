// Tries out/header-config.vsix in real VS Code, as code-server, and leaves screenshots in out/.
// It is no part of CI, since it installs code-server. Usage: npm run try:vscode [-- INSTALL_FOLDER]
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { z } from "zod";
import { launchChromium } from "../support/chromium.js";

const home = resolve(process.argv[2] ?? join(tmpdir(), "header-config-code-server"));
const node = join(home, "node_modules/node/bin/node");
const codeServer = join(home, "node_modules/code-server");

function install() {
  const npm = (cwd, ...args) =>
    execFileSync("npm", ["install", ...args], { cwd, stdio: "inherit" });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), "{}");
  npm(home, "node@24");
  npm(home, "--ignore-scripts", "code-server@4.139");
  for (const folder of ["lib/vscode", "lib/vscode/extensions"]) {
    npm(join(codeServer, folder), "--omit=dev", "--ignore-scripts");
  }
}

const schema = z.object({
  Server: z.object({
    port: z.int().default(8080).describe("The port to listen on."),
    level: z.enum(["debug", "info", "warn"]),
    poolSize: z.int(),
  }),
  Database: z.object({ host: z.string(), password: z.string() }),
});
const FILES = {
  "shop/config.schema.json": JSON.stringify({
    ...z.toJSONSchema(schema, { io: "input" }),
    "x-env-prefix": "APP_",
  }),
  "shop/config.md":
    '<!-- header-config schema=./config.schema.json -->\n\n# Server\n\nlevel info\npool_size 10\nport eighty\n\n# Database\n\nhost localhost\npassword "hunter2"\n',
  "shop/local.config.md": "k v\n",
  "shop/marked.md": "<!-- header-config -->\nk\nk\n",
  "shop/notes.md": "# Notes\n\nk\nk\n",
  "data/User/settings.json": JSON.stringify({
    "telemetry.telemetryLevel": "off",
    "update.mode": "none",
    "extensions.autoCheckUpdates": false,
    "extensions.autoUpdate": false,
    "workbench.enableExperiments": false,
    "workbench.settings.enableNaturalLanguageSearch": false,
    "json.schemaDownload.enable": false,
    "npm.fetchOnlinePackageInfo": false,
    "chat.disableAIFeatures": true,
    "workbench.startupEditor": "none",
    "workbench.secondarySideBar.defaultVisibility": "hidden",
    "security.workspace.trust.startupPrompt": "never",
    "security.workspace.trust.banner": "never",
    "editor.minimap.enabled": false,
    "editor.hover.above": false,
  }),
};

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  server.close();
  return port;
}

async function drive(page) {
  const see = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();
  const shoot = (name) => page.screenshot({ path: `out/vscode-${name}.png` });
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const open = async (name, language) => {
    await page.getByRole("treeitem", { name, exact: true }).dblclick();
    await see(".tab.active", name);
    await see('[id="status.editor.mode"]', language);
  };
  const goTo = async (place) => {
    await press("Control+g");
    await page.keyboard.type(place);
    await press("Enter");
  };

  await see(".statusbar", "Restricted Mode");
  await open("marked.md", "header-config");
  await see(".squiggly-error");
  await open("notes.md", "Markdown");
  await open("local.config.md", "header-config");
  await press("Control+/");
  await see(".view-line", /<!--\sk\sv\s-->/);
  await press("Control+z");

  await open("config.md", "header-config");
  await see(".squiggly-error");
  await see(".squiggly-warning");
  await goTo("7:8");
  await press("Control+k", "Control+i");
  await see(".monaco-hover", "APP_SERVER__PORT");
  await shoot("hover");

  await press("Escape");
  await goTo("5:7");
  await press("Shift+End", "Delete");
  await see(".statusbar", /3\s+2/);
  await press("Control+Space");
  await see(".suggest-widget .monaco-list-row", "debug");
  await shoot("completion");
  await press("Enter");
  await see(".view-line", /level\sdebug/);

  await goTo("12:12");
  await press("Control+.");
  await see(".action-widget", "Remove the quotes");
  await shoot("quick-fix");
  await press("Enter");
  await see(".view-line", /password\shunter2/);
}

if (!existsSync(codeServer)) install();
const folder = mkdtempSync(join(tmpdir(), "header-config-vscode-"));
for (const [name, content] of Object.entries(FILES)) {
  mkdirSync(join(folder, name, ".."), { recursive: true });
  writeFileSync(join(folder, name), content);
}
const env = { ...process.env, HOME: folder, EXTENSIONS_GALLERY: "{}" };
const base = [join(codeServer, "out/node/entry.js"), "--user-data-dir", join(folder, "data")];
execFileSync(node, [...base, "--install-extension", resolve("out/header-config.vsix")], {
  env,
  stdio: "pipe",
});

const address = `127.0.0.1:${await freePort()}`;
const offline = ["--disable-telemetry", "--disable-update-check", "--disable-proxy"];
const server = spawn(node, [...base, "--bind-addr", address, "--auth", "none", ...offline], {
  env,
  detached: true,
});
const browser = await launchChromium();
try {
  let log = "";
  for await (const chunk of server.stdout.iterator({ destroyOnReturn: false })) {
    if ((log += chunk).includes("listening on http")) break;
  }
  assert.match(log, /listening on http/);
  const page = await browser.newPage({
    viewport: { width: 1100, height: 480 },
    colorScheme: "dark",
  });
  await page.route(
    (url) => url.host !== address,
    (route) => route.abort(),
  );
  await page.goto(`http://${address}/?folder=${join(folder, "shop")}`);
  await drive(page).finally(() => page.screenshot({ path: "out/vscode-last.png" }));
  console.log(
    "Squiggles, hover, completion, a quick fix and the comment key work in Restricted Mode.",
  );
} finally {
  await browser.close();
  process.kill(-server.pid);
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
