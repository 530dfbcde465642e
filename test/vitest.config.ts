import { defineConfig } from "vitest/config";

export default defineConfig({
  // Generous, because tests start processes and read huge texts. None of them measures time.
  test: { include: ["test/**/*.test.ts"], testTimeout: 120_000, hookTimeout: 600_000 },
});
