// What the benchmarks in Chromium share.
import { readFileSync } from "node:fs";
import { chromium } from "@playwright/test";
import { launchOptions } from "../scripts/chromium.js";
import { serve } from "../scripts/server.js";

/** @typedef {import("@playwright/test").Page} Page */

/**
 * Lends a page of the site in a new browser.
 * @template T
 * @param {string} path
 * @param {(page: Page) => Promise<T>} work
 */
export async function withPage(path, work) {
  const [site, browser] = [await serve(), await chromium.launch(launchOptions)];
  // Keeping the site offline would compete for the cores.
  const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, serviceWorkers: "block" });
  try {
    await page.goto(site.url + path);
    if (path.startsWith("#")) await page.waitForSelector(".answer[aria-busy=false]");
    return await work(page);
  } finally {
    await browser.close();
    site.close();
  }
}

/** @type {(label: string, option: string) => (page: Page) => Promise<unknown>} */
export const choose = (label, option) => (page) => page.getByLabel(label, { exact: true }).selectOption(option);

/** @param {Page} page */
export async function solved(page) {
  // Opening a file takes a few tasks before the solve begins.
  await page.waitForFunction(() => document.querySelector(".answer[aria-busy=true]"), null, { timeout: 3_000 }).catch(() => {});
  await page.waitForFunction(() => document.querySelector(".answer[aria-busy=false]"), null, { timeout: 600_000, polling: 50 });
}

/**
 * @param {Page} page
 * @param {"VmHWM" | "VmRSS"} field the peak, or the present
 * @returns {Promise<number>} the resident size of the page's process, workers included, less the browser's own
 *   mapped files, in MB (Linux only)
 */
export async function memory(page, field) {
  const session = await page.context().browser()?.newBrowserCDPSession();
  const processes = (await session?.send("SystemInfo.getProcessInfo"))?.processInfo ?? [];
  const statuses = processes.filter(({ type }) => type === "renderer").map(({ id }) => readFileSync(`/proc/${id}/status`, "utf8"));
  /** @type {(status: string, field: string) => number} */
  const megabytes = (status, field) => Number(new RegExp(`${field}:\\s*(\\d+)`).exec(status)?.[1]) / 1024;
  return Math.max(...statuses.map((status) => megabytes(status, field) - megabytes(status, "RssFile")));
}

export const LABS = ["retrieval", "network", "transfers", "racks", "tree", "workload"];

/**
 * Makes one edit in any lab, after which undo and redo edit it too.
 * @param {Page} page
 */
export async function addSomething(page) {
  await page.getByRole("button", { name: "Table", exact: true }).click();
  await page.locator('.tables [aria-label^="Add "]').click();
  await page.locator('[aria-label="View"] button').first().click();
}
