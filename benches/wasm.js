// The same solves in Chromium and natively, and two threads against one in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { withPage } from "./browser.js";
import { fastestOf, printWithMean, solve } from "./harness.js";
import { oneOfEachKind } from "./inputs.js";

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

  const threaded = [];
  for (const [name, path] of inputs.filter(([name]) => name.endsWith(".max"))) {
    const methods = [{ algorithm: "push-relabel" }, { algorithm: "push-relabel-parallel" }];
    const [one, two] = await fastestOf(methods.map((method) => () => inChromium(path, { ...method, threads: 2, repeat: 3 })));
    assert.deepEqual([two.value, two.threads], [one.value, 2], path);
    threaded.push({ Input: name, "Sequential (ms)": one.solve_ms, "Two threads (ms)": two.solve_ms, "×": one.solve_ms / two.solve_ms });
  }
  printWithMean("Threads in Chromium", "×", threaded);
});
