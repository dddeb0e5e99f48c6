import { expect, test } from "./fixtures.js";

const node = (lab, index) => lab.mark("Tree", `node-${index}`);

test.beforeEach(({ lab }) => lab.visit("tree"));

test("a tree is grown, rearranged, and stepped through both phases", async ({ lab, page }) => {
  await lab.press("New");
  await lab.press("Grow");
  for (const parent of [0, 1, 0]) await lab.click(node(lab, parent));
  await lab.press("Select");
  await lab.drag(node(lab, 3), node(lab, 1));
  await lab.click(lab.mark("Tree", "reads-2", "text"));
  await expect(page.locator(".floating input")).toBeFocused();
  await page.keyboard.type("20");
  await lab.key("Enter");
  const { nodes } = await lab.saved();
  expect(nodes.map(({ parent }) => parent)).toEqual([undefined, "root", "n1", "n1"]);
  expect(nodes[2].reads).toEqual({ o1: 20 });

  await lab.stepUntilSeen("text:has-text('To store')");
  await expect(lab.mark("Tree", "replica-2")).toHaveCount(0);
  await lab.stepUntilSeen("rect[data-key=replica-2]");
});

test("a link overflows, and the repair ranks and picks", async ({ lab }) => {
  await lab.stepUntilSeen(".arc.broken");
  await lab.stepUntilSeen("text:has-text('Extra cost')");
  await lab.stepUntilSeen("rect.picked");
  await lab.key("End");
  await expect(lab.picture("Tree").locator(".broken")).toHaveCount(0);
});

test("replicas placed by hand are judged against the optimum", async ({ lab, page }) => {
  await lab.choose("Example", "The greedy repair loses");
  await expect(lab.answer).toContainText("33");
  await lab.press("Place");
  await lab.key("End");
  const verdict = page.getByLabel("Your placement");
  await expect(verdict).toContainText("overloads the link");
  const count = (await lab.saved()).nodes.length;
  const told = [];
  for (let index = 1; index < count; index++) {
    await lab.click(node(lab, index));
    told.push(await verdict.textContent());
    await lab.click(node(lab, index));
  }
  expect(told).toContain("Yours costs 31, the same as the optimum.");
});

test("a link that carries nothing is highlighted", async ({ lab }) => {
  await lab.click(node(lab, 1));
  await lab.type("Bandwidth", 0);
  await lab.key("End");
  await expect(lab.answer).toHaveClass(/failure/);
  await expect(lab.picture("Tree").locator(".arc.broken")).toHaveCount(1);
});

test("a cycle is refused by name", async ({ lab, page }) => {
  await lab.click(node(lab, 1));
  await lab.type("Parent", (await lab.saved()).nodes.at(-1).id);
  await expect(page.locator(".refusal")).toContainText("cycle");
});

test("the largest case is solved on threads, and a subtree folds and unfolds", async ({ lab }) => {
  await lab.choose("Example", "5,000 nodes, 100 objects");
  await expect(lab.answer).toContainText("on 2 threads");
  await lab.click(node(lab, 0));
  await lab.key("f");
  await expect(lab.picture("Tree")).toContainText("+4999");
  await lab.click(lab.mark("Tree", "fold-0"));
  await expect(node(lab, 1)).toBeVisible();
});
