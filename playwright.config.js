import { defineConfig } from "@playwright/test";
import { launchOptions } from "./scripts/chromium.js";

export default defineConfig({
  projects: ["browser", "sites"].map((name) => ({ name, testDir: `tests/${name}` })),
  reporter: "list",
  // One leaves two cores half idle. With more, the solver's own threads would be starved.
  workers: 2,
  timeout: 120_000,
  expect: { timeout: 30_000 },
  forbidOnly: Boolean(process.env.CI),
  use: { launchOptions, viewport: { width: 1440, height: 900 }, actionTimeout: 30_000, serviceWorkers: "block" },
});
