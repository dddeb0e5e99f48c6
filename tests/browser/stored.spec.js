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
