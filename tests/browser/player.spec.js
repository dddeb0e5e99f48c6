import { expect, test } from "./fixtures.js";

test.beforeEach(({ lab }) => lab.visit("retrieval"));

test("stepping back retraces stepping forward", async ({ lab }) => {
  const told = [];
  for (let step = 0; step < 8; step++) {
    told.push(await lab.narration.textContent());
    await lab.press("Step forward");
  }
  expect(new Set(told).size).toBe(8);
  for (const text of told.reverse()) {
    await lab.press("Step back");
    expect(await lab.narration.textContent()).toBe(text);
  }
});

test("phases are named, and reached both ways", async ({ lab, page }) => {
  await expect(lab.scrubber).toContainText("Guess 6.1 ms: enough");
  await lab.press("Next phase");
  await lab.key("Shift+ArrowRight");
  await expect(lab.narration).toContainText("Guess 6.1 ms");
  await expect(page.getByLabel("Pseudocode").locator("[aria-current]")).toContainText("guess the middle");
  await lab.key("ArrowRight");
  await lab.press("Previous phase");
  expect(await lab.step()).toBe(2);
  await lab.key("Shift+ArrowLeft");
  expect(await lab.step()).toBe(1);
});

test("play runs to the end at the chosen speed, and Space pauses", async ({ lab }) => {
  await lab.press("Play");
  await expect.poll(() => lab.step()).toBeGreaterThan(0);
  await lab.key("Space");
  await expect(lab.button("Play")).toBeVisible();
  await lab.choose("Speed", "100×");
  await lab.press("Play");
  await expect(lab.narration).toContainText("Nothing is faster");
  await expect(lab.button("Play")).toBeVisible();
});

test("whoever is looking at the answer gets the new one after an edit", async ({ lab }) => {
  await lab.press("Go to the end");
  await lab.drag(lab.mark("Grid", "cell-0"), lab.mark("Grid", "cell-24"));
  await expect(lab.narration).toContainText("perfectly even");
});

test("? lists the shortcuts, and the theme is remembered", async ({ lab, page }) => {
  await lab.key("?");
  await expect(page.getByRole("dialog")).toContainText("Next phase");
  await lab.key("Escape");
  await lab.press("Light or dark");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
});
