import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const SLOW = "test/**/*.slow.test.ts";
/** These need programs that npm does not install: Neovim, Chromium, zsh and other shells. */
const REAL = "test/**/*.real.test.ts";
/** Some folders have a manifest of their own, and what it installs may hold tests. */
const TOOLS = "**/node_modules/**";
const QUICK = { include: ["test/**/*.test.ts"], exclude: [SLOW, REAL, TOOLS], isolate: false };

const project = (name, test) => ({
  root: ROOT,
  // Generous, because tests start processes and read huge texts. None of them measures time.
  test: { name, testTimeout: 120_000, hookTimeout: 600_000, ...test },
});

export default defineConfig({
  test: {
    // Most of a test's time is spent waiting for a process, so no core is kept back.
    maxWorkers: "100%",
    projects: [
      project("quick", QUICK),
      // The quick tests again, with whole searches and those that wait, and the tests of types.
      project("thorough", {
        ...QUICK,
        env: { THOROUGH: "1" },
        typecheck: {
          enabled: true,
          include: ["test/**/*.test-d.ts"],
          tsconfig: "test/tsconfig.json",
        },
      }),
      // The library's own tests again, on the built files that users get.
      {
        ...project("built", {
          include: ["test/{core,node,schema,settings,write}/**/*.test.ts"],
          isolate: false,
          env: { THOROUGH: "1" },
        }),
        resolve: {
          alias: [
            {
              find: /^(?:\.\.\/)+src\/(core|index|node|prettier)\.js$/,
              replacement: `${ROOT}dist/$1.js`,
            },
          ],
        },
      },
      project("slow", { include: [SLOW] }),
      project("real", { include: [REAL] }),
    ],
  },
});
