// The service worker, on a host that sends no headers.
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { serve } from "../../scripts/server.js";
import { Lab, expect, test } from "./fixtures.js";

test.use({ serviceWorkers: "allow", hosting: { isolated: false } });

const isolated = (page) => expect.poll(() => page.evaluate(() => crossOriginIsolated).catch(() => false)).toBe(true);
const kept = (page) => page.evaluate(async () => ((await caches.match("index.html")) ? (await caches.keys()).map((name) => name.split(" ").at(-1)) : []));

async function copyOfSite(page, faults) {
  const folder = test.info().outputPath("site");
  cpSync("dist", folder, { recursive: true });
  const site = await serve({ folder, base: "/demo/", isolated: false });
  faults.allow(site.url);
  await page.goto(site.url);
  await isolated(page);
  await expect.poll(() => kept(page)).toHaveLength(1);
  return { folder, site, lab: new Lab(page, site.url) };
}

test("one reload turns threads on", async ({ lab, page }) => {
  let loads = 0;
  page.on("request", (request) => request.isNavigationRequest() && loads++);
  await page.goto(`${lab.url}#/retrieval`);
  await isolated(page);
  await lab.choose("Example", "Two threads at work");
  await expect(lab.answer).toHaveText(/on 2 threads/);
  expect(loads).toBe(2);
});

test("where the headers do not help, it reloads once and runs on one thread", async ({ lab, page }) => {
  await page.addInitScript(() => Object.defineProperty(window, "crossOriginIsolated", { value: false }));
  let loads = 0;
  page.on("request", (request) => request.isNavigationRequest() && loads++);
  await page.goto(lab.url);
  await expect.poll(() => loads).toBe(2);
  await expect(lab.answer).toContainText("6 buckets");
  await lab.choose("Example", "Two threads at work");
  await expect(page.getByText("not cross-origin isolated")).toBeVisible();
  expect(loads).toBe(2);
});

test("after one visit, everything works with the server gone", async ({ page, faults }) => {
  const { site, lab } = await copyOfSite(page, faults);
  site.close();
  await page.reload();
  await lab.choose("Example", "Two threads at work");
  await expect(lab.answer).toHaveText(/on 2 threads/);
  await lab.visit("workload");
  await lab.button("Share").click();
  await lab.button("Embed").click();
  await expect(page.locator("replica-flow").getByText(/^Step 0 of [1-9]/)).toBeVisible();
});

test("a new version is announced, loaded and kept in place of the old", async ({ page, faults }) => {
  const { folder, site, lab } = await copyOfSite(page, faults);
  const [version] = await kept(page);
  for (const file of ["index.html", "service-worker.js"].map((name) => `${folder}/${name}`)) {
    writeFileSync(file, readFileSync(file, "utf8").replace(version, "next"));
  }
  await page.evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expect(lab.notice).toContainText("new version");
  await expect.poll(() => kept(page)).toEqual(["next"]);
  site.close();
  await page.reload();
  await expect(page.locator("meta[name=version]")).toHaveAttribute("content", "next");
  await expect(lab.answer).toContainText("6 buckets");
});

test("someone's own page in the same folder is left alone", async ({ page, faults }) => {
  const { folder, site } = await copyOfSite(page, faults);
  writeFileSync(`${folder}/mine.html`, "<p>Mine");
  await page.goto(`${site.url}mine.html`);
  expect(await page.evaluate(() => [crossOriginIsolated, document.body.textContent])).toEqual([false, "Mine"]);
  site.close();
});
