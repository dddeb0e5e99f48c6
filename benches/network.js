// Maximum flow and minimum-cost flow against LEMON and OR-Tools, on generated families and on the
// DIMACS files in the folder that is given, if any.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { maxFlowFiles, minCostFiles } from "./families.js";
import { compilePeer, fastestOf, printRace, printWithMean, run, runPythonPeer, solve } from "./harness.js";

const REPEAT = 5;
const LEAST_ARCS_FOR_THREADS = 50_000;
const lemon = compilePeer("lemon_network");

/** @param {string} ending */
function givenFiles(ending) {
  const folder = process.argv[2];
  return folder ? readdirSync(folder).filter((name) => name.endsWith(ending)).map((name) => join(folder, name)) : [];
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
  if (rows.length > 0) printRace(title, "× the fastest", rows);
}

// Only the generated inputs make a headline: anyone can make them again, and each takes over a millisecond.
const generated = maxFlowFiles();
race("Maximum flow", generated, "value");
race("Minimum-cost flow", minCostFiles(), "cost");
race("Maximum flow, on your files", givenFiles(".max"), "value");
race("Minimum-cost flow, on your files", givenFiles(".min"), "cost");

const maxFiles = [...generated, ...givenFiles(".max")];
const largeFiles = maxFiles.filter((path) => (readFileSync(path, "latin1").match(/^a/gm) ?? []).length >= LEAST_ARCS_FOR_THREADS);
const threaded = [];
for (const path of largeFiles) {
  const methods = [["push-relabel", 1], ["push-relabel-parallel", 1], ["push-relabel-parallel", 2]];
  const [sequential, one, two] = await fastestOf(methods.map(([algorithm, threads]) => () => solve(path, { algorithm, threads, repeat: 3 })));
  assert.deepEqual([one.value, two.value], [sequential.value, sequential.value], path);
  threaded.push({
    Input: basename(path),
    "`push-relabel` (ms)": sequential.solve_ms,
    "Parallel, one thread (ms)": one.solve_ms,
    "Two threads (ms)": two.solve_ms,
    "× `push-relabel`": sequential.solve_ms / two.solve_ms,
  });
}
printWithMean("Push-relabel on two threads", "× `push-relabel`", threaded);
