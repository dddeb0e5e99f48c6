import { expect, test } from "./fixtures.js";

const mark = (lab, key) => lab.mark("Cluster", key);

test.beforeEach(({ lab }) => lab.visit("racks"));

test("a cluster is drawn, a request lights up its nodes, and a copy flies to one", async ({ lab }) => {
  await lab.press("New");
  for (const noun of ["rack", "rack", "rack", "node", "node", "node", "request"]) await lab.press(`Add ${noun}`);
  const timely = lab.picture("Cluster").locator("rect.timely");
  await expect(timely).toHaveCount(2);
  await lab.type("Due (ms)", 25);
  await expect(timely).toHaveCount(1);

  await lab.drag(mark(lab, "node-2"), mark(lab, "node-0"));
  expect((await lab.saved()).nodes.map(({ rack }) => rack)).toEqual(["k3", "k2", "k3"]);
  await lab.stepUntilSeen("rect[data-key=late-0]");
  const [copy, node] = [await lab.point(mark(lab, "copy-0")), await lab.point(mark(lab, "node-1"))];
  expect(Math.hypot(copy.x - node.x, copy.y - node.y)).toBeLessThan(25);
});

test("MCMFR moves an earlier copy aside, and reaches the paper's cost", async ({ lab }) => {
  await expect(lab.answer).toContainText("860");
  await lab.stepUntilSeen(".motion.back");
  await lab.key("End");
  await expect(lab.page.locator(".card .figures")).toContainText("violation ratio0%");
});

test("C-MCMFR merges groups, and spreads them back", async ({ lab }) => {
  await lab.choose("Example", "Merging racks");
  await lab.stepUntilSeen("rect[data-key=request-group-2]");
  await lab.press("Step forward");
  await expect(lab.mark("Flow network", "request-group-2")).toHaveCount(0);
  await lab.stepUntilSeen(".arc.coloured");
});

test("a failed node's blocks are recovered from their copies", async ({ lab }) => {
  await lab.press("Fail");
  await lab.click(mark(lab, "node-2"));
  await expect(lab.picture("Recovery")).toContainText(/n3 fails: \d blocks hit, 0 lost/);
  await expect(lab.mark("Cluster", "recovery-0", "path")).toBeVisible();
});

test("a cycle of racks is refused by name", async ({ lab }) => {
  const title = (rack) => lab.mark("Cluster", `rack-${rack}`, "text");
  await lab.drag(title(0), title(1));
  await expect(lab.notice).toContainText(/cycle.*k[12]|k[12].*cycle/);
});

test("the paper's cluster is solved exactly, and a rack is failed by its name", async ({ lab }) => {
  await lab.choose("Example", "3,500 nodes in 100 racks");
  await expect(lab.answer).toHaveClass(/success/);
  await expect(lab.picture("Cluster").locator("rect.rack")).toHaveCount(100);
  await lab.press("Fail");
  await lab.click(lab.mark("Cluster", "rack-5", "text"));
  await expect(lab.picture("Recovery")).toContainText(/blocks hit, 0 lost/);
});
