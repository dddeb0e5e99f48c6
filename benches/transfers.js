// Transfers at 100,000 reads: the exact methods against bisection over OR-Tools' maximum flow, and against LDDF.
import assert from "node:assert/strict";
import { fastestOfThree, generate, lead, printTable, runPythonPeer, solve } from "./harness.js";

/** @type {Record<string, Record<string, string | number>>} */
const RECIPES = {
  Uniform: { compute_nodes: 10_000, data: 50_000, io_nodes: 1_000, copies: 3, reads: 10, pattern: "uniform" },
  "Hot spots": { compute_nodes: 10_000, data: 50_000, io_nodes: 1_000, copies: 3, reads: 10, pattern: "hot-spots" },
  "Sparse, two copies": { compute_nodes: 25_000, data: 100_000, io_nodes: 25_000, copies: 2, reads: 4, pattern: "uniform" },
  "Dense, all nodes busy": { compute_nodes: 250, data: 100_000, io_nodes: 250, copies: 2, reads: 400, pattern: "uniform" },
  "One reader": { compute_nodes: 1, data: 100_000, io_nodes: 50_000, copies: 2, reads: 100_000, pattern: "hot-spots" },
  "One item": { compute_nodes: 100_000, data: 1, io_nodes: 1_000, copies: 1_000, reads: 1, pattern: "uniform" },
};

const races = [];
for (const [name, recipe] of Object.entries(RECIPES)) {
  const path = generate("transfers", { ...recipe, seed: 1 });
  const ours = ["flow-search", "augmenting-paths", "lddf", "random"].map((algorithm) => () => solve(path, { algorithm }));
  const [flow, paths, lddf, random, peer] = await fastestOfThree([...ours, () => runPythonPeer("ortools_transfers", [path])]);
  assert.deepEqual([flow.max_load, paths.max_load], [peer.max_load, peer.max_load], path);
  assert.ok(Math.min(lddf.max_load, random.max_load) >= peer.max_load, path);
  races.push({ name, flow, paths, lddf, random, peer });
}

printTable(
  "Transfers: 100,000 reads, assigned and put in stages; OR-Tools only finds the load",
  races.map(({ name, flow, paths, lddf, peer }) => ({
    Input: name,
    "`flow-search` (ms)": flow.solve_ms,
    "× OR-Tools": lead(peer.solve_ms / flow.solve_ms),
    "`augmenting-paths` (ms)": paths.solve_ms,
    "× OR-Tools ": lead(peer.solve_ms / paths.solve_ms),
    "`lddf` (ms)": lddf.solve_ms,
  })),
);
printTable(
  "Transfers: the baselines' highest load, relative to the lowest possible",
  races.map(({ name, flow, lddf, random }) => ({
    Input: name,
    "Lowest load": flow.max_load,
    "`lddf`": lddf.max_load / flow.max_load,
    "`random`": random.max_load / flow.max_load,
  })),
);
