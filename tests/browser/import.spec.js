import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "./fixtures.js";

const REPLICAS = "Block,Disk\nx,größe\ny,größe\ny,ssd\n";
const DISKS = "Our disks\r\n\r\nDISK;Latency (ms)\r\ngröße;6,1\r\nssd;0,5\r\n";

test.beforeEach(({ lab }) => lab.visit("tree"));

test("two tables, picked and dropped, are previewed with their columns and open in their lab", async ({ lab, page }) => {
  await lab.open("disks.csv", Buffer.from(DISKS, "latin1"));
  const disks = page.getByRole("region", { name: "disks.csv" });
  await expect(disks.locator("option:checked")).toHaveText(["Disk table", "Disk", "Access time"]);
  await expect(page.getByRole("dialog")).toContainText("needs a replica list");
  await expect(page.getByRole("dialog")).toContainText("disks.csv: it is not UTF-8, so it was read as Windows-125");
  await lab.drop("replicas.csv", REPLICAS);
  await lab.button("Open in Retrieval").click();
  await expect(lab.answer).toContainText("2 buckets in 6.1 ms");
  expect((await lab.saved()).disks).toEqual([{ id: "größe", access_ms: 6.1 }, { id: "ssd", access_ms: 0.5 }]);
});

test("cells pasted from a spreadsheet get their meanings and their source from the user", async ({ lab, page }) => {
  await lab.paste("Von\tNach\tMenge\n<b>\tm\t4\nm\tz\t3\nw\tm\t1\n");
  await expect(page.getByRole("dialog").getByRole("alert").filter({ hasText: "needs a column" })).toBeVisible();
  await lab.field("Sort of table").selectOption("Arc list");
  for (const [column, meaning] of ["From", "To", "Capacity"].entries()) await lab.field(`Meaning of column ${column + 1}`).selectOption(meaning);
  await expect(page.getByRole("cell", { name: "<b>" })).toBeVisible();
  await lab.type("Source", "w");
  await lab.button("Open in Network").click();
  await expect(lab.answer).toContainText("Maximum flow 1");
});

test("a pasted scenario opens at once", async ({ lab }) => {
  await lab.paste(readFileSync("www/examples/network/first.json", "utf8"));
  await expect(lab.answer).toContainText("Maximum flow 13");
});

test("an ambiguous number is refused with its line, and the drawing stays", async ({ lab, page }) => {
  const before = await lab.saved();
  await lab.open("arcs.csv", 'From,To,Capacity\na,b,2\nb,c,"1,234"\n');
  await expect(page.getByRole("dialog")).toContainText(/arcs.csv, line 3, column 3.*1,234/);
  await expect(lab.button(/^Open in/)).toHaveCount(0);
  await page.keyboard.press("Escape");
  expect(await lab.saved()).toEqual(before);
});

test("each template is offered, and one can be tried with its companion", async ({ lab, page }) => {
  await lab.button("Use your own data").click();
  const tables = readdirSync("www/templates").filter((name) => name.endsWith(".csv"));
  await expect(page.getByRole("button", { name: /^Download the/ })).toHaveCount(tables.length);
  expect(await lab.download("Download the query log")).toBe(readFileSync("www/templates/queries.csv", "utf8"));
  await lab.button("Try the replica list").click();
  await lab.button("Try the read list").click();
  await lab.button("Open in Transfers").click();
  await expect(page).toHaveTitle(/Transfers/);
  await expect(lab.answer).toHaveClass(/success/);
});

test("a misspelt field gets a warning", async ({ lab }) => {
  await lab.open("mine.json", { version: 1, kind: "network", source: "a", sink: "b", nodes: [{ id: "a" }, { id: "b" }], arcs: [{ from: "a", to: "b", capacity: 2, cots: 1 }] });
  await expect(lab.notice).toContainText(/cots.*cost/);
});
