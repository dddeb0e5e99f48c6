import { expect, test } from "./fixtures.js";

const TURNS = 70;
const KEYS = ["ArrowRight", "ArrowLeft", "Shift+ArrowRight", "End", "Delete", "Escape", "]", "n", "a", "s", "t", "f", "r", "2", "Enter", "Control+z", "Control+y"];

/** The same numbers from 0 to 1 on every run. */
function seeded(seed) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

// The fixture fails the test on any panic.
for (const kind of ["retrieval", "network", "transfers", "racks", "tree", "workload"]) {
  test(`random gestures in the ${kind} lab never panic, and undo returns to the start`, async ({ lab, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await lab.visit(kind);
    const [start, random] = [await lab.saved(), seeded(Number(process.env.SEED ?? 2026))];
    const pick = (list) => list[Math.floor(random() * list.length)];
    const boxes = (selector) => page.locator(selector).evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
    const spotIn = ({ x, y, width, height }) => ({ x: x + width * random(), y: y + height * random() });
    const spot = async () => {
      const [picture] = await boxes(".picture.interactive");
      const marks = await boxes(".picture.interactive :is(rect.node, rect.cell, text)");
      const isInView = ({ x, y }) => x > picture.left && x < picture.right && y > picture.top && y < picture.bottom;
      return spotIn((random() < 0.8 && pick(marks.filter(isInView))) || picture);
    };
    const moves = [
      async () => page.mouse.click(...Object.values(await spot())),
      async () => lab.drag(await spot(), await spot()),
      () => page.keyboard.press(pick(KEYS)),
      () => page.keyboard.press(pick(KEYS)),
      async () => pick(await page.locator('[aria-label$="ool"] button, .editor [aria-label^="Add "]').all()).click(),
      async () => lab.field("Algorithm").selectOption({ index: Math.floor(random() * (await lab.field("Algorithm").locator("option").count())) }),
    ];
    for (let turn = 0; turn < TURNS; turn++) await pick(moves)();

    await lab.solved();
    await expect(lab.answer).not.toContainText(/bug|crash/);
    await page.evaluate(() => document.activeElement.blur());
    while (!(await lab.button("Undo").getAttribute("aria-disabled"))) await page.keyboard.press("Control+z");
    expect(await lab.saved()).toEqual(start);
  });
}
