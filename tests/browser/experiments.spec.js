import { spawnSync } from "node:child_process";
import { expect, test } from "./fixtures.js";

const outcome = (page) => page.getByRole("status", { name: "Outcome" });

const verdict = (page) => page.getByLabel("Finding").locator(".feedback");

test("the page opens on a run of its own, beside the recorded verdicts by paper", async ({ lab, page }) => {
  await page.goto(`${lab.url}#/experiments`);
  await expect(lab.picture("Results").locator(".marker").first()).toBeVisible();
  await expect(page.getByLabel("Tests of the cause")).toContainText("trying the sink last takes");
  const list = page.getByRole("navigation", { name: "Experiments" });
  await expect(list).toContainText("recorded earlier");
  await list.locator("summary", { hasText: "Tree" }).click();
  await list.getByRole("link", { name: /served locally.*Disagrees.*Leaves/ }).click();
  await page.getByRole("article").getByRole("link", { name: /as storage gets dearer/ }).click();
  await expect(page.getByText("This set-up is our own")).toBeVisible();
});

test("the circuits run on the user's files, and a bad one is named", async ({ lab, page }) => {
  const choose = (name, text) => page.getByLabel("hMETIS files").setInputFiles({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  await page.goto(`${lab.url}#/experiments/workload-circuits`);
  await expect(lab.button("Run")).toBeDisabled();
  await choose("bad.hgr", "1 2\n1 9\n");
  await expect(outcome(page)).toContainText(/bad\.hgr/i);
  await choose("ring.hgr", `60 60\n${Array.from({ length: 60 }, (_, item) => `${item + 1} ${((item + 1) % 60) + 1}\n`).join("")}`);
  await expect(verdict(page)).toHaveText(/^(Agrees|Partly agrees|Disagrees)$/);
  await expect(page.getByText("File 1 is ring.hgr.")).toBeVisible();
});

test("a quick experiment fills its chart, judges the claim, and matches the command line", async ({ lab, page }) => {
  await page.goto(`${lab.url}#/experiments/transfers-uniform`);
  await expect(page.getByText("The paper says")).toBeVisible();
  await lab.field("Seed").fill("5");
  await lab.button("Run").click();
  await expect(verdict(page)).toHaveText(/^(Agrees|Partly agrees|Disagrees)$/);
  const csv = await lab.download("CSV");
  expect(csv).toBe(String(spawnSync("target/debug/replicaflow", ["experiment", "transfers-uniform", "--seed", "5", "--csv"]).stdout));
  const series = await page.getByRole("list", { name: "Legend" }).getByRole("listitem").count();
  await expect(lab.picture("Results").locator(".marker")).toHaveCount(series * (csv.trim().split("\n").length - 1));
});

test("a long one shows progress, is cancelled with its points kept, and another then runs", async ({ lab, page }) => {
  await page.goto(`${lab.url}#/experiments`);
  await lab.button("The paper's size").click();
  await lab.button("Run").click();
  await expect(outcome(page)).toContainText(/\d of [\d,]+/);
  await lab.button("Cancel").click();
  await expect(outcome(page)).toContainText("Cancelled");
  await expect(lab.picture("Results").locator(".marker").first()).toBeVisible();
  await expect(page.getByLabel("Finding")).toContainText("so far");
  await expect.poll(() => page.workers().length).toBe(0);

  await page.locator("summary", { hasText: "Retrieval" }).click();
  await page.locator('a[href$="retrieval-threads"]').click();
  await lab.button("Run").click();
  await expect(verdict(page)).toHaveText(/^(Agrees|Partly agrees|Disagrees)/);
});
