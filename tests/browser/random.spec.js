import { KINDS, expect, seeded, test } from "./fixtures.js";

const TURNS = 90;
const KEYS = ["ArrowRight", "ArrowLeft", "Shift+ArrowRight", "End", "Delete", "Escape", "]", "n", "a", "s", "t", "f", "r", "2", "Enter", "Control+z", "Control+y"];

// The fixture fails the test on any panic.
for (const kind of KINDS) {
  test(`random gestures in the ${kind} lab never panic, and undo returns to the start`, async ({ lab, page }) => {
    await page.emulateMedia({ reducedMotion: "reduce" });
    await lab.visit(kind);
    const [start, random] = [await lab.saved(), seeded(Number(process.env.SEED ?? 2026))];
    const pick = (list) => list[Math.floor(random() * list.length)];
    const boxes = (selector) => page.locator(selector).evaluateAll((all) => all.map((it) => it.getBoundingClientRect().toJSON()));
    const spotIn = ({ x, y, width, height }) => ({ x: x + width * random(), y: y + height * random() });
    const spot = async () => {
      const [picture] = await boxes(".picture:is(.interactive, .board)");
      const marks = await boxes(".picture:is(.interactive, .board) :is(rect.node, rect.cell, text)");
      const isInView = ({ x, y }) => x > picture.left && x < picture.right && y > picture.top && y < picture.bottom;
      return spotIn((random() < 0.8 && pick(marks.filter(isInView))) || picture);
    };
    const moves = [
      async () => page.mouse.click(...Object.values(await spot())),
      async () => lab.drag(await spot(), await spot()),
      () => page.keyboard.press(pick(KEYS)),
      () => page.keyboard.press(pick(KEYS)),
      async () => pick(await page.locator('[aria-label$="ool"] button, .editor [aria-label^="Add "]').filter({ visible: true }).all())?.click(),
      async () => lab.field("Algorithm").selectOption({ index: Math.floor(random() * (await lab.field("Algorithm").locator("option").count())) }),
      // The other modes, and whatever they offer that does not open a dialog or a file.
      async () => pick(await page.locator('[aria-label="Mode"] button').all()).click(),
      () => page.evaluate((share) => {
        const buttons = [...document.querySelectorAll(":is(.practice, .what-if) button")].filter((it) => !/side by side|CSV/i.test(it.textContent));
        buttons[Math.floor(share * buttons.length)]?.click();
      }, random()),
    ];
    for (let turn = 0; turn < TURNS; turn++) await pick(moves)();

    await lab.solved();
    await expect(lab.answer).not.toContainText(/bug|crash/);
    await page.evaluate(() => document.activeElement.blur());
    while (!(await lab.button("Undo").getAttribute("aria-disabled"))) await page.keyboard.press("Control+z");
    expect(await lab.saved()).toEqual(start);
  });
}
