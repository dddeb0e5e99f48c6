// The same solves in Chromium and natively, and two threads against one in Chromium.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { withPage } from "./browser.js";
import { maxFlowFiles, minCostFiles } from "./families.js";
import { generate, geometricMean, printTable, solve } from "./harness.js";

const maxFiles = maxFlowFiles();
const inputs = [
  ["Retrieval, 50,000 buckets", generate("retrieval", { size: 316, experiment: 5, allocation: "random", shape: "arbitrary", load: "natural", buckets: 50_000, seed: 5 })],
  ["Transfers, 100,000 reads", generate("transfers", { compute_nodes: 10_000, data: 50_000, io_nodes: 1000, copies: 3, reads: 10, pattern: "hot-spots", seed: 1 })],
  ["Racks, 3,500 nodes", generate("racks", { racks: 100, nodes: 3500, requests: 2500, seed: 1 })],
  ["Tree, 5,000 × 100", generate("tree", { nodes: 5000, objects: 100, hops: "half", most_storage_cost: 20, seed: 1 })],
  ["Workload, `lmbr`", generate("workload", { schema: "snowflake", items: 2000 }), "lmbr"],
  ...[...maxFiles, ...minCostFiles()].map((path) => [basename(path), path]),
];

await withPage("icon.svg", async (page) => {
  /** @type {(path: string, options: object) => Promise<any>} */
  const inChromium = (path, options) =>
    page.evaluate(async ([script, text, options]) => {
      const { solve } = await import(new URL(script, location.href).href);
      // The first solve warms the engine, which compiles hot code again in the background.
      await solve(text, options);
      return solve(text, options);
    }, /** @type {const} */ (["replicaflow.js", readFileSync(path, "utf8"), options]));
  /** @type {(title: string, rows: Record<string, any>[], ratio: string) => void} */
  const print = (title, rows, ratio) => printTable(title, [...rows, { Input: "Geometric mean", [ratio]: geometricMean(rows.map((row) => row[ratio])) }]);

  const rows = [];
  for (const [name, path, algorithm] of inputs) {
    const options = { threads: 1, repeat: 3, ...(algorithm && { algorithm }) };
    const [native, browser] = [solve(path, options), await inChromium(path, options)];
    assert.deepEqual({ ...browser, solve_ms: 0 }, { ...native, solve_ms: 0 }, name);
    rows.push({ Input: name, "Native (ms)": native.solve_ms, "Chromium (ms)": browser.solve_ms, "Times as long": browser.solve_ms / native.solve_ms });
  }
  print("In Chromium", rows, "Times as long");

  const threaded = [];
  for (const path of maxFiles) {
    const one = await inChromium(path, { algorithm: "push-relabel", repeat: 5 });
    const two = await inChromium(path, { algorithm: "push-relabel-parallel", threads: 2, repeat: 5 });
    assert.deepEqual([two.value, two.threads], [one.value, 2], path);
    threaded.push({ Input: basename(path), "Sequential (ms)": one.solve_ms, "Two threads (ms)": two.solve_ms, "×": one.solve_ms / two.solve_ms });
  }
  print("Threads in Chromium", threaded, "×");
});
