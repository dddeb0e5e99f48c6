// The same solves in Chromium and natively, and two threads against one in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { withPage } from "./browser.js";
import { fastestOf, printWithMean, solve } from "./harness.js";
import { oneOfEachKind } from "./inputs.js";
import { raceThreads, retrievalInputs } from "./threads.js";

const inputs = oneOfEachKind();

await withPage("icon.svg", async (page) => {
  /** @type {(path: string, options: object) => Promise<any>} */
  const inChromium = (path, options) =>
    page.evaluate(async ([script, text, options]) => {
      const { solve } = await import(new URL(script, location.href).href);
      return solve(text, options);
    }, /** @type {const} */ (["replicaflow.js", readFileSync(path, "utf8"), options]));

  const rows = [];
  for (const [name, path, algorithm] of inputs) {
    const options = { threads: 1, repeat: 3, ...(algorithm && { algorithm }) };
    const [native, browser] = await fastestOf([() => solve(path, options), () => inChromium(path, options)], 3);
    assert.deepEqual({ ...browser, solve_ms: 0 }, { ...native, solve_ms: 0 }, name);
    rows.push({ Input: name, "Native (ms)": native.solve_ms, "Chromium (ms)": browser.solve_ms, "Times as long": browser.solve_ms / native.solve_ms });
  }
  printWithMean("In Chromium", "Times as long", rows);

  const networks = inputs.filter(([name]) => name.endsWith(".max"));
  await raceThreads("Maximum flow on two threads, in Chromium", networks.map(([name, path]) => [name, path]), inChromium);
  await raceThreads("Retrieval on two threads, in Chromium", retrievalInputs(), inChromium);
});
