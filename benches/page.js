// The largest cases in the page: time to the answer, the longest freeze, seeking, and memory.
// With a folder, its largest hMETIS file is opened too.
import { readdirSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { layeredNetwork } from "../tests/browser/sizes.js";
import { choose, memory, solved, withPage } from "./browser.js";
import { WORK, printTable } from "./harness.js";

/** @import { Page } from "./browser.js" */
/** @typedef {{name: string, lab: string, prepare?: (page: Page) => Promise<unknown>, start: (page: Page) => Promise<unknown>}} Case */

const SEEKS = 30;

/** @type {(path: string) => (page: Page) => Promise<unknown>} */
const open = (path) => (page) => page.locator("input[type=file]").setInputFiles(path);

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

writeFileSync(`${WORK}/layered.max`, layeredNetwork());
const largestGrid = choose("Example", "5,000 buckets on 200 disks");

/** @type {Case[]} */
const cases = [
  { name: "Retrieval, 5,000 buckets", lab: "retrieval", start: largestGrid },
  { name: "The same, a read at a time", lab: "retrieval", prepare: largestGrid, start: choose("Algorithm", "push-relabel-incremental") },
  { name: "Network, 65,000 arcs", lab: "network", start: open(`${WORK}/layered.max`) },
  { name: "Transfers, 100,000 reads", lab: "transfers", start: choose("Example", "100,000 reads") },
  { name: "Racks, 3,500 nodes", lab: "racks", start: choose("Example", "3,500 nodes in 100 racks") },
  { name: "Tree, 5,000 nodes × 100 objects", lab: "tree", start: choose("Example", "5,000 nodes, 100 objects") },
  { name: "Cluster, 100,000 shards", lab: "cluster", start: choose("Example", "100,000 shards on 200 nodes") },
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

/** @type {(test: Case) => (page: Page) => Promise<Record<string, string | number>>} */
const measure = ({ name, prepare, start }) => async (page) => {
  const idle = await memory(page, "VmHWM");
  await prepare?.(page).then(() => solved(page));
  await longestFrame(page);
  const started = performance.now();
  await start(page);
  await solved(page);
  const [seconds, loading] = [(performance.now() - started) / 1000, await longestFrame(page)];
  await scrub(page);
  return {
    Case: name,
    Steps: Number(await page.getByRole("slider").getAttribute("aria-valuemax")),
    "To the answer (s)": seconds,
    "Longest frame, loading (ms)": loading,
    "Longest frame, scrubbing (ms)": await longestFrame(page),
    "Memory at the start (MB)": idle,
    "Peak (MB)": await memory(page, "VmHWM"),
  };
};

const rows = [];
for (const test of cases) rows.push(await withPage(`#/${test.lab}`, measure(test)));
printTable("The page", rows);
