import { defineConfig } from "vitest/config";

const patience = { testTimeout: 900_000, hookTimeout: 900_000 };
const tags = [{ name: "slow", description: "Left to `npm run test:slow`." }];

export default defineConfig({
  test: {
    // By default one core stays idle, which is half of a small machine.
    maxWorkers: "100%",
    projects: [
      {
        test: {
          name: "unit",
          include: ["test/**/*.test.ts"],
          exclude: ["test/system/**"],
          tags,
          ...patience,
        },
      },
      {
        test: { name: "system", include: ["test/system/**/*.test.ts"], fileParallelism: false, ...patience },
      },
    ],
  },
});
