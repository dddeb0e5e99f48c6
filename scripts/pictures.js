// Retakes docs/pictures from dist/. Run `scripts/build` and `scripts/test ceph`, then `CHROMIUM=… node scripts/pictures.js`.
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "./chromium.js";
import { serve } from "./server.js";

const [WIDTH, HEIGHT] = [1280, 760];
const FRAMES_A_STEP = 4;
const [FRAME_MS, HOLD_MS, LONG_HOLD_MS] = [80, 800, 2500];
/** Each lab's picture: how far through its first example it is, and any other algorithm. @type {Record<string, [number, string?]>} */
const STILLS = { retrieval: [1], network: [0.45, "push-relabel"], transfers: [1], racks: [1], tree: [1], workload: [1], cluster: [0.4] };

const site = await serve();
const browser = await chromium.launch({ ...launchOptions, args: [...(launchOptions.args ?? []), "--font-render-hinting=none"] });
const page = await browser.newPage({ viewport: { width: WIDTH, height: HEIGHT }, serviceWorkers: "block" });
const button = (/** @type {string} */ name) => page.getByRole("button", { name, exact: true });
const settle = () => page.waitForTimeout(1500);

/** @param {string} lab */
async function visit(lab) {
  await page.goto(`${site.url}#/${lab}`);
  await settle();
}

/** @param {string} file a system's output */
async function paste(file) {
  await page.evaluate((text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.body.dispatchEvent(new ClipboardEvent("paste", { bubbles: true, clipboardData }));
  }, readFileSync(file, "utf8"));
  await settle();
}

/** @param {string} domain */
async function drain(domain) {
  await button("Drain").click();
  await page.locator(".picture").first().getByText(domain, { exact: true }).click({ force: true });
  await page.mouse.move(0, 0);
  await settle();
}

for (const [lab, [share, algorithm]] of Object.entries(STILLS)) {
  await visit(lab);
  if (algorithm) await page.getByLabel("Algorithm", { exact: true }).selectOption(algorithm).then(settle);
  const steps = share * Number(await page.getByRole("slider", { name: "Step" }).getAttribute("aria-valuemax"));
  await page.evaluate(() => /** @type {HTMLElement} */ (document.activeElement).blur());
  if (share === 1) await page.keyboard.press("End");
  else for (let step = 0; step < steps; step++) await page.keyboard.press("ArrowRight");
  await settle();
  await page.screenshot({ path: `docs/pictures/${lab}.png` });
}
await paste("www/templates/cluster-kafka.txt");
await button("Open in Cluster").click().then(settle);
await drain("rack-c");
await button("After the plan").click();
await page.keyboard.press("End").then(settle);
await page.screenshot({ path: "docs/pictures/retire-a-rack.png" });

/** @type {[png: string, delay: number][]} */
const frames = [];

/** @param {number} delay */
const hold = async (delay) => frames.push([(await page.screenshot()).toString("base64"), delay]);

/**
 * Presses a key, and winds what then moves by hand, so that a slow machine gets the same frames.
 * @param {string} key
 * @param {number} delay
 */
async function shoot(key, delay) {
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
    await hold(frame < FRAMES_A_STEP ? FRAME_MS : delay);
  }
}

await visit("network");
await page.keyboard.press("Home").then(settle);
for (let step = 0; step < 12; step++) await shoot("ArrowRight", HOLD_MS);
await shoot("End", LONG_HOLD_MS);

await paste("target/ceph-output.txt");
await hold(LONG_HOLD_MS);
await button("Open in Cluster").click().then(settle);
await hold(LONG_HOLD_MS);
await drain("h3");
await hold(LONG_HOLD_MS);
for (let step = 0; step < 4; step++) await shoot("ArrowRight", HOLD_MS);
const scrubber = page.getByRole("slider", { name: "Step" });
while (!(await scrubber.getAttribute("aria-valuetext"))?.includes("Waves")) await shoot("Shift+ArrowRight", HOLD_MS);
for (let step = 0; step < 4; step++) await shoot("ArrowRight", HOLD_MS);
await shoot("End", HOLD_MS);
await button("Download the plan").click().then(settle);
await hold(2 * LONG_HOLD_MS);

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
await (await download).saveAs("docs/pictures/tour.gif");
await browser.close();
site.close();
