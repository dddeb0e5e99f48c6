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
