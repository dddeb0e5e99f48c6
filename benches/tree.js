// Trees: `optimal` against an integer program in OR-Tools CP-SAT, at the paper's largest size, and against its repairs.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { WORK, fastestOfThree, generate, lead, printTable, runPythonPeer, solve } from "./harness.js";

/** The paper's storage costs go up to 20. At 1,000, bandwidth decides far more. */
const SETTINGS = [
  { hops: "half", most_storage_cost: 20 },
  { hops: "unlimited", most_storage_cost: 20 },
  { hops: "unlimited", most_storage_cost: 1_000 },
];

/** @param {{hops: string, most_storage_cost: number}} setting */
const label = ({ hops, most_storage_cost }) => `Hops ${hops}, storage to ${most_storage_cost}`;

const races = [];
for (const setting of SETTINGS) {
  const path = generate("tree", { nodes: 1_000, objects: 20, ...setting, seed: 1 });
  const [ours, theirs] = await fastestOfThree([() => solve(path, { threads: 1 }), () => runPythonPeer("ortools_tree", [path])]);
  assert.equal(ours.cost, theirs.cost, path);
  races.push({ Input: label(setting), "`optimal` (ms)": ours.solve_ms, "× CP-SAT": lead(theirs.solve_ms / ours.solve_ms) });
}
printTable("Tree: `optimal` against CP-SAT on 1,000 nodes and 20 objects, one thread each", races);

/** @param {number} storage_cost */
function chain(storage_cost) {
  const below = Array.from({ length: 4_999 }, (_, above) => ({ id: `n${above + 1}`, parent: `n${above}`, storage_cost, reads: { o: 3 } }));
  const path = `${WORK}/tree-chain-${storage_cost}.json`;
  writeFileSync(path, JSON.stringify({ version: 1, kind: "tree", objects: [{ id: "o", size: 1 }], nodes: [{ id: "n0" }, ...below] }));
  return path;
}

const large = SETTINGS.map((setting) => [label(setting), generate("tree", { nodes: 5_000, objects: 100, ...setting, seed: 1 })]);
const chains = [20, 10_000_000].map((cost) => [`A chain, one object, storage ${cost.toLocaleString("en")}`, chain(cost)]);
printTable(
  "Tree: 5,000 nodes and 100 objects, and each repair's cost relative to the optimum",
  [...large, ...chains].map(([name, path]) => {
    const [one, two] = [1, 2].map((threads) => solve(path, { threads, repeat: 3 }));
    assert.deepEqual(one.replicas, two.replicas, path);
    const repairs = ["bchmc", "bchnr", "bchnsc", "bchnrs", "bchnv"].map((algorithm) => {
      const { cost } = solve(path, { algorithm });
      assert.ok(cost >= one.cost, path);
      return [`\`${algorithm}\``, `+${(100 * (cost / one.cost - 1)).toFixed(2)}%`];
    });
    return { Input: name, "`optimal` (ms)": one.solve_ms, "× on 2 threads": one.solve_ms / two.solve_ms, ...Object.fromEntries(repairs) };
  }),
);
