// Tries out/header-config.vsix in real VS Code, as code-server, and leaves screenshots in out/.
// It is no part of CI, since it installs code-server. Usage: npm run try:vscode [-- INSTALL_FOLDER]
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { launchChromium } from "../../support/chromium.js";
import { FILES } from "./vscode/files.js";
import { STEPS } from "./vscode/steps.js";
import { userOf } from "./vscode/user.js";

const home = resolve(process.argv[2] ?? join(tmpdir(), "header-config-code-server"));
const node = join(home, "node_modules/node/bin/node");
const codeServer = join(home, "node_modules/code-server");
/** Milliseconds after which a process counts as hung. */
const timeout = 15 * 60_000;

function install() {
  const npm = (cwd, ...args) =>
    execFileSync("npm", ["install", ...args], { cwd, stdio: "inherit", timeout });
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.json"), "{}");
  npm(home, "node@24");
  npm(home, "--ignore-scripts", "code-server@4.139");
  for (const folder of ["lib/vscode", "lib/vscode/extensions"]) {
    npm(join(codeServer, folder), "--omit=dev", "--ignore-scripts");
  }
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  server.close();
  return port;
}

async function drive(page, shop) {
  for (const step of STEPS) {
    await step(userOf(page, shop));
    console.log(`ok ${step.name}`);
  }
}

if (!existsSync(codeServer)) install();
const folder = mkdtempSync(join(tmpdir(), "header-config-vscode-"));
for (const [name, content] of Object.entries(FILES)) {
  mkdirSync(join(folder, name, ".."), { recursive: true });
  writeFileSync(join(folder, name), content);
}
const env = { ...process.env, HOME: folder, EXTENSIONS_GALLERY: "{}" };
const shop = join(folder, "shop");
const git = (...args) => execFileSync("git", args, { cwd: shop, env, timeout });
git("init", "--initial-branch=main");
git("add", ".");
git("-c", "user.name=A", "-c", "user.email=a@example.com", "commit", "--message=Start");

const base = [join(codeServer, "out/node/entry.js"), "--user-data-dir", join(folder, "data")];
execFileSync(node, [...base, "--install-extension", resolve("out/header-config.vsix")], {
  env,
  stdio: "pipe",
  timeout,
});

const address = `127.0.0.1:${await freePort()}`;
const offline = ["--disable-telemetry", "--disable-update-check", "--disable-proxy"];
const server = spawn(node, [...base, "--bind-addr", address, "--auth", "none", ...offline], {
  env,
  detached: true,
  timeout,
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
  await page.goto(`http://${address}/?folder=${shop}`);
  await drive(page, shop).finally(() => page.screenshot({ path: "out/vscode-last.png" }));
} finally {
  await browser.close();
  process.kill(-server.pid);
  rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}
