// What a second thread gains, as rows for the tables of several suites.
import assert from "node:assert/strict";
import { fastestOf, generate, geometricMean, lead, printTable } from "./harness.js";

const CONTENDERS = /** @type {const} */ ([
  ["push-relabel", 1],
  ["push-relabel-parallel", 1],
  ["push-relabel-parallel", 2],
  ["push-relabel-synchronous", 1],
  ["push-relabel-synchronous", 2],
]);

/** @returns {[name: string, path: string][]} the paper's experiment 5, at its largest size and at ten times that */
export const retrievalInputs = () =>
  [5000, 50_000].map((buckets) => [
    `${buckets.toLocaleString("en")} buckets`,
    generate("retrieval", { size: Math.round(Math.sqrt(2 * buckets)), experiment: 5, allocation: "random", shape: "arbitrary", load: "natural", buckets, seed: 5 }),
  ]);

/**
 * Each parallel method on two threads, against `push-relabel` and against itself on one.
 * @param {string} title
 * @param {[name: string, path: string][]} inputs
 * @param {(path: string, options: {algorithm: string, threads: number, repeat: number}) => any} solve
 */
export async function raceThreads(title, inputs, solve) {
  /** @type {number[][]} */
  const times = [];
  for (const [, path] of inputs) {
    const results = await fastestOf(CONTENDERS.map(([algorithm, threads]) => () => solve(path, { algorithm, threads, repeat: 4 })));
    assert.equal(new Set(results.map((it) => it.value ?? it.response_ms)).size, 1, path);
    assert.deepEqual(results.map((it) => it.threads), CONTENDERS.map(([, threads]) => threads), path);
    times.push(results.map((it) => it.solve_ms));
  }
  const means = CONTENDERS.map((_, index) => geometricMean(times.map((row) => row[index])));
  const rows = [...times, means].map(([sequential, lockFreeAlone, lockFree, inRoundsAlone, inRounds], index) => ({
    Input: inputs[index]?.[0] ?? "Geometric mean",
    "`push-relabel` (ms)": sequential,
    "Synchronous: × that": lead(sequential / inRounds),
    "× itself on one thread": lead(inRoundsAlone / inRounds),
    "Lock-free: × that": lead(sequential / lockFree),
    "× itself on one": lead(lockFreeAlone / lockFree),
  }));
  printTable(title, rows);
}
