// The largest cases in the page: time to the answer, the longest freeze, seeking, and memory.
// With a folder, its largest hMETIS file is opened too.
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/chromium.js";
import { serve } from "../scripts/server.js";
import { WORK, printTable } from "./harness.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{name: string, lab: string, prepare?: (page: Page) => Promise<unknown>, start: (page: Page) => Promise<unknown>}} Case */

const SEEKS = 30;

/** @type {(label: string, option: string) => (page: Page) => Promise<unknown>} */
const choose = (label, option) => (page) => page.getByLabel(label, { exact: true }).selectOption(option);
/** @type {(path: string) => (page: Page) => Promise<unknown>} */
const open = (path) => (page) => page.locator("input[type=file]").setInputFiles(path);

/** @param {Page} page */
async function solved(page) {
  // Opening a file takes a few tasks before the solve begins.
  await page.waitForFunction(() => document.querySelector(".answer[aria-busy=true]"), null, { timeout: 3_000 }).catch(() => {});
  await page.waitForFunction(() => document.querySelector(".answer[aria-busy=false]"), null, { timeout: 600_000, polling: 50 });
}

/** 65,000 arcs between layers of 50 nodes. */
function layeredNetwork() {
  const arcs = Array.from({ length: 65_000 }, (_, arc) => {
    const tail = Math.floor(arc / 5);
    return `a ${tail + 1} ${tail - (tail % 50) + 51 + ((arc * 7) % 50)} ${1 + ((arc * 31) % 97)}`;
  });
  const path = `${WORK}/layered.max`;
  writeFileSync(path, ["p max 13050 65000", "n 1 s", "n 13050 t", ...arcs].join("\n"));
  return path;
}

/** @returns {Case[]} */
function largestHypergraph() {
  const folder = process.argv[2];
  const paths = folder ? readdirSync(folder).filter((name) => name.endsWith(".hgr")).map((name) => `${folder}/${name}`) : [];
  const largest = paths.sort((a, b) => statSync(b).size - statSync(a).size).slice(0, 1);
  return largest.flatMap((path) => [
    { name: `Workload, ${basename(path)}, \`lmbr\``, lab: "workload", start: open(path) },
    { name: "The same, `best`", lab: "workload", prepare: open(path), start: choose("Algorithm", "best") },
  ]);
}

const largestGrid = choose("Example", "5,000 buckets on 200 disks");

/** @type {Case[]} */
const cases = [
  { name: "Retrieval, 5,000 buckets", lab: "retrieval", start: largestGrid },
  { name: "The same, a read at a time", lab: "retrieval", prepare: largestGrid, start: choose("Algorithm", "push-relabel-incremental") },
  { name: "Network, 65,000 arcs", lab: "network", start: open(layeredNetwork()) },
  { name: "Transfers, 100,000 reads", lab: "transfers", start: choose("Example", "100,000 reads") },
  { name: "Racks, 3,500 nodes", lab: "racks", start: choose("Example", "3,500 nodes in 100 racks") },
  { name: "Tree, 5,000 nodes × 100 objects", lab: "tree", start: choose("Example", "5,000 nodes, 100 objects") },
  ...largestHypergraph(),
];

/**
 * @param {Page} page
 * @returns {Promise<number>} the longest frame since the last call, in milliseconds
 */
function longestFrame(page) {
  return page.evaluate(async () => {
    const scope = /** @type {any} */ (window);
    await new Promise(requestAnimationFrame);
    const longest = scope.longestFrame;
    scope.longestFrame = 0;
    if (longest === undefined) {
      let last = performance.now();
      const watch = () => {
        scope.longestFrame = Math.max(scope.longestFrame, performance.now() - last);
        last = performance.now();
        requestAnimationFrame(watch);
      };
      watch();
    }
    return longest ?? 0;
  });
}

/** @param {Page} page */
async function scrub(page) {
  const track = await page.getByRole("slider").boundingBox();
  if (!track) throw new Error("the page has no scrubber");
  for (let seek = 0; seek < SEEKS; seek++) {
    await page.mouse.click(track.x + track.width * ((seek * 0.618) % 1), track.y + 5);
    await page.evaluate(() => new Promise(requestAnimationFrame));
  }
}

/**
 * @param {import("@playwright/test").Browser} browser
 * @returns {Promise<number>} the peak resident size of the page's process, workers included, less the
 *   browser's own mapped files, in MB (Linux only)
 */
async function peakMemory(browser) {
  const { processInfo } = await (await browser.newBrowserCDPSession()).send("SystemInfo.getProcessInfo");
  const statuses = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => readFileSync(`/proc/${id}/status`, "utf8"));
  /** @type {(status: string, field: string) => number} */
  const megabytes = (status, field) => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
  return Math.max(...statuses.map((status) => megabytes(status, "VmHWM") - megabytes(status, "RssFile")));
}

const site = await serve();
const rows = [];
for (const { name, lab, prepare, start } of cases) {
  const browser = await chromium.launch(launchOptions);
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 } });
  await page.goto(`${site.url}#/${lab}`);
  await page.waitForSelector(".answer[aria-busy=false]");
  const idle = await peakMemory(browser);
  await prepare?.(page).then(() => solved(page));
  await longestFrame(page);
  const started = performance.now();
  await start(page);
  await solved(page);
  const [seconds, loading] = [(performance.now() - started) / 1000, await longestFrame(page)];
  await scrub(page);
  const scrubbing = await longestFrame(page);
  rows.push({
    Case: name,
    Steps: Number(await page.getByRole("slider").getAttribute("aria-valuemax")),
    "To the answer (s)": seconds,
    "Longest frame, loading (ms)": loading,
    "Longest frame, scrubbing (ms)": scrubbing,
    "Memory at the start (MB)": idle,
    "Peak (MB)": await peakMemory(browser),
  });
  await browser.close();
}
site.close();
printTable("The page", rows);
