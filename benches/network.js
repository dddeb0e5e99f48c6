// Maximum flow and minimum-cost flow against LEMON and OR-Tools, on generated families and on the
// DIMACS files in the folder that is given, if any.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { maxFlowFiles, minCostFiles } from "./families.js";
import { compilePeer, geometricMean, printTable, run, runPythonPeer, solve } from "./harness.js";

const REPEAT = 5;
const LEAST_ARCS_FOR_THREADS = 50_000;
const lemon = compilePeer("lemon_network");

/** @param {string} ending */
function givenFiles(ending) {
  const folder = process.argv[2];
  return folder ? readdirSync(folder).filter((name) => name.endsWith(ending)).map((name) => join(folder, name)) : [];
}

/**
 * @param {string} title
 * @param {string} ratio the heading of the column to average
 * @param {Record<string, string | number>[]} rows
 */
function printWithMean(title, ratio, rows) {
  printTable(title, [...rows, { Input: "Geometric mean", [ratio]: geometricMean(rows.map((row) => Number(row[ratio]))) }]);
}

/** @param {string} title @param {string[]} paths @param {"value" | "cost"} figure */
function race(title, paths, figure) {
  const rows = paths.map((path) => {
    const [ours, args] = [solve(path, { repeat: REPEAT }), [path, String(REPEAT)]];
    /** @type {[string, {answer: number, solve_ms: number}][]} */
    const peers = Object.entries({ ...JSON.parse(run(lemon, args)), ...runPythonPeer("ortools_network", args) });
    for (const [name, { answer }] of peers) assert.equal(ours[figure] ?? 0, answer, `${name} on ${path}`);
    return {
      Input: basename(path),
      Arcs: ours.flows.length.toLocaleString("en"),
      "`fast` (ms)": ours.solve_ms,
      ...Object.fromEntries(peers.map(([name, peer]) => [`${name} (ms)`, peer.solve_ms])),
      "× the fastest": Math.min(...peers.map(([, peer]) => peer.solve_ms)) / ours.solve_ms,
    };
  });
  printWithMean(title, "× the fastest", rows);
}

const maxFiles = [...maxFlowFiles(), ...givenFiles(".max")];
race("Maximum flow", maxFiles, "value");

const minFiles = [...minCostFiles(), ...givenFiles(".min")];
race("Minimum-cost flow", minFiles, "cost");

const largeFiles = maxFiles.filter((path) => (readFileSync(path, "latin1").match(/^a/gm) ?? []).length >= LEAST_ARCS_FOR_THREADS);
printWithMean(
  "Push-relabel on two threads",
  "× `push-relabel`",
  largeFiles.map((path) => {
    const sequential = solve(path, { algorithm: "push-relabel", repeat: 2 * REPEAT });
    const [one, two] = [1, 2].map((threads) => solve(path, { algorithm: "push-relabel-parallel", threads, repeat: 2 * REPEAT }));
    assert.deepEqual([one.value, two.value], [sequential.value, sequential.value], path);
    return {
      Input: basename(path),
      "`push-relabel` (ms)": sequential.solve_ms,
      "Parallel, one thread (ms)": one.solve_ms,
      "Two threads (ms)": two.solve_ms,
      "× `push-relabel`": sequential.solve_ms / two.solve_ms,
    };
  }),
);
