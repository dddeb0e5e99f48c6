// What users stored must open whole in every later release. Add files here; never change them.
import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "./fixtures.js";

for (const name of readdirSync("tests/stored/version-1")) {
  test(`version 1's ${name} opens whole, as a file and as an autosave`, async ({ lab, page }) => {
    const text = readFileSync(`tests/stored/version-1/${name}`, "utf8");
    const scenario = JSON.parse(text);
    await lab.visit(scenario.kind);
    await lab.open(name, text);
    await expect(lab.field("Example").locator("option:checked")).toHaveText("Stored");
    expect(await lab.saved()).toEqual(scenario);

    await page.addInitScript(([key, text]) => localStorage.setItem(key, text), [`replicaflow.${scenario.kind}`, text]);
    await page.reload();
    await lab.solved();
    await expect(lab.answer).not.toHaveClass(/failure/);
    expect(await lab.saved()).toEqual(scenario);
  });
}

const stored = (path) => JSON.parse(readFileSync(`tests/stored/${path}.json`, "utf8"));

for (const { scenario, algorithm, step, isExercise, fragment } of stored("links/version-1")) {
  test(`version 1's link to ${scenario} opens whole`, async ({ lab, page }) => {
    await page.goto(lab.url + fragment);
    await expect(lab.field("Algorithm")).toHaveValue(algorithm);
    if (isExercise) await expect(lab.button("Hint")).not.toHaveAttribute("aria-disabled");
    else await expect(lab.scrubber).toHaveAttribute("aria-valuenow", String(step));
    expect(await lab.saved()).toEqual(stored(`version-1/${scenario}`));
    const settings = (link) => new URLSearchParams(link).get("settings");
    expect(settings(await lab.link())).toBe(settings(fragment));
  });
}

test("version 1's local storage opens whole", async ({ lab, page }) => {
  await page.addInitScript((entries) => Object.assign(localStorage, entries), stored("storage/version-1"));
  await lab.visit("tree");
  expect(await lab.saved()).toEqual(stored("version-1/tree"));
  await expect(lab.field("Algorithm")).toHaveValue("bchnv");
  await expect(page.locator("html")).toHaveAttribute("data-theme", "dark");
  for (const [list, title] of [["Named", "Racks"], ["Set aside", "Transfers"], ["Lately", "Workload"]]) {
    await lab.button("My scenarios").click();
    await page.getByRole("list", { name: list }).getByRole("button", { name: title }).click();
    await expect(page).toHaveTitle(new RegExp(title));
    await expect(lab.field("Example").locator("option:checked")).toHaveText("Stored");
    expect(await lab.saved()).toEqual(stored(`version-1/${title.toLowerCase()}`));
  }
  await page.getByRole("link", { name: "Lessons" }).click();
  await expect(page.getByRole("img", { name: "done" })).toHaveCount(2);
});
