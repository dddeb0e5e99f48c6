// Frames a second while middle-sized and the largest scenarios play and are zoomed, with memory.
// With a folder, its files named after the labs are the middle-sized ones.
import { existsSync, writeFileSync } from "node:fs";
import { LARGEST, middle } from "../tests/browser/sizes.js";
import { choose, memory, solved, withPage } from "./browser.js";
import { WORK, printTable } from "./harness.js";

/** @import { Page } from "./browser.js" */

const DURATION_MS = 3000;

/**
 * @param {Page} page
 * @param {boolean} zooms whether the wheel turns at every frame, in until names show and out again
 * @returns {Promise<number[]>} the times between frames
 */
function frames(page, zooms) {
  return page.evaluate(async ({ zooms, duration }) => {
    const scene = /** @type {Element} */ (document.querySelector(".stage .zoomable .scene"));
    const { x, y, width, height } = scene.getBoundingClientRect();
    const times = [await new Promise(requestAnimationFrame)];
    while (times[times.length - 1] < times[0] + duration) {
      const deltaY = times.length % 80 < 40 ? -20 : 20;
      if (zooms) scene.dispatchEvent(new WheelEvent("wheel", { deltaY, clientX: x + width * 0.4, clientY: y + height * 0.55, bubbles: true, cancelable: true }));
      times.push(await new Promise(requestAnimationFrame));
    }
    return times.slice(1).map((time, frame) => time - times[frame]);
  }, { zooms, duration: DURATION_MS });
}

/** @type {(name: string, open: (page: Page) => Promise<unknown>) => (page: Page) => Promise<Record<string, string | number>>} */
const measure = (name, open) => async (page) => {
  await open(page).then(() => solved(page));
  // The page times the solver once more, which would take a core.
  await page.waitForTimeout(2500);
  const slider = page.getByRole("slider");
  const position = { x: ((await slider.boundingBox())?.width ?? 0) * 0.25, y: 8 };
  const runs = [];
  for (const speed of ["2×", "16×"]) {
    await slider.click({ position });
    await choose("Speed", speed)(page);
    await page.getByRole("button", { name: "Play", exact: true }).click();
    runs.push(await frames(page, false));
  }
  await slider.click({ position });
  runs.push(await frames(page, true));
  const [playing, racing, zooming] = runs.map((times) => (1000 * times.length) / times.reduce((sum, time) => sum + time));
  return { Case: name, "Playing at 2×": playing, "At 16×": racing, Zooming: zooming, "Longest frame (ms)": Math.max(...runs.flat()), "Peak (MB)": await memory(page, "VmHWM") };
};

/** @type {(path: string, text?: string) => (page: Page) => Promise<unknown>} */
const openFile = (path, text) => (page) => {
  if (text) writeFileSync(path, text);
  return page.locator("input[type=file]").setInputFiles(path);
};

const rows = [];
for (const [lab, { title, text }] of Object.entries(LARGEST)) {
  const given = `${process.argv[2]}/${lab}.json`;
  const openMiddle = existsSync(given) ? openFile(given) : openFile(`${WORK}/middle.json`, JSON.stringify(middle(lab)));
  rows.push(await withPage(`#/${lab}`, measure(`Middle ${lab}`, openMiddle)));
  rows.push(await withPage(`#/${lab}`, measure(title ?? "65,000 arcs", title ? choose("Example", title) : openFile(`${WORK}/layered.max`, text?.()))));
}
printTable("Pictures, in frames a second", rows);
