import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { CLI, folderWith, HANG, ROOT } from "../../support/command.js";

const PATIENTLY = { timeout: 40_000, interval: 100 };

export const MARK = "<!-- header-config schema=./s.json -->";

export const SCHEMA = JSON.stringify({
  "x-env-prefix": "APP_",
  properties: {
    name: { type: "string" },
    Server: {
      type: "object",
      properties: {
        port: { type: "integer", default: 8080 },
        "log.level": { enum: ["debug", "info"] },
        "log.file": { type: "string" },
        "cache:size": { type: "integer" },
      },
    },
  },
});

/** Files, and whether an editor should take each for ours. */
export const FILES = [
  ["config.md", "k v\n", true],
  ["app.config.md", "k v\n", true],
  ["myconfig.md", "k v\n", false],
  ["docs/config.md", "* k\n", false],
  ["doc/config.md", "<!-- header-config -->\n", true],
  ["docs/deep/config.md", "k v\n", true],
  ["marked.md", `${MARK}\n`, true],
  ["marked.txt", "<!--header-config-->\r\n", true],
  ["marked.conf", "\ufeff<!-- header-config -->\n", true],
  ["notes.md", "<!-- header-config notes -->\n", false],
];

/** The block of docs/editors.md that is written in `language`. */
export function snippet(language: string): string {
  const page = readFileSync(join(ROOT, "docs/editors.md"), "utf8");
  return page.split(`\`\`\`${language}\n`)[1].split("```")[0];
}

/** Runs `command` in a terminal of its own, in a folder with `files` and our command on the path. */
export function terminalWith(files: Record<string, string>, command: string) {
  const { cwd, path, exec, read } = folderWith();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  }
  symlinkSync(CLI, path("header-config"));

  const tmux = (...args: string[]) =>
    exec("tmux", ["-u", "-f", "/dev/null", "-S", path("terminal"), ...args]).stdout;
  const environment = `HOME="${cwd}" PATH="${cwd}:$PATH" LC_ALL=C.UTF-8`;
  const line = `${environment} timeout --foreground ${HANG / 1000} ${command}`;
  tmux("new-session", "-d", "-x", "150", "-y", "30", line);
  onTestFinished(() => {
    // On a hangup, Emacs would still be saving files while their folder is removed.
    const group = tmux("display-message", "-p", "#{pane_pid}").trim();
    if (group) process.kill(-group, "SIGKILL");
    tmux("kill-session");
  });

  const screen = () => expect.poll(() => tmux("capture-pane", "-p"), PATIENTLY);
  return {
    write: (name: string, content: string) => writeFileSync(path(name), content),
    type: (text: string) => tmux("send-keys", "-l", "--", text),
    /** The keys have tmux's names, such as `Enter` and `C-x`. */
    press: (...keys: string[]) => tmux("send-keys", ...keys),
    see: (text: string | RegExp) => screen().toMatch(text),
    seeNo: (text: string | RegExp) => screen().not.toMatch(text),
    seeSaved: (name: string, text: string) => expect.poll(() => read(name), PATIENTLY).toBe(text),
  };
}
