// Each file in tests/files opens in the page as it does on the command line, where its right value is tested.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { expect, test } from "./fixtures.js";

const bytes = (name) => readFileSync(`tests/files/${name}`);
const cases = JSON.parse(bytes("expected.json")).filter(({ file }) => file !== "huge-as-infinity.csv");
/** These are whole scenarios, which need no preview. */
const WHOLE = /^(fenced|commented)\.json$|\.(max|asn|graph)$/;

test.beforeEach(({ lab }) => lab.visit("tree"));

for (const [wanted, gesture] of [["network", "drop"], ["network", "paste"], ["retrieval", "drop"], ["retrieval", "paste"]]) {
  test(`every shape of ${wanted} file opens by ${gesture}`, async ({ lab, page }) => {
    const own = cases.filter(({ kind }) => (kind === "workload" ? "network" : kind) === wanted);
    const isPasted = ({ file }, index) => index % 2 === 1 && !/xlsx|code-page/.test(file);
    for (const { file, kind, with: others = [], options = {} } of own.filter((it, index) => isPasted(it, index) === (gesture === "paste"))) {
      for (const name of [file, ...others]) await (gesture === "drop" ? lab.drop(name, bytes(name)) : lab.paste(String(bytes(name))));
      const given = Object.entries(WHOLE.test(file) ? {} : options);
      if (!WHOLE.test(file)) {
        const dialog = page.getByRole("dialog");
        await expect(dialog.getByRole("region").nth(others.length)).toBeVisible();
        for (const [name, value] of given) {
          const field = dialog.getByLabel(new RegExp(`^${name}$`, "i"));
          await (value === true ? field.check() : field.fill(value).then(() => field.blur()));
        }
        await dialog.getByRole("button", { name: /^Open in/ }).click();
      }
      const flags = given.map(([name, value]) => (value === true ? `--${name}` : `--${name}=${value}`));
      const printed = spawnSync("../../target/debug/replicaflow", ["convert", file, ...others, ...flags], { cwd: "tests/files" });
      await expect(page).toHaveTitle(new RegExp(kind, "i"));
      await expect.poll(() => lab.saved(), file).toMatchObject(JSON.parse(printed.stdout));
      // The next file must not pass for being the same scenario as this one.
      await page.getByRole("link", { name: "Tree" }).click();
      await expect(page).toHaveTitle(/Tree/);
    }
  });
}

test("the heavier readers are fetched only for a file that needs them", async ({ lab, page, context }) => {
  const fetched = [];
  context.on("request", (request) => request.url().includes("readers_bg") && fetched.push(request.url()));
  await lab.drop("replicas.csv", bytes("replicas.csv"));
  await expect(page.getByRole("dialog")).toContainText("Read as 8 blocks, 15 copies on 3 disks");
  await page.keyboard.press("Escape");
  expect(fetched).toEqual([]);
  await lab.drop("two-sheets.xlsx", bytes("two-sheets.xlsx"));
  await expect(page.getByRole("dialog").getByRole("region")).toHaveCount(2);
  expect(fetched).toHaveLength(1);
});

test("columns are joined by the user, and the reading follows", async ({ lab, page }) => {
  await lab.paste("block,disk,size\n0,d,1\n0,d,2\n");
  await expect(page.getByRole("list", { name: "Warnings" })).toContainText('although they differ in "size"');
  await lab.field("Meaning of column 3").selectOption("Block");
  await expect(page.getByRole("dialog")).toContainText("Read as 2 blocks, 2 copies on 1 disk");
});

test("a file that fits two formats is put to the user", async ({ lab }) => {
  await lab.paste("3 3\n1 2 3\n2 3 1\n1 3 2\n");
  await lab.button("A list of edges with capacities").click();
  await lab.button("Open in Network").click();
  await expect(lab.answer).toContainText("Maximum flow 3");
});
