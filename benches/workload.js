// The partitioner against Mt-KaHyPar's default preset on one thread, and the methods against each other.
// Takes a folder of hMETIS files, such as the ISPD98 suite; without one, it generates its inputs.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fastestOfThree, generate, geometricMean, printTable, runPythonPeer, solve } from "./harness.js";

const PARTITIONS = 20;
const IMBALANCE = 1.03;

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * @param {Record<string, unknown>} recipe
 * @returns {string} the path of a generated workload, as an hMETIS file
 */
function generateHmetis(recipe) {
  const path = generate("workload", recipe);
  /** @type {{items: {id: string}[], queries: {items: string[]}[]}} */
  const { items, queries } = JSON.parse(readFileSync(path, "utf8"));
  const numbers = new Map(items.map((item, index) => [item.id, index + 1]));
  const lines = queries.map((query) => query.items.map((id) => numbers.get(id)).join(" "));
  const target = path.replace(/json$/, "hgr");
  writeFileSync(target, [`${queries.length} ${items.length}`, ...lines, ""].join("\n"));
  return target;
}

/**
 * @param {string} path an hMETIS file
 * @returns {{sizes: number[], queries: {weight: number, items: number[]}[]}}
 */
function readHmetis(path) {
  const lines = readFileSync(path, "utf8").split("\n").map((line) => line.trim());
  const [[queryCount, itemCount, mode = 0], ...rows] = lines.filter((line) => /^\d/.test(line)).map((line) => line.split(/\s+/).map(Number));
  const weighted = mode % 10;
  return {
    sizes: mode >= 10 ? rows.slice(queryCount).flat() : Array(itemCount).fill(1),
    queries: rows.slice(0, queryCount).map((row) => ({ weight: weighted ? row[0] : 1, items: row.slice(weighted) })),
  };
}

/** @param {string} path an hMETIS file */
async function race(path) {
  const { sizes, queries } = readHmetis(path);
  // Fewer partitions, if one item is more than a partition's share.
  const largest = sizes.reduce((most, size) => Math.max(most, size), 1);
  const partitions = Math.max(2, Math.min(PARTITIONS, Math.floor(sum(sizes) / largest)));
  const capacity = Math.max(largest, Math.ceil((IMBALANCE * sum(sizes)) / partitions));
  const [ours, theirs] = await fastestOfThree([
    () => solve(path, { algorithm: "hpa", partitions, capacity }),
    () => runPythonPeer("mtkahypar_workload", [path, String(partitions), String(capacity), "0"]),
  ]);

  /** @type {string[][]} */
  const placement = ours.placement;
  const homes = new Map(placement.flatMap((ids, partition) => ids.map((id) => [Number(id), partition])));
  const connectivity = sum(queries.map(({ weight, items }) => weight * (new Set(items.map((item) => homes.get(item))).size - 1)));
  assert.ok(Math.abs(1 + connectivity / sum(queries.map((query) => query.weight)) - ours.average_span) < 1e-6, path);
  assert.ok(theirs.fullest <= capacity, `${path}: Mt-KaHyPar overfilled a partition`);
  return {
    Input: basename(path),
    Partitions: partitions,
    Connectivity: connectivity.toLocaleString("en"),
    "÷ Mt-KaHyPar's": connectivity / theirs.connectivity,
    "Time (ms)": ours.solve_ms,
    "÷ Mt-KaHyPar's ": ours.solve_ms / theirs.solve_ms,
  };
}

const folder = process.argv[2];
const paths = folder
  ? readdirSync(folder).filter((name) => name.endsWith(".hgr")).sort().map((name) => join(folder, name))
  : [
      generateHmetis({ schema: "random", items: 1_000, queries: 4_000, density: 20 }),
      generateHmetis({ schema: "random", items: 10_000, queries: 12_000, density: 2 }),
      generateHmetis({ schema: "snowflake", items: 20_000, queries: 20_000 }),
    ];
assert.ok(paths.length > 0, `there is no .hgr file in ${folder}`);
const races = [];
for (const path of paths) races.push(await race(path));
printTable("Workload: `hpa` against Mt-KaHyPar's default preset, with 3% of room to spare; lower is better", [
  ...races,
  {
    Input: "Geometric mean",
    "÷ Mt-KaHyPar's": geometricMean(races.map((row) => row["÷ Mt-KaHyPar's"])),
    "÷ Mt-KaHyPar's ": geometricMean(races.map((row) => row["÷ Mt-KaHyPar's "])),
  },
]);

const workloads = {
  Random: generate("workload", { schema: "random" }),
  Snowflake: generate("workload", { schema: "snowflake", items: 2_000 }),
  "TPC-H-like": generate("workload", { schema: "tpch", items: 2_000 }),
};
const ALGORITHMS = ["random", "hpa", "pra", "ds", "ihpa", "lmbr", "best"];
/** @type {Record<string, string | number>[]} */
const rows = ALGORITHMS.map((algorithm) => ({ Algorithm: `\`${algorithm}\`` }));
for (const [name, path] of Object.entries(workloads)) {
  const results = ALGORITHMS.map((algorithm) => solve(path, { algorithm }));
  assert.equal(results.at(-1).average_span, Math.min(...results.map((result) => result.average_span)), path);
  results.forEach((result, row) => Object.assign(rows[row], { [name]: result.average_span, [`${name} (ms)`]: result.solve_ms }));
}
printTable("Workload: average span on 40 partitions, of which the items fill 20", rows);
