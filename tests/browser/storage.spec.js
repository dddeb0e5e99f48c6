// No drawing is lost, whatever storage, other tabs and the solver do.
import { Lab, expect, test } from "./fixtures.js";

/** Queries the first `count` cells of the grid's top row. */
async function draw(lab, count) {
  await lab.drag(lab.mark("Grid", "cell-0"), lab.mark("Grid", `cell-${count - 1}`));
  await expect(lab.answer).toContainText(`${count} buckets`);
}

async function reopen(lab, list, name = /Retrieval/) {
  await lab.button("My scenarios").click();
  await lab.page.getByRole("list", { name: list }).getByRole("button", { name }).first().click();
}

const autosaved = (lab) => expect.poll(async () => (await lab.page.evaluate(() => localStorage.getItem("replicaflow.retrieval"))) === (await lab.download("Save"))).toBe(true);

test("scenarios are kept by name, opened from any lab, and deleted", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await draw(lab, 3);
  await lab.button("My scenarios").click();
  await lab.field("Scenario's name").fill("<i>Week 3</i>");
  await lab.button("Keep").click();
  await expect(lab.button("Replace")).toBeVisible();
  await page.keyboard.press("Escape");
  await draw(lab, 4);
  await lab.visit("tree");
  await page.reload();
  await reopen(lab, "Named", /^<i>Week 3<\/i> Retrieval/);
  await expect(lab.answer).toContainText("3 buckets");
  await lab.button("My scenarios").click();
  await lab.button("Delete <i>Week 3</i>").click();
  await lab.button("Really delete <i>Week 3</i>").click();
  await expect(page.getByRole("list", { name: "Named" })).toBeHidden();
});

test("a drawing that an example replaced is there after a reload", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await draw(lab, 5);
  await lab.choose("Example", "Greedy gets it wrong");
  await page.reload();
  await reopen(lab, "Lately replaced");
  await expect(lab.answer).toContainText("5 buckets");
});

test("two tabs keep both drawings, however they take turns", async ({ lab, page, context }) => {
  const other = new Lab(await context.newPage(), lab.url);
  for (const tab of [lab, other]) await tab.visit("retrieval");
  // They shrink, or a drag would pass through the other tab's very drawing, and leave nothing to set aside.
  for (const [tab, count] of [[lab, 5], [other, 4], [lab, 3], [other, 2]]) {
    await tab.page.bringToFront();
    await draw(tab, count);
    await autosaved(tab);
    // The browser takes a moment to pass a write on to the other tab.
    const stored = (it) => it.page.evaluate(() => localStorage.getItem("replicaflow.retrieval"));
    await expect.poll(async () => (await stored(lab)) === (await stored(other))).toBe(true);
  }
  await expect(other.notice).toContainText("another tab");
  await other.page.close();
  await page.reload();
  await expect(lab.answer).toContainText("2 buckets");
  await lab.button("My scenarios").click();
  await expect(page.getByRole("list", { name: /Set aside/ }).getByRole("listitem")).toHaveCount(1);
  await page.keyboard.press("Escape");
  await reopen(lab, /Set aside/);
  await expect(lab.answer).toContainText("3 buckets");
});

test("an unreadable autosave is set aside, and can be downloaded", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await page.evaluate(() => localStorage.setItem("replicaflow.retrieval", "{oops"));
  await page.reload();
  await expect(lab.notice).toContainText("set aside");
  await draw(lab, 2);
  await autosaved(lab);
  await lab.button("My scenarios").click();
  expect(await lab.download(/^Download/)).toBe("{oops");
});

const fill = () => {
  for (let size = 1 << 22, key = 0; size > 0; key++) {
    try {
      localStorage.setItem(`filler ${key}`, "x".repeat(size));
    } catch {
      size >>= 1;
    }
  }
};
const block = () => Object.defineProperty(window, "localStorage", { get: () => { throw new DOMException("denied", "SecurityError"); } });

for (const [state, spoil] of [["full", fill], ["blocked", block]]) {
  test(`when storage is ${state}, the page says so, keeps the drawing and asks before leaving`, async ({ lab, page }) => {
    await page.addInitScript(spoil);
    await lab.visit("retrieval");
    await draw(lab, 3);
    await expect(lab.notice).toContainText("autosave is off");
    await lab.button("My scenarios").click();
    await lab.field("Scenario's name").fill("Mine");
    await lab.button("Keep").click();
    await expect(page.getByRole("dialog")).toContainText("full or blocked");
    await page.keyboard.press("Escape");
    await lab.visit("tree");
    const asked = page.waitForEvent("dialog");
    await page.close({ runBeforeUnload: true });
    await (await asked).dismiss();
    await lab.visit("retrieval");
    expect((await lab.saved()).query).toHaveLength(3);
  });
}

test("a crashed worker is reported and replaced, and the drawing stays", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await draw(lab, 3);
  await expect(lab.answer).toContainText("Solved in");
  // From now on, this worker's module traps as it reads a request.
  await page.workers().at(-1).evaluate(() => {
    const answer = self.onmessage;
    const request = new Proxy({}, { get: () => { throw new WebAssembly.RuntimeError("unreachable"); } });
    self.onmessage = ({ data }) => answer({ data: { ...data, request } });
  });
  await lab.choose("Algorithm", "greedy");
  await expect(lab.answer).toContainText("ran out of memory");
  await lab.press("Solve again");
  await expect(lab.answer).toContainText("3 buckets");
});
