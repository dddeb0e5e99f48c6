import { readLessons } from "../../scripts/lessons.js";
import { expect, test } from "./fixtures.js";

const lessons = readLessons();
const options = (page) => page.getByRole("group", { name: "Answers" }).getByRole("button");

test("a lesson is tried and finished, and stays ticked", async ({ lab, page }) => {
  await page.goto(`${lab.url}#/lessons`);
  await expect(lab.answer).toContainText("12.2 ms");
  await lab.type("Copies", 2);
  await expect(lab.answer).toContainText("6.1 ms");
  await options(page).getByText("30 ms").click();
  await expect(page.getByLabel("Marking")).toContainText("Not quite. That is all six reads in a row.");
  await expect(page.getByRole("img", { name: "done" })).toHaveCount(0);
  await options(page).getByText("15 ms").click();
  await page.getByRole("link", { name: "Next lesson" }).click();
  await expect(page.getByRole("heading", { name: "2. Retrieval as a flow" })).toBeVisible();
  await page.reload();
  await expect(page.getByRole("link", { name: /1\. Why one copy/ }).getByRole("img", { name: "done" })).toBeVisible();
});

test("every lesson's demo is solved, and its question marked", async ({ lab, page }) => {
  expect(lessons).toHaveLength(10);
  for (const [index, lesson] of lessons.entries()) {
    await page.goto(`${lab.url}#/lessons/${lesson.slug}`);
    await expect(page.getByRole("heading", { name: `${index + 1}. ${lesson.title}` })).toBeVisible();
    await expect(lab.scrubber).toHaveAttribute("aria-valuemax", /^[1-9]/);
    if (lesson.demo.includes("practice")) await expect(lab.button("Hint")).not.toHaveAttribute("aria-disabled");
    await options(page).nth(lesson.options.findIndex((it) => it.is_right)).click();
    await expect(page.getByLabel("Marking")).toContainText("Right.");
  }
  await expect(page.getByRole("img", { name: "done" })).toHaveCount(10);
});

test("a clicker goes through the presenter's view, in large type", async ({ lab, page }) => {
  await page.goto(`${lab.url}#/lessons/heights`);
  const size = () => page.locator(".idea").evaluate((it) => parseFloat(getComputedStyle(it).fontSize));
  const usual = await size();
  await lab.button("Present").click();
  await expect(page.getByRole("navigation")).toHaveCount(0);
  expect(await size()).toBeGreaterThan(1.4 * usual);
  for (const heading of ["Try it", "Check", "5. Unequal disks"]) {
    await expect(page.getByRole("heading", { name: heading })).toBeHidden();
    await page.keyboard.press("PageDown");
    await expect(page.getByRole("heading", { name: heading })).toBeVisible();
  }
  await page.keyboard.press("Escape");
  await expect(page.getByRole("navigation", { name: "Lessons" })).toBeVisible();
});
