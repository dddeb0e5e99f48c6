import { expect, test } from "./fixtures.js";

const scenario = (changes) => ({
  version: 1,
  kind: "retrieval",
  disks: [{ id: "größe", access_ms: 0.1 }],
  buckets: ["x", "y", "z"].map((id) => ({ id, disks: ["größe"] })),
  ...changes,
});

test.beforeEach(({ lab }) => lab.visit("retrieval"));

test("a file opens in any encoding, saves as it was, and can be undone", async ({ lab }) => {
  const text = JSON.stringify(scenario());
  for (const bytes of [Buffer.from(text), Buffer.from(`\ufeff${text}`, "utf16le"), Buffer.from(text, "latin1")]) {
    await lab.open("mine.json", bytes);
    await expect(lab.answer).toContainText("3 buckets in 0.3 ms");
    expect(await lab.saved()).toEqual(scenario());
    await lab.press("Undo");
    await expect(lab.answer).toContainText("6 buckets in 6.1 ms");
  }
});

test("a bad file is named with its cause, and the drawing stays", async ({ lab }) => {
  const before = await lab.saved();
  for (const [content, cause] of [
    [scenario({ buckets: [{ id: "x", disks: ["zeta"] }] }), 'there is no disk "zeta"'],
    [scenario({ disks: [{ id: "größe", access_ms: 0 }] }), "access_ms is 0"],
    [scenario({ version: 2 }), "version: 2 needs a newer Replicaflow"],
    [JSON.stringify(scenario()).slice(0, 60), "ends in the middle"],
  ]) {
    await lab.open("bad.json", content);
    await expect(lab.notice).toContainText(cause);
  }
  expect(await lab.saved()).toEqual(before);
});

test("markup in names stays text", async ({ lab, page }) => {
  const id = "<img src=x>";
  await lab.open("markup.json", scenario({ title: id, disks: [{ id, access_ms: 1 }], buckets: [{ id, disks: [id] }, { id: "b", disks: [id] }] }));
  await expect(lab.answer).toContainText(`limited by disk ${id}`);
  await lab.stepUntil(/<img src=x> pushes/);
  await expect(page.locator("img")).toHaveCount(0);
});

test("an edit survives a reload", async ({ lab, page }) => {
  await lab.drag(lab.mark("Grid", "cell-0"), lab.mark("Grid", "cell-24"));
  await page.reload();
  await expect(lab.answer).toContainText("16 buckets in 18.3 ms");
});

test("undo outlives a visit to another lab", async ({ lab, page }) => {
  await lab.drag(lab.mark("Grid", "cell-0"), lab.mark("Grid", "cell-24"));
  await lab.choose("Example", "One copy is not enough");
  for (const name of ["Tree", "Retrieval"]) {
    await page.getByRole("link", { name }).click();
    await expect(page).toHaveTitle(new RegExp(name));
  }
  await lab.press("Undo");
  await expect(lab.answer).toContainText("16 buckets");
});
