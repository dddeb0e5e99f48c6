import { expect, test } from "./fixtures.js";

const mark = (lab, key) => lab.mark("Transfers", key);

test.beforeEach(({ lab }) => lab.visit("transfers"));

test("shared data is drawn, splits into reads, and is spread over its copies", async ({ lab }) => {
  await lab.press("New");
  await expect(lab.answer).not.toContainText("Solving");
  for (const noun of ["compute node", "compute node", "data item", "I/O node", "I/O node"]) await lab.press(`Add ${noun}`);
  await lab.drag(mark(lab, "unread-0"), mark(lab, "compute node-0"));
  await expect(lab.answer).toContainText("no I/O node holds it");
  await lab.drag(mark(lab, "compute node-1"), mark(lab, "read-0"));
  await expect(mark(lab, "read-1")).toBeVisible();
  for (const index of [0, 1]) await lab.drag(mark(lab, "group-0"), mark(lab, `I/O node-${index}`));
  await expect(lab.answer).toContainText("1 stage");

  await lab.drag(mark(lab, "read-0"), mark(lab, "I/O node-1"));
  await expect(lab.answer).toContainText("2 stages");
  await lab.click(mark(lab, "compute node-0"));
  await lab.key("Delete");
  expect(await lab.saved()).toMatchObject({ compute_nodes: [{ id: "c2", reads: ["d1"] }], data: [{ io_nodes: ["io1"] }] });
});

test("augmenting paths level the loads, and the timetable plays", async ({ lab, page }) => {
  await lab.stepUntilSeen("text:has-text('most')");
  await expect(lab.picture("Transfers")).toContainText("0 (room)");
  await lab.stepUntilSeen(".motion");
  await lab.stepUntilSeen("rect[data-key=playing-0]");
  const reads = await page.locator("rect[data-key^=read-]").count();
  await expect(lab.picture("Timetable").locator("rect.solid")).toHaveCount(reads);
  await lab.key("End");
  await expect(page.locator("rect.blamed").first()).toBeVisible();
});

test("flow search shows each guess and its network", async ({ lab }) => {
  await lab.choose("Example", "A hot spot");
  await lab.stepUntilSeen("path[data-key^=terminal-]");
  await expect(lab.picture("Guesses")).toContainText("testing");
  await lab.key("End");
  await expect(lab.picture("Guesses")).toContainText("The lowest load is");
});
