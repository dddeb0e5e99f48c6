// Racks: `optimal` against OR-Tools' minimum-cost flow on all pairs, and against the heuristics.
// RACKS_NODES scales the paper's cluster of 3,500 nodes.
import assert from "node:assert/strict";
import { fastestOfThree, generate, printRace, printTable, runPythonPeer, solve } from "./harness.js";

const nodes = Number(process.env.RACKS_NODES ?? 3500);
const size = { racks: Math.max(2, Math.round(nodes / 35)), nodes, requests: Math.round((nodes * 5) / 7) };
const title = `${nodes.toLocaleString("en")} nodes, ${size.requests.toLocaleString("en")} requests`;
const clusters = [
  { name: "The paper's, 36 device types", device_types: 6, most_space: 50 },
  { name: "The paper's, 9 device types", device_types: 3, most_space: 50 },
  { name: "Crowded: space from 0 to 3", device_types: 6, most_space: 3 },
].map(({ name, ...recipe }) => ({ name, path: generate("racks", { ...size, ...recipe, seed: 1 }) }));

const races = [];
for (const { name, path } of clusters) {
  const [ours, theirs] = await fastestOfThree([() => solve(path), () => runPythonPeer("ortools_racks", [path])]);
  assert.deepEqual([ours.unplaced, ours.violations, Math.round(1000 * ours.cost_ms)], theirs.answer, path);
  races.push({
    Cluster: name,
    Pairs: theirs.arcs,
    "`optimal` (ms)": ours.solve_ms,
    "OR-Tools (ms)": theirs.solve_ms,
    "× OR-Tools": theirs.solve_ms / ours.solve_ms,
  });
}
printRace(`Racks: \`optimal\` against OR-Tools, ${title}`, "× OR-Tools", races);

const results = ["optimal", "hqfr", "c-mcmfr", "hadoop", "random"].map((algorithm) => solve(clusters[0].path, { algorithm }));
printTable(
  `Racks: the algorithms on the paper's cluster, ${title}`,
  results.map((result) => ({
    Algorithm: `\`${result.algorithm}\``,
    ms: result.solve_ms,
    "Cost, × `optimal`": result.cost_ms / results[0].cost_ms,
    "Late (%)": 100 * result.violation_ratio,
    "Average recovery (ms)": result.average_recovery_ms,
  })),
);
