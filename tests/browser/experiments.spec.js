import { spawnSync } from "node:child_process";
import { expect, test } from "./fixtures.js";

const outcome = (page) => page.getByRole("status", { name: "Outcome" });

test("a quick experiment fills its chart, judges the claim, and matches the command line", async ({ lab, page }) => {
  await page.goto(`${lab.url}#/experiments/transfers-uniform`);
  await expect(page.getByText("The paper says")).toBeVisible();
  await lab.field("Seed").fill("5");
  await lab.button("Run").click();
  await expect(page.getByLabel("Finding").locator(".feedback")).toHaveText(/^(Agrees|Partly agrees|Disagrees)$/);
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

  await page.locator('a[href$="retrieval-threads"]').click();
  await lab.button("Run").click();
  await expect(page.getByLabel("Finding").locator(".feedback")).toHaveText(/^(Agrees|Partly agrees|Disagrees)/);
});
