// How the page feels: frames while the examples play, the wait after an edit, and seeking in a long run.
import { readFileSync, readdirSync } from "node:fs";
import { brotliCompressSync, gzipSync } from "node:zlib";
import { LABS, addSomething, choose, solved, withPage } from "./browser.js";
import { printTable } from "./harness.js";

/** @import { Page } from "./browser.js" */

const PLAY_MS = 6000;

/** @type {(values: number[], share: number) => number} */
const quantile = (values, share) => values.toSorted((a, b) => a - b)[Math.floor((values.length - 1) * share)];

/**
 * @param {Page} page
 * @returns {Promise<number[]>} the time between frames, at twice the usual speed
 */
async function play(page) {
  await choose("Speed", "2×")(page);
  await page.getByRole("button", { name: "Play" }).click();
  return page.evaluate(async (duration) => {
    const times = [await new Promise(requestAnimationFrame)];
    while (times[times.length - 1] < times[0] + duration) times.push(await new Promise(requestAnimationFrame));
    return times.slice(1).map((time, frame) => time - times[frame]);
  }, PLAY_MS);
}

/**
 * @param {Page} page
 * @returns {Promise<number[]>} from each edit to the frame after its answer
 */
async function edits(page) {
  await page.keyboard.press("End");
  await addSomething(page);
  return page.evaluate(async () => {
    const answer = /** @type {Element} */ (document.querySelector(".answer"));
    const waits = [];
    for (let edit = 0; edit < 20; edit++) {
      await new Promise((resolve) => setTimeout(resolve, 150));
      const started = performance.now();
      const ended = new Promise((resolve) => {
        const observer = new MutationObserver(() => answer.ariaBusy === "false" && resolve(observer.disconnect()));
        observer.observe(answer, { attributeFilter: ["aria-busy"] });
      });
      /** @type {HTMLElement} */ (document.querySelector(`[aria-label=${edit % 2 ? "Redo" : "Undo"}]`)).click();
      await ended.then(() => new Promise(requestAnimationFrame));
      waits.push(performance.now() - started);
    }
    return waits;
  });
}

const rows = [];
for (const lab of LABS) {
  const [frames, waits] = await withPage(`#/${lab}`, async (page) => [await play(page), await edits(page)]);
  rows.push({
    Lab: lab,
    "Frames a second": (1000 * frames.length) / frames.reduce((sum, time) => sum + time),
    "Longest frame (ms)": quantile(frames, 1),
    "Edit to answer, median (ms)": quantile(waits, 0.5),
    "Longest (ms)": quantile(waits, 1),
  });
}
printTable("Playing and editing", rows);

const seeks = await withPage("#/retrieval", async (page) => {
  for (const step of [choose("Example", "5,000 buckets on 200 disks"), choose("Algorithm", "push-relabel-incremental")]) await step(page).then(() => solved(page));
  await page.waitForTimeout(3000);
  const slider = page.getByRole("slider");
  // From the press to the end of the frame that shows its step.
  await slider.evaluate((it) => {
    const times = (/** @type {any} */ (window).seeks = /** @type {number[]} */ ([]));
    it.addEventListener("pointerdown", ({ timeStamp }) => requestAnimationFrame(() => setTimeout(() => times.push(performance.now() - timeStamp))));
  });
  const width = (await slider.boundingBox())?.width ?? 0;
  for (let seek = 1; seek <= 40; seek++) await slider.click({ position: { x: width * (0.01 + 0.98 * ((seek * 0.618) % 1)), y: 10 } }).then(() => page.waitForTimeout(150));
  const times = await page.evaluate(() => /** @type {number[]} */ (/** @type {any} */ (window).seeks));
  return { Steps: Number(await slider.getAttribute("aria-valuemax")), "Median (ms)": quantile(times, 0.5), "Longest (ms)": quantile(times, 1) };
});
printTable("Seeking", [seeks]);

/** @type {(name: string, paths: string[]) => Record<string, string | number>} */
const download = (name, paths) => {
  /** @type {(pack: (bytes: Buffer) => Buffer) => number} */
  const kilobytes = (pack) => paths.reduce((sum, path) => sum + pack(readFileSync(`dist/${path}`)).length, 0) / 1000;
  return { "First visit": name, "gzip (kB)": kilobytes(gzipSync), "Brotli (kB)": kilobytes(brotliCompressSync) };
};
/** @type {(path: string, html?: string) => Promise<string[]>} */
const fetched = (path, html) =>
  withPage("icon.svg", async (page) => {
    const [base, paths] = [page.url().replace("icon.svg", ""), new Set()];
    page.context().on("request", (request) => paths.add(request.url().slice(base.length).replace(/#.*/, "") || "index.html"));
    await page.route("**/host", (route) => route.fulfill({ contentType: "text/html", body: html }));
    await page.goto(base + path);
    await page.waitForSelector(".answer[aria-busy=false]");
    return readdirSync("dist", { recursive: true, encoding: "utf8" }).filter((file) => paths.has(file));
  });
const downloads = [download("The site", await fetched(""))];
for (const lab of LABS) {
  const html = `<script type="module" src="replicaflow.js"></script><replica-flow example="${lab}"></replica-flow>`;
  downloads.push(download(`An embed of ${lab}`, await fetched("host", html)));
}
printTable("Downloads", downloads);
