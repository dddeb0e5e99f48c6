import { expect, test } from "./fixtures.js";

const cell = (lab, row, column, copy = 0, side = 7) => lab.mark("Grid", `cell-${(copy * side + row) * side + column}`);

test.beforeEach(({ lab }) => lab.visit("retrieval"));

test("opens on the paper's grid, already solved", async ({ lab }) => {
  await expect(lab.answer).toContainText("6 buckets in 6.1 ms");
  await expect(lab.narration).toContainText("The query reads 6 buckets");
});

test("a dragged query is solved on two real threads, stepped and scrubbed", async ({ lab, page }) => {
  await lab.drag(cell(lab, 1, 1), cell(lab, 4, 3));
  await lab.choose("Algorithm", "push-relabel-parallel");
  await expect(lab.answer).toContainText("12 buckets in 12.2 ms");
  await expect(lab.answer).toContainText("on 2 threads");
  await lab.stepUntil(/^At the same time, Thread 1 .* and Thread 2 /);
  await expect(lab.picture("Threads").locator("rect.now")).toHaveCount(2);
  await expect(lab.picture("Flow network").locator("rect.thread")).toHaveCount(2);
  await lab.stepUntil(/Threads 1 and 2 meet at/);

  const { x, y, width } = await lab.scrubber.boundingBox();
  await lab.drag({ x: x + 5, y: y + 9 }, { x: x + width + 30, y: y + 9 });
  await expect(lab.narration).toContainText("perfectly even");
  await expect(page.locator("rect.blamed")).toHaveCount(0);

  await lab.type("Threads", 3);
  await expect(lab.answer).toContainText("on 3 threads");
});

test.describe("without isolation", () => {
  test.use({ hosting: { isolated: false } });

  test("the plain build takes over, and the page says so", async ({ lab, page }) => {
    await lab.choose("Algorithm", "push-relabel-parallel");
    await expect(page.getByRole("note")).toContainText("not cross-origin isolated");
    await expect(lab.answer).toContainText("6 buckets in 6.1 ms");
    await lab.stepUntil(/^Thread 1:/);
  });
});

test("every algorithm reaches its answer", async ({ lab }) => {
  const names = await lab.field("Algorithm").locator("option").evaluateAll((all) => all.map((it) => it.value));
  expect(names).toHaveLength(10);
  for (const name of names) {
    await lab.choose("Algorithm", name);
    await lab.key("End");
    await expect(lab.answer).toContainText(name === "first-copy" ? /12.2\sms/ : /6.1\sms/);
    await expect(lab.narration).toContainText(/Nothing is faster|The schedule/);
  }
});

test("a relabelled node rises, and the residual view shows flow that can be undone", async ({ lab }) => {
  await lab.stepUntil(/rises from height/);
  const risen = lab.picture("Heights").locator("rect.node.now");
  const was = await lab.point(lab.picture("Heights").locator("rect.was"));
  await expect.poll(async () => (await lab.point(risen)).y).toBeLessThan(was.y - 5);
  await lab.key("End");
  await lab.press("Residual");
  await expect(lab.picture("Flow network").locator(".arc.undo")).toHaveCount(18);
});

test("picking, sliding and painting change the scenario, a drag at a time", async ({ lab }) => {
  await lab.press("Pick");
  await lab.click(cell(lab, 6, 6));
  await lab.click(cell(lab, 0, 0));
  await lab.press("Slide");
  await lab.drag(cell(lab, 3, 3), cell(lab, 4, 4));
  expect((await lab.saved()).query).toEqual(["0,0", "1,2", "2,1", "2,2", "3,1", "3,2"]);

  await lab.press("Paint");
  await lab.press("Disk d5, 6.1 ms");
  await lab.drag(cell(lab, 0, 0, 1), cell(lab, 0, 3, 1));
  const secondCopies = async () => (await lab.saved()).buckets.slice(0, 5).map((bucket) => bucket.disks[1]);
  expect(await secondCopies()).toEqual(["d5", "d5", "d5", "d5", "d4"]);
  await lab.key("Control+z");
  expect(await secondCopies()).toEqual(["d0", "d1", "d2", "d3", "d4"]);
  await lab.key("Control+Shift+z");
  expect(await secondCopies()).toEqual(["d5", "d5", "d5", "d5", "d4"]);
});

test("the grid is sized, filled and queried by keyboard", async ({ lab }) => {
  await lab.type("Rows", 3);
  await lab.type("Copies", 3);
  await lab.choose("Fill by a scheme", "Random duplicate");
  await lab.picture("Grid").focus();
  for (const key of ["ArrowDown", "ArrowRight", "Shift+ArrowRight", "Shift+ArrowDown"]) await lab.key(key);
  const { buckets, query } = await lab.saved();
  expect(query).toEqual(["1,1", "1,2", "2,1", "2,2"]);
  expect(buckets.map((bucket) => new Set(bucket.disks).size)).toEqual(Array(21).fill(3));
});

test("a disk is dragged to a new site, and feels its delay", async ({ lab, page }) => {
  await lab.choose("Example", "One copy is not enough");
  await lab.press("Add site");
  await lab.type("Delay (ms)", 10);
  await lab.drag(lab.button("Disk d0, 6.1 ms"), page.getByRole("group", { name: "Site site1" }));
  await expect(lab.answer).toContainText("6 buckets in 22.2 ms");
  await lab.press("Disk d0, 6.1 ms");
  await lab.choose("Model", "SSD");
  await lab.type("Load (ms)", 1.5);
  await expect(lab.answer).toContainText("6 buckets in 12.5 ms");
  await expect(lab.answer).toContainText("limited by disk d0");
});

test("taking the only copy offline names the buckets", async ({ lab }) => {
  await lab.choose("Example", "One copy is not enough");
  await lab.press("Disk d0, 6.1 ms");
  await lab.field("Offline").check();
  await expect(lab.answer).toContainText('Buckets "0,0" and "2,1" have no copy');
  await lab.press("Undo");
  await lab.press("Remove disk");
  await expect(lab.answer).toContainText("Cannot be read");
  expect((await lab.saved()).disks).toHaveLength(6);
});

test("a bad value is refused with its cause, and the drawing stays", async ({ lab, page }) => {
  const before = await lab.saved();
  await lab.press("Disk d1, 6.1 ms");
  await lab.type("Access (ms)", 0);
  await expect(page.locator(".refusal")).toContainText('("d1"): access_ms is 0');
  await lab.press("Table");
  await lab.type("Disks of bucket 1", "d0, zeta");
  await expect(page.locator("table .refusal")).toContainText('there is no disk "zeta"');
  expect(await lab.saved()).toEqual(before);
});

test("a long solve is cancelled", async ({ lab }) => {
  // A read at a time, this would take minutes.
  const disks = Array.from({ length: 200 }, (_, disk) => ({ id: `d${disk}`, access_ms: (1000 + disk) / 1000 }));
  const buckets = Array.from({ length: 40_000 }, (_, bucket) => ({ id: `b${bucket}`, disks: [`d${bucket % 200}`, `d${bucket % 199}`] }));
  await lab.open("large.json", { version: 1, kind: "retrieval", disks, buckets });
  await expect(lab.answer).toContainText("40,000 buckets in");
  await lab.field("Algorithm").selectOption("push-relabel-incremental");
  await expect(lab.answer).toContainText(/[\d,]+ steps so far/);
  await lab.press("Cancel");
  await expect(lab.answer).toContainText("Cancelled");
  await lab.choose("Algorithm", "fast");
  await expect(lab.answer).toContainText("40,000 buckets in");
});

test("a run too long to keep says so, and still ends on its proof", async ({ lab, page }) => {
  await lab.choose("Example", "5,000 buckets on 200 disks");
  await lab.choose("Algorithm", "push-relabel-incremental");
  await expect(page.getByRole("note")).toContainText("too long to keep whole");
  await lab.key("End");
  await expect(lab.narration).toContainText("Nothing is faster");
});

test("an experiment is generated from its recipe", async ({ lab, page }) => {
  await page.getByText("The paper's experiments").click();
  await lab.choose("Experiment", "2: SSDs, HDDs");
  await lab.type("Grid side", 4);
  await lab.press("Generate");
  const { disks, buckets } = await lab.saved();
  expect(buckets).toHaveLength(16);
  expect(disks.map((disk) => disk.access_ms < 1)).toEqual([true, true, true, true, false, false, false, false]);
});
