import { KINDS, expect, test } from "./fixtures.js";

const parts = (page) => {
  const panel = page.getByRole("region", { name: "Your move" });
  return { panel, pieces: panel.locator(".pieces [role=group] button"), feedback: panel.getByLabel("Feedback"), tally: panel.getByLabel("Tally") };
};

async function takeOver(lab, kind, example) {
  await lab.visit(kind);
  if (example) await lab.choose("Example", example);
  await lab.press("Your move");
  await expect(parts(lab.page).pieces.first()).toBeVisible();
  return parts(lab.page);
}

async function followHint(lab) {
  const { feedback, pieces } = parts(lab.page);
  await expect(pieces.first()).toBeVisible();
  for (let level = 0; level < 2; level++) await lab.button("Hint").click();
  await expect(feedback).toContainText(/^Pick/);
  for (const label of await feedback.locator("strong").allTextContents()) await pieces.getByText(label, { exact: true }).first().click();
  await expect(feedback.locator(".success")).toBeVisible();
}

// The cluster lab has no game.
for (const kind of KINDS.filter((it) => it !== "cluster")) {
  test(`in ${kind}, an illegal move is explained and a legal one carries the run on`, async ({ lab }) => {
    const { pieces, feedback, tally } = await takeOver(lab, kind);
    await expect(lab.answer).toContainText("The answer waits");
    // Tries each first pick, and each pick after it, until one is refused.
    const count = await pieces.count();
    for (let attempt = 0; (await feedback.locator(".failure").count()) === 0; attempt++) {
      expect(attempt).toBeLessThan(count * 8);
      if ((await lab.button("Start again").getAttribute("aria-disabled")) === null) await lab.button("Start again").click();
      const offered = await pieces.count();
      await pieces.nth(offered - 1 - (attempt % offered)).click();
    }
    await expect(tally).toContainText("1 illegal try");
    const turn = await lab.step();
    await followHint(lab);
    await expect(tally).toContainText("1 move (1 good), 1 illegal try and 2 hints");
    await expect.poll(() => lab.step()).toBeGreaterThan(turn);
    await lab.key("End");
    await expect(lab.answer).not.toContainText("The answer waits");
    await expect(lab.answer).not.toHaveClass(/failure/);
  });
}

test("a path that the solver would not take is clicked in the picture, and the run still ends at the maximum", async ({ lab }) => {
  const { feedback, panel } = await takeOver(lab, "network", "Ford-Fulkerson's slow case");
  const alone = await lab.lastStep();
  const { nodes } = await lab.saved();
  const click = (id) => lab.click(lab.mark("Network", `node-${nodes.findIndex((node) => node.id === id)}`));
  for (const id of ["a", "t", "b", "t"]) await click(id);
  await expect(feedback.locator(".success")).toBeVisible();
  await panel.getByRole("button", { name: "No path is left" }).click();
  await expect(panel).toContainText(/Nothing is left.*in 20 paths against 2/);
  await expect(lab.answer).toContainText("Maximum flow 20");
  expect(await lab.lastStep()).toBeLessThan(alone);
  await lab.press("Start again");
  expect(await lab.lastStep()).toBe(alone);
});

test("an algorithm without a game gives way to one that has, and a large scenario says why not", async ({ lab }) => {
  const { panel } = await takeOver(lab, "retrieval", "A disk has failed");
  await expect(lab.field("Algorithm")).not.toHaveValue("fast");
  await lab.choose("Example", "5,000 buckets on 200 disks");
  await expect(panel).toContainText("too large to play by hand");
});

test("a seeded exercise is handed out as a link, and can be finished with hints", async ({ lab, page }) => {
  await takeOver(lab, "racks");
  await lab.field("From seed").fill("7");
  await lab.key("Enter");
  await expect(lab.field("Example").locator("option:checked")).toHaveText("Exercise 7");
  const [scenario, link] = [await lab.saved(), await lab.link()];
  await page.goto("about:blank");
  await page.goto(link);
  const { panel, pieces } = parts(page);
  await expect(pieces.first()).toBeVisible();
  expect(await lab.saved()).toEqual(scenario);
  while (!(await panel.textContent()).includes("Nothing is left")) await followHint(lab);
  await expect(panel).toContainText("0 illegal tries");
});
