import { readdirSync } from "node:fs";
import { expect, test } from "./fixtures.js";

const rows = (page, name) => page.getByRole("table", { name }).locator("tbody tr");

async function ask(lab, question) {
  await lab.button("What if").click();
  await lab.button(question).click();
}

const answered = (page) => expect(page.getByRole("status", { name: "Outcome" }).last()).toHaveAttribute("aria-busy", "false");

test("a pinned result is compared with an edit, and can be gone back to", async ({ lab, page }) => {
  await lab.visit("retrieval");
  const before = await lab.saved();
  await ask(lab, "Pin");
  await lab.button("Pin this").click();
  await lab.type("Copies", 1);
  await expect(rows(page, "Before and after")).toHaveText([/Response time6.1\sms12.2\sms\+6.1\sms \(\+100%\)/]);
  await expect(rows(page, "What moved").filter({ hasText: /^2,1/ })).toHaveText(/^2,1d\dd0$/);
  await lab.press("Go back");
  expect(await lab.saved()).toEqual(before);
  await expect(rows(page, "Before and after")).toContainText(["no change"]);
});

test("all algorithms are compared, and any two play side by side", async ({ lab, page }) => {
  await lab.visit("transfers");
  await lab.choose("Example", "Least loaded first loses");
  await ask(lab, "Compare");
  await expect(rows(page, "Algorithms")).toHaveCount(4);
  await expect(rows(page, "Algorithms").filter({ has: page.getByTitle("lddf") })).toContainText("+2 (+100%)");
  await expect(rows(page, "Algorithms").filter({ has: page.getByTitle("flow-search") })).toContainText("best");
  await lab.button("Play two side by side").click();
  await lab.field("Right algorithm").selectOption({ index: 1 });
  const demos = page.locator("replica-flow");
  await expect(demos.getByText(/^Step 0 of [1-9]/)).toHaveCount(2);
  await lab.button("Step both").click();
  await expect(demos.getByText(/^Step 1 of/)).toHaveCount(2);
  await lab.button("Play both").click();
  await expect(demos.getByRole("button", { name: "Pause" })).toHaveCount(2);
});

test("a sweep is charted and saved", async ({ lab, page }) => {
  await lab.visit("network");
  await ask(lab, "Sweep");
  const label = await lab.field("Parameter").locator("option", { hasText: /s → a/ }).first().textContent();
  await lab.field("Parameter").selectOption(label);
  for (const [name, value] of [["To", 10], ["Points", 3]]) await lab.field(name).fill(String(value)).then(() => lab.field(name).blur());
  await expect(lab.picture("Sweep").locator(".marker")).toHaveCount(3);
  await answered(page);
  expect((await lab.download("CSV")).trim().split(/\r?\n/).slice(1)).toEqual(["0,6,", "5,11,", "10,13,"]);
});

test("a large scenario's failures are shared among threads", async ({ lab, page }) => {
  await lab.visit("retrieval");
  const disks = Array.from({ length: 60 }, (_, index) => ({ id: `d${index}`, access_ms: index === 7 ? 0.5 : 1 }));
  const buckets = Array.from({ length: 6100 }, (_, index) => ({ id: `bucket ${index}`, disks: [`d${index % 60}`, `d${(index + 1 + (index % 59)) % 60}`] }));
  await lab.open("large.json", { version: 1, kind: "retrieval", disks, buckets });
  await expect(lab.answer).toContainText("100 ms");
  const threaded = page.context().waitForEvent("request", (request) => request.url().includes("/threaded/"));
  await ask(lab, "Failures");
  await threaded;
  await expect(page.getByRole("status", { name: "Outcome" }).last()).toContainText('disk "d7" hurts most: response time would go from 100 ms to 104 ms');
});

test("the worst failure comes first, and the suggestion that guards against it is applied", async ({ lab, page }) => {
  await lab.visit("retrieval");
  const disks = ["a", "b", "c"].map((id) => ({ id, access_ms: 1 }));
  await lab.open("mine.json", { version: 1, kind: "retrieval", disks, buckets: [{ id: "x", disks: ["a", "c"] }, { id: "y", disks: ["b"] }] });
  await expect(lab.answer).toContainText("2 buckets");
  await ask(lab, "Failures");
  await expect(rows(page, "Failures").first()).toHaveText(/^bNo answer1 bucket lost/);
  await lab.button("Try the failure of b").click();
  await expect(lab.answer).toHaveClass(/failure/);
  await lab.press("Go back");
  await lab.button("Suggest").click();
  await page.getByRole("list", { name: "Suggestions" }).getByRole("listitem").filter({ hasText: /fail/i }).getByRole("button", { name: "Apply" }).click();
  await lab.button("Failures").click();
  await expect(rows(page, "Failures")).toHaveCount(3);
  await expect(page.getByRole("table", { name: "Failures" })).not.toContainText("lost");
});

test("a suggested copy gives the time that it promised", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await lab.choose("Example", "One copy is not enough");
  await ask(lab, "Suggest");
  const first = page.getByRole("list", { name: "Suggestions" }).getByRole("listitem").first();
  await expect(first).toContainText(/12.2\sms → 6.1\sms/);
  await first.getByRole("button", { name: "Apply" }).click();
  await expect(lab.answer).toContainText("6 buckets in 6.1 ms");
  await expect(rows(page, "Before and after")).toContainText(["50%"]);
});

test("allocation schemes are compared over all ranges", async ({ lab }) => {
  await lab.visit("retrieval");
  await lab.choose("Example", "One copy is not enough");
  await ask(lab, "Schemes");
  await expect(lab.picture("Heat map of ranges")).toHaveCount(4);
  const own = lab.picture("Heat map of ranges").first();
  await expect(own.locator("rect")).toHaveCount(49);
  await expect(own.locator("rect", { hasText: /^3 × 2/ })).toHaveText("3 × 2: 100% over the ideal");
});

for (const kind of readdirSync("www/examples")) {
  test(`every question is answered in ${kind}, also on a blank`, async ({ lab, page }) => {
    await lab.visit(kind);
    await ask(lab, "Failures");
    await rows(page, "Failures").first().getByRole("button").click();
    await expect(rows(page, "Before and after").first()).toBeVisible();
    await lab.press("Go back");
    await lab.button("Compare").click();
    await expect(rows(page, "Algorithms")).toHaveCount(await lab.field("Algorithm").locator("option").count());
    await lab.button("Sweep").click();
    await expect(lab.picture("Sweep").locator(".marker").nth(1)).toBeAttached();
    await lab.press("New");
    for (const question of ["Compare", "Failures"]) await lab.button(question).click().then(() => answered(page));
  });
}
