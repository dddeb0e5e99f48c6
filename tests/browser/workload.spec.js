import { expect, test } from "./fixtures.js";

const mark = (lab, key) => lab.mark("Workload", key);
const spot = (lab, across, down) => lab.spot("Workload", across, down);

test.beforeEach(({ lab }) => lab.visit("workload"));

test("a hypergraph is drawn by lasso and by clicks", async ({ lab }) => {
  await lab.press("New");
  for (const across of [0.2, 0.35, 0.6, 0.8]) await lab.click(await spot(lab, across, 0.35));
  await lab.press("Query");
  const corners = [[0.1, 0.2], [0.45, 0.2], [0.45, 0.5], [0.1, 0.5]];
  await lab.drag(...(await Promise.all(corners.map(([across, down]) => spot(lab, across, down)))));
  await lab.click(await spot(lab, 0.5, 0.05));
  for (const item of [1, 2, 3]) await lab.click(mark(lab, `item-${item}`));
  await lab.type("Weight", 2);
  expect((await lab.saved()).queries).toEqual([
    { id: "q1", items: ["a", "b"] },
    { id: "q2", items: ["b", "c", "d"], weight: 2 },
  ]);
  await expect(lab.picture("Workload").locator("path.outline")).toHaveCount(2);
  await lab.key("End");
  await expect(lab.mark("Average span", "now-0", "text")).toHaveText(/^1(\.0+)?$/);
});

test("LMBR is stepped while the span falls", async ({ lab }) => {
  const span = async () => Number(await lab.mark("Average span", "now-0", "text").textContent());
  await lab.choose("Example", "One spare partition");
  await lab.choose("Algorithm", "lmbr");
  await lab.stepUntilSeen(".bond");
  await lab.stepUntilSeen("rect.bin.now");
  const before = await span();
  await lab.key("End");
  expect(await span()).toBeLessThan(before);
});

test("a copy is moved by hand, and the span is judged at once", async ({ lab, page }) => {
  await lab.key("End");
  const verdict = page.getByLabel("Your placement");
  const copy = lab.picture("Workload").locator("rect[data-key^=copy-]").first();
  await lab.drag(copy, lab.mark("Workload", "tab-3"));
  await expect(verdict).toContainText(/^Yours: 1\.\d+ against 1/);
  await lab.press("Step back");
  await expect(verdict).toBeEmpty();
});

test("a query's cover is shown pick by pick", async ({ lab }) => {
  await lab.choose("Algorithm", "hpa");
  await lab.key("End");
  await lab.click(lab.picture("Workload").locator("text[data-key^=name-]", { hasText: ": 2" }).first());
  await expect(lab.picture("Workload").locator("rect.bin.now")).toHaveCount(1);
  await lab.press("Next pick");
  await expect(lab.picture("Set cover")).toContainText("spans 2 partitions");
  await expect(lab.picture("Workload").locator("rect.bin.now")).toHaveCount(2);
});

test("hMETIS opens with room suggested and repeats merged, and saves again", async ({ lab }) => {
  await lab.open("small.hgr", "2 4\n1 2 2\n2 3 4\n");
  await expect(lab.notice).toContainText(/repeats were merged.*starts with \d+ partitions/);
  await lab.solved();
  expect(await lab.download("Save as hMETIS")).toMatch(/1 2\n2 3 4\n$/);
  await lab.type("Partitions", 1);
  await expect(lab.answer).toHaveClass(/failure/);
});

test("a new scenario is on show while it is solved, and after a cancel", async ({ lab }) => {
  await lab.choose("Algorithm", "best");
  await lab.field("Effort (%)").fill("100000");
  await lab.field("Effort (%)").blur();
  const ring = Array.from({ length: 28 }, (_, item) => `${item + 1} ${((item + 1) % 28) + 1} ${((item * 5 + 9) % 28) + 1} ${((item * 11 + 3) % 28) + 1}`);
  await lab.open("ring.hgr", ["28 28", ...ring].join("\n"));
  await expect(lab.mark("Workload", "query-27", "text")).toBeVisible();
  await lab.press("Cancel");
  await expect(lab.answer).toContainText("Cancelled");
  await expect(lab.mark("Workload", "query-27", "text")).toBeVisible();
});

test("a workload whose outlines would mislead opens on the matrix, where a cell is clicked", async ({ lab }) => {
  // No outline can hold a and leave out b.
  const items = [["a", 200], ["b", 205], ["c", 500]].map(([id, x]) => ({ id, position: [x, 150] }));
  await lab.open("close.json", { version: 1, kind: "workload", partitions: 2, capacity: 2, items, queries: [{ id: "q", items: ["a", "c"] }] });
  await expect(lab.button("Matrix")).toHaveAttribute("aria-pressed", "true");
  await lab.click({ x: (await lab.point(mark(lab, "item-1"))).x, y: (await lab.point(mark(lab, "query-0"))).y });
  expect((await lab.saved()).queries[0].items).toEqual(["a", "c", "b"]);
});
