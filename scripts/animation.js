// Retakes the README's animation from dist/. Run `scripts/build`, then `CHROMIUM=… node scripts/animation.js`.
import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { serve } from "./server.js";

const [WIDTH, HEIGHT] = [1280, 760];
const FRAMES_A_STEP = 4;
const [FRAME_MS, HOLD_MS, LAST_HOLD_MS] = [80, 800, 2500];
/** Each lab, with how many of its steps are shown before its answer. */
const TOUR = { retrieval: 14, network: 9, tree: 0, racks: 0 };

const site = await serve();
const browser = await chromium.launch(launchOptions);
const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT }, serviceWorkers: "block" });

/** @type {[png: string, delay: number][]} */
const frames = [];

/**
 * Presses a key, and winds what then moves by hand, so that a slow machine gets the same frames.
 * @param {string} key
 * @param {number} hold
 */
async function shoot(key, hold) {
  await page.keyboard.press(key);
  for (let frame = 1; frame <= FRAMES_A_STEP; frame++) {
    await page.evaluate(async (share) => {
      await new Promise(requestAnimationFrame);
      for (const change of document.getAnimations()) {
        const end = Number(change.effect?.getComputedTiming().endTime);
        change.pause();
        if (end < Infinity) change.currentTime = end * share;
        if (end < Infinity && share === 1) change.finish();
      }
    }, frame / FRAMES_A_STEP);
    frames.push([(await page.screenshot()).toString("base64"), frame < FRAMES_A_STEP ? FRAME_MS : hold]);
  }
}

await page.goto(site.url);
await page.getByRole("button", { name: "Hide the welcome" }).click();
for (const [lab, steps] of Object.entries(TOUR)) {
  await page.goto(`${site.url}#/${lab}`);
  await page.waitForTimeout(1000);
  for (let step = 0; step < steps; step++) await shoot("ArrowRight", HOLD_MS);
  await shoot("End", LAST_HOLD_MS);
}

const download = page.waitForEvent("download", { timeout: 0 });
await page.evaluate(async ([frames, width, height]) => {
  const film = await (await import(new URL("js/film.js", location.href).href)).newFilm();
  const canvas = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  for (const [png, delay] of frames) {
    canvas?.drawImage(await createImageBitmap(await (await fetch(`data:image/png;base64,${png}`)).blob()), 0, 0);
    film.add(canvas, delay);
  }
  Object.assign(document.createElement("a"), { href: URL.createObjectURL(film.finish()), download: "tour.gif" }).click();
}, /** @type {const} */ ([frames, WIDTH, HEIGHT]));
await (await download).saveAs("docs/tour.gif");
await browser.close();
site.close();
