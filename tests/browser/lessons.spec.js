import { readLessons } from "../../scripts/lessons.js";
import { expect, test } from "./fixtures.js";

const lessons = readLessons();
const options = (page) => page.getByRole("group", { name: "Answers" }).getByRole("button");

test("a lesson is tried and finished, and stays ticked", async ({ lab, page }) => {
  await page.goto(`${lab.url}#/lessons`);
  await expect(page.locator(".idea").nth(1)).toContainText("done at 12.2 ms");
  await expect(page.locator(".picture:visible[aria-label='Flow network'], .scrubber")).toHaveCount(0);
  const grid = lab.picture("Grid").last();
  await page.locator("section .demo").scrollIntoViewIfNeeded();
  await expect(lab.answer).toContainText("6 buckets in 6.1 ms");
  const { x, y, width, height } = await grid.boundingBox();
  await lab.drag({ x: x + 0.03 * width, y: y + 0.15 * height }, { x: x + 0.3 * width, y: y + 0.9 * height });
  await expect(lab.answer).not.toContainText("6.1 ms");
  await options(page).getByText("30 ms").click();
  await expect(page.getByLabel("Marking")).toContainText("Not quite. That is all six reads in a row.");
  await expect(page.getByRole("img", { name: "done" })).toHaveCount(0);
  await options(page).getByText("15 ms").click();
  await page.getByRole("link", { name: "Next lesson" }).click();
  await expect(page.getByRole("heading", { name: "2. Retrieval as a flow" })).toBeVisible();
  await page.reload();
  await expect(page.getByRole("link", { name: /1\. Why one copy/ }).getByRole("img", { name: "done" })).toBeVisible();
});

test("every lesson's figures are drawn, its demo is solved, and its question marked", async ({ lab, page }) => {
  expect(lessons).toHaveLength(13);
  for (const [index, lesson] of lessons.entries()) {
    await page.goto(`${lab.url}#/lessons/${lesson.slug}`);
    await expect(page.getByRole("heading", { name: `${index + 1}. ${lesson.title}` })).toBeVisible();
    for (const figure of await page.locator("replica-flow").all()) {
      await figure.scrollIntoViewIfNeeded();
      await expect.poll(() => figure.evaluate((it) => it.lastStep)).toBeGreaterThan(0);
      const named = await figure.getAttribute("data-pictures");
      if (named) await expect(figure.locator(".picture:visible:has(text)")).toHaveCount(named.split(", ").length);
    }
    if (lesson.demo.includes("practice")) await expect(lab.button("Hint")).not.toHaveAttribute("aria-disabled");
    await options(page).nth(lesson.options.findIndex((it) => it.is_right)).click();
    await expect(page.getByLabel("Marking")).toContainText("Right.");
  }
  await expect(page.getByRole("img", { name: "done" })).toHaveCount(13);
});

test("a clicker goes through the presenter's view, in large type", async ({ lab, page }) => {
  await page.goto(`${lab.url}#/lessons/heights`);
  const size = () => page.locator(".prose").first().evaluate((it) => parseFloat(getComputedStyle(it).fontSize));
  const usual = await size();
  await lab.button("Present").click();
  await expect(page.getByRole("navigation")).toHaveCount(0);
  expect(await size()).toBeGreaterThan(1.4 * usual);
  for (const text of [/Every node has a height/, /What cannot reach/, /Try it. Pick/, /Try it. Try/, /Try it. Relabel/, /What happens next/, /6. Unequal disks/]) {
    await expect(page.getByRole("main")).not.toContainText(text);
    await page.keyboard.press("PageDown");
    await expect(page.getByRole("main")).toContainText(text);
  }
  await page.keyboard.press("Escape");
  await expect(page.getByRole("navigation", { name: "Lessons" })).toBeVisible();
});
