// What a visitor finds at the bare address.
import { KINDS, expect, test } from "./fixtures.js";

test("the three ways in, and every lab's question, are in view at once", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1280, height: 720 });
  await page.goto(lab.url);
  await lab.solved();
  const start = page.getByRole("region", { name: "Start" });
  for (const name of ["Learn or teach", "Ask of your own data", "Embed in your docs"]) await expect(start.getByRole("heading", { name })).toBeInViewport();
  for (const kind of KINDS) await expect(start.locator(`a[href="#/${kind}"]`)).toBeInViewport({ ratio: 1 });

  await start.getByRole("link", { name: /What would a failure cost/ }).click();
  await expect(page).toHaveTitle(/^Cluster/);
  await expect(start).toBeHidden();
  await page.getByRole("link", { name: "Replicaflow" }).click();
  await start.getByRole("link", { name: "Start the lessons" }).click();
  await expect(page).toHaveTitle(/^Lessons/);
});

test("its buttons take data and make an embed", async ({ lab, page }) => {
  await page.goto(lab.url);
  await lab.solved();
  await lab.button("Make an embed").click();
  await expect(page.getByRole("textbox", { name: "Snippet" })).toHaveValue(/<replica-flow/);
  await page.keyboard.press("Escape");

  await lab.press("Kafka, Ceph, Elasticsearch, HDFS");
  await expect(lab.button("Try the Kafka sample")).toBeVisible();
  await page.keyboard.press("Escape");

  await lab.press("A table");
  await lab.press("Try the replica list");
  await lab.press("Open in Retrieval");
  await expect(page.getByRole("region", { name: "Start" })).toBeHidden();
  await expect(lab.answer).toBeInViewport();
});

test("an embed that is asked for before the first answer loops the whole run", async ({ lab, page }) => {
  let release;
  const held = new Promise((resolve) => (release = resolve));
  await page.context().route("**/solver-worker.js*", (route) => held.then(() => route.continue()));
  await page.goto(lab.url);
  await lab.button("Make an embed").click();
  await expect(lab.field("Loop to step")).toHaveValue("1");
  release();
  await expect(lab.field("Loop to step")).not.toHaveValue("1");
  await lab.field("Loop").check();
  await expect(page.getByRole("textbox", { name: "Snippet" })).toHaveValue(/ loop[ >]/);
});

test("the first lab still plays there", async ({ lab, page }) => {
  await page.goto(lab.url);
  await lab.solved();
  await lab.press("Step forward");
  expect(await lab.step()).toBe(1);
});
