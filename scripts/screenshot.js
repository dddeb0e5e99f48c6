// Retakes the README's picture from dist/. Run `scripts/build`, then `CHROMIUM=… node scripts/screenshot.js`.
import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { serve } from "./server.js";

const site = await serve();
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: 1440, height: 860 }, reducedMotion: "reduce" });
await page.goto(site.url);
await page.waitForSelector(".answer[aria-busy=false]");
while (!(await page.getByLabel("Narration").textContent())?.includes("must come back")) {
  await page.keyboard.press("ArrowRight");
}
await page.screenshot({ path: "docs/retrieval.png" });
await browser.close();
site.close();
