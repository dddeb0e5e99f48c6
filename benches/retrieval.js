// Retrieval against bisection over LEMON's Preflow, and the paper's algorithms against each other.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { compilePeer, fastestOf, generate, geometricMean, printTable, run, solve } from "./harness.js";

const ALLOCATIONS = ["random", "orthogonal", "dependent"];
const lemon = compilePeer("lemon_retrieval");

/** @param {number} [ms] */
const millionths = (ms = 0) => Math.round(ms * 1e6);

/**
 * @param {string} path
 * @param {number} repeat
 * @returns {{response: number, solve_ms: number}}
 */
function solveWithLemon(path, repeat) {
  /** @type {{sites: any[], disks: any[], buckets: any[], query: string[]}} */
  const { sites, disks, buckets, query } = JSON.parse(readFileSync(path, "utf8"));
  const delays = new Map(sites.map((site) => [site.id, site.delay_ms]));
  const numbers = new Map(disks.map((disk, number) => [disk.id, number]));
  /** @type {Map<string, string[]>} */
  const copies = new Map(buckets.map((bucket) => [bucket.id, bucket.disks]));
  const lines = [
    [repeat, disks.length, query.length],
    ...disks.map((disk) => [millionths(delays.get(disk.site)) + millionths(disk.load_ms), millionths(disk.access_ms)]),
    ...query.map((id) => copies.get(id) ?? []).map((ids) => [ids.length, ...ids.map((id) => numbers.get(id))]),
  ];
  return JSON.parse(run(lemon, [], lines.map((line) => line.join(" ")).join("\n")));
}

/**
 * An arbitrary query of half the grid, as in the paper's largest case.
 * @param {number} buckets
 * @param {number} experiment
 * @param {string} allocation
 */
function scenario(buckets, experiment, allocation) {
  const size = Math.round(Math.sqrt(2 * buckets));
  return generate("retrieval", { size, experiment, allocation, shape: "arbitrary", load: "natural", buckets, seed: experiment });
}

/**
 * @param {number} buckets
 * @param {number} experiment
 */
function race(buckets, experiment) {
  const runs = ALLOCATIONS.map((allocation) => {
    const path = scenario(buckets, experiment, allocation);
    const [ours, theirs] = [solve(path, { repeat: 50 }), solveWithLemon(path, buckets > 5_000 ? 5 : 50)];
    assert.equal(millionths(ours.response_ms), theirs.response, path);
    return [ours.solve_ms, theirs.solve_ms];
  });
  return [0, 1].map((side) => geometricMean(runs.map((times) => times[side])));
}

const races = [1, 2, 3, 4, 5].map((experiment) => [...race(5_000, experiment), ...race(50_000, experiment)]);
races.push([0, 1, 2, 3].map((column) => geometricMean(races.map((times) => times[column]))));
printTable(
  "Retrieval: `fast` against bisection over LEMON's Preflow",
  races.map(([small, smallPeer, large, largePeer], index) => ({
    Experiment: index < 5 ? index + 1 : "Geometric mean",
    "5,000 buckets (ms)": small,
    "× LEMON": smallPeer / small,
    "50,000 buckets (ms)": large,
    "× LEMON ": largePeer / large,
    Growth: large / small,
  })),
);

const paths = ALLOCATIONS.map((allocation) => scenario(5_000, 5, allocation));
const algorithms = ["black-box", "push-relabel", "push-relabel-parallel", "push-relabel-incremental", "ford-fulkerson"];
/** @type {any[][]} */
const results = [];
for (const path of paths) results.push(await fastestOf(algorithms.map((algorithm) => () => solve(path, { algorithm, threads: 2, repeat: 3 }))));
const timed = algorithms.map((algorithm, index) => ({ algorithm, ms: geometricMean(results.map((it) => it[index].solve_ms)) }));
printTable(
  "Retrieval: the paper's algorithms on experiment 5, 5,000 buckets",
  timed.map(({ algorithm, ms }) => ({ Algorithm: `\`${algorithm}\``, ms, "× `black-box`": timed[0].ms / ms })),
);
