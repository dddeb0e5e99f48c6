// Retrieval against bisection over LEMON's Preflow, and the paper's algorithms against each other.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { compilePeer, fastestOf, generate, geometricMean, lead, printTable, run, solve } from "./harness.js";
import { raceThreads, retrievalInputs } from "./threads.js";

const ALLOCATIONS = ["random", "orthogonal", "dependent"];
const lemon = compilePeer("lemon_retrieval");

/** @param {number} [ms] */
const millionths = (ms = 0) => Math.round(ms * 1e6);

/**
 * @param {string} path
 * @param {number} repeat
 * @returns {{response: number, solve_ms: number}[]} without our counting bound, and with it
 */
function solveWithLemon(path, repeat) {
  /** @type {{sites: any[], disks: any[], buckets: any[], query: string[]}} */
  const { sites, disks, buckets, query } = JSON.parse(readFileSync(path, "utf8"));
  const delays = new Map(sites.map((site) => [site.id, site.delay_ms]));
  const numbers = new Map(disks.map((disk, number) => [disk.id, number]));
  /** @type {Map<string, string[]>} */
  const copies = new Map(buckets.map((bucket) => [bucket.id, bucket.disks]));
  const lines = [
    ...disks.map((disk) => [millionths(delays.get(disk.site)) + millionths(disk.load_ms), millionths(disk.access_ms)]),
    ...query.map((id) => copies.get(id) ?? []).map((ids) => [ids.length, ...ids.map((id) => numbers.get(id))]),
  ];
  const body = lines.map((line) => line.join(" ")).join("\n");
  return [0, 1].map((counts) => JSON.parse(run(lemon, [], `${repeat} ${counts} ${disks.length} ${query.length}\n${body}`)));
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
 * @param {string[]} allocations
 * @param {number} repeat for us and for the peer alike
 */
function race(buckets, allocations, repeat) {
  /** @type {(runs: number[][]) => number[]} */
  const means = (runs) => [0, 1, 2, 3].map((side) => geometricMean(runs.map((times) => times[side])));
  const timesOn = (/** @type {string} */ path) => {
    const [ours, peers] = [solve(path, { repeat }), solveWithLemon(path, repeat)];
    for (const { response } of peers) assert.equal(millionths(ours.response_ms), response, path);
    const theirs = peers.map((peer) => peer.solve_ms);
    return [ours.solve_ms, ...theirs, Math.min(...theirs)];
  };
  const races = [1, 2, 3, 4, 5].map((experiment) => means(allocations.map((allocation) => timesOn(scenario(buckets, experiment, allocation)))));
  printTable(
    `Retrieval: \`fast\` against a search over LEMON's Preflow, ${buckets.toLocaleString("en")} buckets`,
    [...races, means(races)].map(([ours, plain, counting, faster], index) => ({
      Experiment: index < 5 ? index + 1 : "Geometric mean",
      "`fast` (ms)": ours,
      "× bisection": lead(plain / ours),
      "× with our bound": lead(counting / ours),
      "× the faster": lead(faster / ours),
    })),
  );
}

// The paper's largest size, and one at which we too take over a millisecond.
race(5_000, ALLOCATIONS, 50);
race(200_000, ["orthogonal"], 3);

const paths = ALLOCATIONS.map((allocation) => scenario(5_000, 5, allocation));
const algorithms = ["black-box", "push-relabel", "push-relabel-incremental", "ford-fulkerson"];
/** @type {any[][]} */
const results = [];
for (const path of paths) results.push(await fastestOf(algorithms.map((algorithm) => () => solve(path, { algorithm, repeat: 3 }))));
const timed = algorithms.map((algorithm, index) => ({ algorithm, ms: geometricMean(results.map((it) => it[index].solve_ms)) }));
printTable(
  "Retrieval: the paper's algorithms on experiment 5, 5,000 buckets",
  timed.map(({ algorithm, ms }) => ({ Algorithm: `\`${algorithm}\``, ms, "× `black-box`": timed[0].ms / ms })),
);

await raceThreads("Retrieval on two threads", retrievalInputs(), solve);
