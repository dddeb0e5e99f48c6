// A smoke run in the system's own Firefox. Playwright drives only its patched one, so Puppeteer does it.
import { mkdirSync, writeFileSync } from "node:fs";
import { expect, test } from "@playwright/test";
import puppeteer from "puppeteer-core";
import { serve } from "../../scripts/server.js";

let browser, page, site, faults;
const textOf = (selector) => expect.poll(() => page.$eval(selector, (it) => it.textContent).catch(() => ""));
const press = (name) => page.locator(`button[aria-label="${name}"], button[data-choice="${name}"]`).click();

test.beforeAll(async () => {
  browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX });
});

test.afterAll(() => browser.close());

test.beforeEach(async () => {
  site = await serve({ base: "/some/where/" });
  page = await browser.newPage();
  await page.setViewport({ width: 1440, height: 900 });
  faults = [];
  page.on("pageerror", (error) => faults.push(String(error)));
});

test.afterEach(async () => {
  await page.close();
  site.close();
  expect(faults).toEqual([]);
});

test("every lab solves, draws and steps", async () => {
  for (const lab of ["Retrieval", "Network", "Transfers", "Racks", "Tree", "Workload", "Cluster"]) {
    await page.goto(`${site.url}#/${lab.toLowerCase()}`);
    await expect.poll(() => page.title()).toContain(lab);
    await textOf(".count").toMatch(/^Step 0 of [1-9]/);
    await press("Step forward");
    await textOf(".count").toMatch(/^Step 1 of/);
    expect((await page.$$(".stage .scene > *")).length).toBeGreaterThan(10);
  }
});

test("threads run, and a link reopens the run", async () => {
  await page.goto(site.url);
  await textOf(".count").toMatch(/of [1-9]/);
  await page.select('[aria-label="Algorithm"]', "push-relabel-parallel");
  await textOf(".answer").toContain("on 2 threads");
  await press("Step forward");
  await press("Share");
  const link = () => page.$eval("textarea", (it) => it.value).catch(() => "");
  await expect.poll(link).toContain("scenario=");
  await page.goto(await link());
  await textOf(".banner").toContain("Opened from a link");
  await textOf(".count").toMatch(/^Step 1 of/);
});

test("an element plays on another origin", async () => {
  const folder = test.info().outputPath("host");
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/index.html`, `<!doctype html><script type="module" src="${site.url}replicaflow.js"></script><replica-flow example="network" autoplay speed="8"></replica-flow>`);
  const host = await serve({ folder, isolated: false });
  await page.goto(host.url);
  await expect.poll(() => page.$eval("replica-flow", (it) => it.step ?? 0)).toBeGreaterThan(2);
  expect(await page.$eval("replica-flow", (it) => it.shadowRoot.querySelector(".scene").clientHeight)).toBeGreaterThan(200);
  host.close();
});
