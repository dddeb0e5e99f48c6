// Maximum flow and minimum-cost flow against LEMON and OR-Tools, on generated families and on the
// DIMACS files in the folder that is given, if any.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { compilePeer, geometricMean, printTable, run, runPythonPeer, solve, WORK } from "./harness.js";

const REPEAT = 5;
const LEAST_ARCS_FOR_THREADS = 50_000;
const lemon = compilePeer("lemon_network");

let seed = 1;
/** @param {number} limit @returns {number} from 0 to limit - 1, the same on every run */
function random(limit) {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % limit;
}

/** @param {number} length */
const range = (length) => Array.from({ length }, (_, index) => index);

/**
 * Arcs are [from, to, capacity]. The source is node 0, and the sink the last.
 * @typedef {{nodes: number, arcs: number[][]}} Network
 */

/**
 * Square grids of wide arcs, each joined to the next by narrow ones at random.
 * @param {number} side
 * @param {number} layers
 * @returns {Network}
 */
function stackedGrids(side, layers) {
  const area = side * side;
  const arcs = range(area * layers).flatMap((node) => {
    const [column, row, layer] = [node % side, Math.floor(node / side) % side, Math.floor(node / area)];
    const steps = [column > 0 && -1, column < side - 1 && 1, row > 0 && -side, row < side - 1 && side];
    const within = steps.flatMap((step) => (step ? [[node, node + step, 1000 * area]] : []));
    return layer < layers - 1 ? [...within, [node, (layer + 1) * area + random(area), 1 + random(1000)]] : within;
  });
  return { nodes: area * layers, arcs };
}

/** @param {number} nodes @returns {Network} */
function randomSparse(nodes) {
  const inner = () => 1 + random(nodes - 2);
  const ends = range(nodes / 50).flatMap(() => [[0, inner(), 10_000], [inner(), nodes - 1, 10_000]]);
  return { nodes, arcs: [...ends, ...range(6 * nodes).map(() => [inner(), inner(), 1 + random(1000)])] };
}

/** @param {number} side @returns {Network} */
function bipartite(side) {
  const arcs = range(side).flatMap((index) => [
    [0, 1 + index, 1],
    ...range(4).map(() => [1 + index, 1 + side + random(side), 1]),
    [1 + side + index, 2 * side + 1, 1],
  ]);
  return { nodes: 2 * side + 2, arcs };
}

/** @param {number} width @param {number} length @returns {Network} */
function longAndNarrow(width, length) {
  const sink = width * length + 1;
  const links = range(width * (length - 1)).flatMap((node) =>
    range(3).map(() => [1 + node, 1 + node - (node % width) + width + random(width), 1 + random(1000)]),
  );
  const ends = range(width).flatMap((row) => [[0, 1 + row, 3000], [sink - 1 - row, sink, 3000]]);
  return { nodes: sink + 1, arcs: [...ends, ...links] };
}

/** Every mill has a road to every town. @param {number} side @returns {Network} */
function transport(side) {
  const arcs = range(side).flatMap((index) => [
    [0, 1 + index, 1 + random(1000)],
    ...range(side).map((town) => [1 + index, 1 + side + town, 1000]),
    [1 + side + index, 2 * side + 1, 1 + random(1000)],
  ]);
  return { nodes: 2 * side + 2, arcs };
}

/** @param {string} name @param {Network} network */
function saveMax(name, { nodes, arcs }) {
  const lines = arcs.map(([from, to, capacity]) => `a ${from + 1} ${to + 1} ${capacity}\n`);
  writeFileSync(`${WORK}/${name}.max`, `p max ${nodes} ${arcs.length}\nn 1 s\nn ${nodes} t\n${lines.join("")}`);
  return `${WORK}/${name}.max`;
}

/** With random costs, and nine tenths of the maximum flow to send. @param {string} name @param {Network} network */
function saveMin(name, network) {
  const { nodes, arcs } = network;
  const supply = Math.floor(0.9 * solve(saveMax(`${name}-uncosted`, network)).value);
  const lines = arcs.map(([from, to, capacity]) => `a ${from + 1} ${to + 1} 0 ${capacity} ${1 + random(1000)}\n`);
  writeFileSync(`${WORK}/${name}.min`, `p min ${nodes} ${arcs.length}\nn 1 ${supply}\nn ${nodes} ${-supply}\n${lines.join("")}`);
  return `${WORK}/${name}.min`;
}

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

const maxFiles = [
  saveMax("grids-long", stackedGrids(16, 96)),
  saveMax("grids-wide", stackedGrids(48, 8)),
  saveMax("sparse", randomSparse(30_000)),
  saveMax("bipartite", bipartite(25_000)),
  saveMax("narrow", longAndNarrow(32, 1024)),
  saveMax("transport", transport(350)),
  ...givenFiles(".max"),
];
race("Maximum flow", maxFiles, "value");

const minFiles = [
  saveMin("grids", stackedGrids(16, 24)),
  saveMin("sparse", randomSparse(6000)),
  saveMin("bipartite", bipartite(4000)),
  saveMin("narrow", longAndNarrow(16, 256)),
  saveMin("transport", transport(300)),
  ...givenFiles(".min"),
];
race("Minimum-cost flow", minFiles, "cost");

const largeFiles = maxFiles.filter((path) => (readFileSync(path, "latin1").match(/^a/gm) ?? []).length >= LEAST_ARCS_FOR_THREADS);
printWithMean(
  "Push-relabel on two threads",
  "× one thread",
  largeFiles.map((path) => {
    const [one, two] = ["push-relabel", "push-relabel-parallel"].map((algorithm) => solve(path, { algorithm, threads: 2, repeat: 3 }));
    assert.equal(two.value, one.value, path);
    return {
      Input: basename(path),
      "`push-relabel` (ms)": one.solve_ms,
      "`push-relabel-parallel` (ms)": two.solve_ms,
      "× one thread": one.solve_ms / two.solve_ms,
    };
  }),
);
