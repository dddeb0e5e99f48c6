// Every lab at the examples' size, at a middle size, and at its paper's largest.
import { expect, solved, test } from "./host.js";
import { LARGEST, middle, unnamed } from "./sizes.js";

/** Visits steps all through the run, and looks for what each one's narration names. */
async function checkNames(page, root, samples) {
  const slider = root.getByRole("slider");
  const { width } = await slider.boundingBox();
  let named = 0;
  for (let sample = 0; sample < samples; sample++) {
    await slider.click({ position: { x: (width * (sample + 0.6)) / (samples + 0.2), y: 8 } });
    // The step after, as the first of a phase often names nothing.
    for (const move of [async () => {}, () => page.keyboard.press("ArrowRight")]) {
      await move();
      await expect.poll(() => root.evaluate(unnamed), { timeout: 10_000 }).toEqual([]);
      named += await root.locator(".narration .name").count();
    }
  }
  expect(named).toBeGreaterThan(0);
}

for (const [kind, largest] of Object.entries(LARGEST)) {
  test(`${kind} shows what the narration names, at every size`, async ({ lab, page }) => {
    await lab.visit(kind);
    const root = page.locator("main");
    await checkNames(page, root, 4);
    await lab.open("middle.json", middle(kind));
    await expect(page.locator(".close-up")).toBeVisible();
    await lab.solved();
    await checkNames(page, root, 5);
    await lab.press("Follow the step");
    await checkNames(page, root, 2);
    await lab.press("Follow the step");
    await (largest.example ? lab.choose("Example", largest.title) : lab.open("largest.max", largest.text()));
    if (kind === "cluster") await expect(lab.answer).toContainText("30,000 copies move");
    else await expect(page.locator(".stage canvas:visible").first()).toBeVisible();
    await lab.solved();
    await checkNames(page, root, 3);
    expect(await page.locator(".stage svg *").count()).toBeLessThan(2500);
  });

  test(`so does an embed of ${kind}`, async ({ host, page }) => {
    host.add("middle.json", JSON.stringify(middle(kind)));
    host.add("largest.max", largest.text?.() ?? "");
    const element = page.locator("replica-flow");
    for (const source of [`example="${kind}"`, 'src="middle.json"', largest.example ? `example="${largest.example}"` : 'src="largest.max"']) {
      await host.show(`<replica-flow ${source}></replica-flow>`);
      await solved(element);
      await checkNames(page, element.locator(".frame"), 3);
    }
  });
}

const chosen = (page) => page.getByRole("group", { name: "Chosen" });

async function find(lab, name) {
  await lab.press("Find");
  await lab.field("Name to find").fill(name);
  await lab.key("Enter");
}

test("a thing is found, zoomed to, pointed at, traced through the run and edited", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await lab.open("middle.json", middle("retrieval"));
  await expect(page.locator(".close-up")).toBeVisible();
  await expect(lab.picture("Grid")).toHaveCount(0);
  await lab.solved();
  await lab.key("End");
  await expect(lab.mark("Finish times", "bucket-311", "text")).toHaveCount(0);
  await find(lab, "ORDERS-311");
  await expect(chosen(page)).toContainText(/Bucket orders-311: at host-\d+; copies on/);
  await expect(lab.mark("Finish times", "bucket-311", "text")).toHaveText("orders-311");
  await expect(lab.picture("Flow network")).toContainText("orders-311");

  const { x, y } = await lab.point(lab.mark("Finish times", "bucket-311"));
  await page.mouse.move(x, y);
  await expect(page.locator(".tip")).toContainText("Bucket orders-311: at");
  await lab.drag({ x, y }, { x: x - 40, y });
  await expect.poll(async () => Math.abs((await lab.point(lab.mark("Finish times", "bucket-311"))).x - x + 40)).toBeLessThan(6);

  await lab.press("Its previous step");
  await expect(lab.narration).toContainText("orders-311");
  const last = await lab.step();
  await lab.press("Its next step");
  await expect(chosen(page)).toContainText("No later step");
  await lab.key("Home");
  await lab.press("Its next step");
  await expect(lab.narration).toContainText("orders-311");
  expect(await lab.step()).toBeLessThanOrEqual(last);

  await lab.press("Remove bucket");
  await expect(lab.answer).toContainText("599 buckets");
  await lab.press("Find");
  await lab.field("Name to find").fill("orders-311");
  await expect(page.getByRole("search")).toContainText("Nothing has that name");
});

test("a crowded network is zoomed until a node can be dragged, and the others stay put", async ({ lab, page }) => {
  await lab.visit("network");
  await lab.open("middle.json", middle("network"));
  await expect(page.locator(".close-up")).toBeVisible();
  await find(lab, "v77");
  await lab.press("Select");
  const node = lab.mark("Network", "node-77");
  const [before, other] = [await lab.point(node), lab.picture("Network").locator("rect.node:not([data-key=node-77])").nth(3)];
  const stays = await lab.point(other);
  await lab.drag(before, { x: before.x + 20, y: before.y + 20 });
  await expect.poll(async () => (await lab.point(node)).x).toBeGreaterThan(before.x + 10);
  expect(await lab.point(other)).toEqual(stays);
  expect((await lab.saved()).nodes.every((it) => it.position)).toBe(true);
});

test("a canvas follows the theme, and is exported with the rest of its picture", async ({ lab, page }) => {
  await lab.visit("racks");
  await lab.choose("Example", LARGEST.racks.title);
  const canvas = lab.picture("Cluster").locator("canvas");
  await expect(canvas).toBeVisible();
  const paper = () => canvas.evaluate((it) => it.getContext("2d").getImageData(0, it.height - 1, 1, 1).data[0]);
  expect(await paper()).toBeGreaterThan(200);
  await page.emulateMedia({ colorScheme: "dark" });
  await expect.poll(paper).toBeLessThan(60);
  await lab.solved();
  await lab.click(lab.scrubber);
  const name = await lab.narration.locator(".name").first().textContent();
  await lab.press("Share");
  await lab.press("Export");
  const svg = await lab.download("SVG");
  expect(svg).toMatch(/<image [^>]*href="data:image\/png/);
  expect(svg).toContain(`>${name}</text>`);
  expect((await lab.downloadBytes("PNG")).length).toBeGreaterThan(50_000);
});
