import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    typecheck: { enabled: true, include: ["test/**/*.test-d.ts"], tsconfig: "test/tsconfig.json" },
    // Generous, because tests start processes and read huge texts. None of them measures time.
    testTimeout: 120_000,
    hookTimeout: 600_000,
  },
});
