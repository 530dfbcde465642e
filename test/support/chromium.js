import { execFileSync } from "node:child_process";
import { chromium } from "playwright-core";

/** The system's own Chromium, or the one that `CHROMIUM` names. */
export function launchChromium() {
  const executablePath =
    process.env.CHROMIUM ??
    execFileSync("which", ["chromium"], { encoding: "utf8", timeout: 10_000 }).trim();
  const args = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
  ];
  return chromium.launch({ executablePath, args });
}
