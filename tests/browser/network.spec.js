import { expect, test } from "./fixtures.js";

const node = (lab, index) => lab.mark("Network", `node-${index}`);
const spot = (lab, across, down) => lab.spot("Network", across, down);

/** Types into the field that has opened over the picture. */
async function typeInPlace(lab, text) {
  await expect(lab.page.locator(".floating input")).toBeFocused();
  await lab.page.keyboard.type(text);
  await lab.key("Enter");
  await expect(lab.picture("Network")).toBeFocused();
}

test.beforeEach(({ lab }) => lab.visit("network"));

test("a network is drawn from nothing, solved, and partly deleted", async ({ lab }) => {
  await lab.press("New");
  for (const [across, down] of [[0.15, 0.5], [0.5, 0.2], [0.85, 0.5]]) await lab.click(await spot(lab, across, down));
  await lab.choose("Source or sink", "Sink");
  await expect(lab.answer).toContainText("a sink needs a source");
  await lab.click(node(lab, 0));
  await lab.choose("Source or sink", "Source");

  await lab.press("Arc");
  for (const [tail, head, capacity] of [[0, 1, "4"], [1, 2, "2.5"], [0, 3, "7"], [3, 2, "1"]]) {
    await lab.drag(node(lab, tail), head === 3 ? await spot(lab, 0.5, 0.8) : node(lab, head));
    await typeInPlace(lab, capacity);
  }
  await expect(lab.answer).toContainText("3.5");

  await lab.press("Select");
  await lab.drag(await spot(lab, 0.4, 0.05), await spot(lab, 0.6, 0.3));
  await lab.key("Delete");
  const { nodes, arcs } = await lab.saved();
  expect([nodes.map(({ id }) => id), arcs.map(({ capacity }) => capacity)]).toEqual([["a", "c", "d"], [7, 1]]);
  await lab.key("Control+z");
  await expect(lab.answer).toContainText("3.5");
});

test("the textbook's variants are drawn, and saved as DOT", async ({ lab }) => {
  const arcs = [["a", "m", 4], ["m", "b", 3], ["m", "t", 9]].map(([from, to, capacity]) => ({ from, to, capacity }));
  await lab.open("mine.json", { version: 1, kind: "network", source: "a", sink: "t", nodes: ["a", "b", "m", "t"].map((id) => ({ id })), arcs });
  await expect(lab.answer).toContainText("Maximum flow 4");
  await lab.click(node(lab, 1));
  await lab.choose("Source or sink", "One of the sources");
  await lab.press("Table");
  await lab.press("Arcs");
  await lab.page.getByRole("checkbox", { name: /Undirected/ }).nth(1).check();
  await expect(lab.answer).toContainText("Maximum flow 7");
  await lab.press("Flow");
  await lab.click(node(lab, 2));
  await lab.type("Most through it", "5");
  await expect(lab.answer).toContainText("Maximum flow 5");
  await expect(lab.picture("Network")).toContainText("all sources");
  expect(await lab.download("Save as DOT")).toContain('"m" -> "b" [capacity="3", dir="none"');
});

test("a network is drawn by keyboard alone", async ({ lab }) => {
  await lab.press("New");
  await lab.picture("Network").focus();
  for (const key of ["n", "s", "a", "n", "t", "a"]) await lab.key(key);
  await typeInPlace(lab, "12");
  await expect(lab.answer).toContainText("12");
  for (const key of ["[", "Control+ArrowDown", "Enter"]) await lab.key(key);
  await typeInPlace(lab, "end");
  expect(await lab.saved()).toMatchObject({ sink: "end", nodes: [{}, { position: [260, 90] }], arcs: [{ from: "a", to: "end" }] });
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 375, height: 760 } });

  test("taps add nodes and join them", async ({ lab, page }) => {
    await lab.press("New");
    await lab.picture("Network").scrollIntoViewIfNeeded();
    const tap = async ({ x, y }) => {
      await page.touchscreen.tap(x, y);
      await lab.solved();
    };
    for (const across of [0.2, 0.8]) await tap(await spot(lab, across, 0.3));
    await lab.press("Arc");
    for (const index of [0, 1]) await tap(await lab.point(node(lab, index)));
    expect((await lab.saved()).arcs).toEqual([{ from: "a", to: "b", capacity: 5 }]);
  });
});

test("a number is edited in place, and a bad one stays with its reason", async ({ lab, page }) => {
  await lab.click(lab.mark("Network", "capacity-2", "text"));
  await expect(page.locator(".floating input")).toBeFocused();
  await page.keyboard.type("-1");
  await lab.key("Enter");
  await expect(page.locator(".floating")).toContainText("cannot be negative");
  await lab.key("Control+a");
  await typeInPlace(lab, "9");
  expect((await lab.saved()).arcs[2].capacity).toBe(9);
});

test("moving a node or zooming keeps the step", async ({ lab, page }) => {
  await lab.press("Next phase");
  await lab.press("Next phase");
  const [step, before] = [await lab.step(), await lab.point(node(lab, 1))];
  await lab.drag(before, { x: before.x + 40, y: before.y + 30 });
  expect((await lab.point(node(lab, 1))).x).toBeCloseTo(before.x + 40, -1);
  const apart = async () => (await lab.point(node(lab, 5))).x - (await lab.point(node(lab, 0))).x;
  const fitted = await apart();
  await page.mouse.wheel(0, 100);
  await expect.poll(apart).toBeLessThan(fitted - 20);
  expect(await lab.step()).toBe(step);
});

for (const [example, algorithm, special, proof] of [
  ["Changing your mind", "edmonds-karp", ".motion.back", ".arc.blamed"],
  ["A first network", "ford-fulkerson", ".trail", ".arc.blamed"],
  ["A first network", "dinic", "[aria-label=Layers] .arc.usable", ".region"],
  ["Where the gap rule pays", "push-relabel", "text[data-key=gap-0]", ".arc.blamed"],
  ["A first network", "push-relabel-parallel", "rect[data-key^=operation]", ".arc.blamed"],
  ["A first network", "push-relabel-synchronous", "rect[data-key^=operation]", ".arc.blamed"],
  ["Changing your mind", "boykov-kolmogorov", "path.t-tree", ".arc.blamed"],
  ["From mills to towns", "cost-scaling", "text.excess:has-text('-')", "text.success"],
  ["Assigning work at least cost", "shortest-paths", "text.note:has-text('+')", "text.success"],
  ["A negative cycle", "cycle-cancelling", ".trail", "text.note:has-text('$')"],
  ["A first network", "push-relabel", "[aria-label=Heights] .arc.opened", ".arc.blamed"],
  ["A pivot round a cycle", "network-simplex", "text.now:text-is('-2 + 0 − 0 = -2')", ".in-tree"],
  ["From mills to towns", "network-simplex", ".entering", ".in-tree"],
]) {
  test(`${algorithm} on "${example}" shows what is special to it, and ends on its proof`, async ({ lab, page }) => {
    await lab.choose("Example", example);
    await lab.choose("Algorithm", algorithm);
    await lab.stepUntilSeen(special);
    await lab.key("End");
    await expect(page.locator(`.stage ${proof}`).first()).toBeAttached();
  });
}

test("the gap rule is a switch", async ({ lab }) => {
  await lab.choose("Example", "Where the gap rule pays");
  const withGap = await lab.lastStep();
  await lab.field("Gap rule").uncheck();
  await expect.poll(() => lab.lastStep()).toBeGreaterThan(withGap);
});

test("with no solution, the set to blame is shown", async ({ lab, page }) => {
  await lab.open("short.min", "p min 3 2\nn 1 5\nn 3 -5\na 1 2 0 9 1\na 2 3 0 4 1\n");
  await expect(lab.answer).toContainText("carry at most 4");
  await lab.key("End");
  await expect(page.locator("rect.node.blamed")).toHaveCount(2);
});

test("what lower bounds carry is not counted as delivered", async ({ lab, page }) => {
  await lab.open("lower.min", "p min 4 3\nn 1 5\nn 4 -5\na 1 2 0 9 1\na 2 3 2 9 1\na 3 4 0 9 1\n");
  await expect(lab.answer).toContainText("Cost 15");
  await lab.key("End");
  await expect(page.locator(".figures")).toContainText("delivered5");
});

test("DIMACS opens in its lab from any other, and saves again", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await lab.open("cut.max", "p max 3 2\nn 1 s\nn 3 t\na 1 2 8\n");
  await expect(lab.notice).toContainText(/line \d/);
  await lab.open("tiny.max", "p max 3 2\nn 1 s\nn 3 t\na 1 2 8\na 2 3 6\n");
  await expect(page).toHaveURL(/#\/network$/);
  await expect(node(lab, 3)).toHaveCount(0);
  expect(await lab.download("Save as DIMACS")).toContain("a 1 2 8\na 2 3 6\n");
});

test("a number changes when what travels arrives, and the residual network stands beside the flow", async ({ lab }) => {
  await lab.press("Both");
  await lab.stepUntil(/^Send 5 along s → a → c/);
  const seen = (share) => lab.picture("Network").evaluate((picture, share) => {
    for (const it of picture.getAnimations({ subtree: true })) it.currentTime = 600 * share;
    return [...picture.querySelectorAll("text")].filter((it) => it.checkVisibility({ opacityProperty: true })).map((it) => it.textContent);
  }, share);
  await lab.key("ArrowLeft");
  await lab.picture("Network").evaluate(async (picture) => {
    picture.ownerDocument.querySelector('[aria-label="Step forward"]').click();
    while (!picture.querySelector(".outgoing")) await new Promise(requestAnimationFrame);
    for (const it of picture.getAnimations({ subtree: true })) it.pause();
  });
  expect(await seen(0.5)).toEqual(expect.arrayContaining(["5", "5/10", "0/5", "0/10"]));
  expect(await seen(0.9)).toEqual(expect.arrayContaining(["5/5", "0/10"]));
  await expect(lab.mark("Residual network", "undo-2", "path")).toBeAttached();
  await expect(lab.mark("Residual network", "room-2", "path")).toHaveCount(0);
});

test("the learner schedules two threads, and makes one read stale", async ({ lab, page }) => {
  await lab.choose("Algorithm", "push-relabel-parallel");
  await lab.press("You schedule");
  await expect(page.getByRole("heading", { name: "Staged" })).toBeVisible();
  for (const thread of [1, 2, 2, 2, 2, 1]) await page.getByRole("button", { name: `Thread ${thread}:` }).click();
  await expect(page.getByLabel("Staged step")).toContainText("A stale read: b has risen from 1 to 6");
  await lab.press("Take back");
  await expect(lab.button("Thread 1: push a to b")).toBeVisible();
});
