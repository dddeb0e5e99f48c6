// Someone else's site, on another origin and without isolation, that embeds ours.
import { mkdirSync, writeFileSync } from "node:fs";
import { serve } from "../../scripts/server.js";
import { test as base, expect } from "./fixtures.js";

export { expect };

export const test = base.extend({
  host: async ({ page, faults }, use, info) => {
    const folder = info.outputPath("host");
    mkdirSync(folder, { recursive: true });
    const [ours, theirs] = [await serve({ base: "/some/where/", isolated: false }), await serve({ folder, isolated: false })];
    faults.allow(ours.url, theirs.url);
    const fetched = [];
    page.context().on("request", (request) => request.url().startsWith(ours.url) && fetched.push(request.url().slice(ours.url.length)));
    const add = (name, content) => writeFileSync(`${folder}/${name}`, content);
    const script = `<script type="module" src="${ours.url}replicaflow.js"></script>`;
    const show = async (body, head = script) => {
      add("index.html", `<!doctype html><html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width"><title>Docs</title>${head}<body>${body}`);
      await page.goto(theirs.url);
    };
    await use({ ours: ours.url, fetched, add, show });
    ours.close();
    theirs.close();
  },
});

export async function solved(element) {
  await expect(element.getByRole("slider")).toHaveAttribute("aria-valuemax", /^[1-9]/);
}

/** What trips one Markdown or another. */
const AWKWARD = "{{a}} <b> & 'c' {% *d*";

/** The dialog's element and iframe, in one language, for a scenario of the writer's own with notes. */
export async function snippetsIn(lab, language) {
  const { page } = lab;
  await lab.visit("network");
  await lab.open("own.json", { version: 1, kind: "network", source: "s", sink: AWKWARD, nodes: [{ id: "s" }, { id: AWKWARD }], arcs: [{ from: "s", to: AWKWARD, capacity: 7.5 }] });
  await expect(lab.answer).toContainText("Maximum flow 7.5");
  await page.getByText("For a class").click();
  for (const text of [AWKWARD, "Second"]) {
    await lab.type("Note on this step", text);
    await lab.key("ArrowRight");
  }
  for (const name of ["Share", "Embed", language]) await lab.button(name).click();
  await page.getByLabel("With a still picture").check();
  await page.getByLabel("Editable").check();
  const field = page.getByLabel("Snippet");
  await expect(field).toHaveValue(/editable.*<img/s);
  const element = await field.inputValue();
  await lab.button("Iframe").click();
  await expect(field).toHaveValue(/^<iframe/);
  return [element, await field.inputValue()];
}

export async function expectSnippets(page) {
  for (const [holder, inside] of [["replica-flow", page], ["iframe", page.frameLocator("iframe")]]) {
    await page.locator(holder).scrollIntoViewIfNeeded();
    await expect(inside.getByRole("region", { name: "Answer" })).toContainText("Maximum flow 7.5");
    await expect(inside.getByRole("note", { name: "Note" })).toHaveText(AWKWARD);
    await expect(inside.getByRole("group", { name: "Tool" })).toBeVisible();
  }
}
