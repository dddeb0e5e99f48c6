// Maximum flow and minimum-cost flow against LEMON, OR-Tools and PyMaxflow, on generated families and on the
// DIMACS files in the folder that is given, if any.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gridFiles, maxFlowFiles, minCostFiles } from "./families.js";
import { compilePeer, printRace, run, runPythonPeer, solve } from "./harness.js";
import { raceThreads } from "./threads.js";

const REPEAT = 5;
const LEAST_ARCS_FOR_THREADS = 50_000;
const lemon = compilePeer("lemon_network");

/** @param {string} ending */
function givenFiles(ending) {
  const folder = process.argv[2];
  return folder ? readdirSync(folder).filter((name) => name.endsWith(ending)).map((name) => join(folder, name)) : [];
}

/** @type {(args: string[]) => Record<string, {answer: number, solve_ms: number}>} */
const generalPeers = (args) => ({ ...JSON.parse(run(lemon, args)), ...runPythonPeer("ortools_network", args) });

/** @param {string} title @param {string[]} paths @param {"value" | "cost"} figure */
function race(title, paths, figure, runPeers = generalPeers) {
  const rows = paths.map((path) => {
    const ours = solve(path, { repeat: REPEAT });
    const peers = Object.entries(runPeers([path, String(REPEAT)]));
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
race("Maximum flow on images and volumes", gridFiles(), "value", (args) => runPythonPeer("pymaxflow_network", args));
race("Maximum flow, on your files", givenFiles(".max"), "value");
race("Minimum-cost flow, on your files", givenFiles(".min"), "cost");

const maxFiles = [...generated, ...givenFiles(".max")];
const largeFiles = maxFiles.filter((path) => (readFileSync(path, "latin1").match(/^a/gm) ?? []).length >= LEAST_ARCS_FOR_THREADS);
await raceThreads("Maximum flow on two threads", largeFiles.map((path) => [basename(path), path]), solve);
