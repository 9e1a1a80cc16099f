import { defineConfig } from "vitest/config";

const patience = { testTimeout: 900_000, hookTimeout: 900_000 };

export default defineConfig({
  test: {
    projects: [
      { test: { name: "unit", include: ["test/**/*.test.ts"], exclude: ["test/system/**"], ...patience } },
      {
        test: { name: "system", include: ["test/system/**/*.test.ts"], fileParallelism: false, ...patience },
      },
    ],
  },
});
