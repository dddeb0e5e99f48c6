// Families of flow networks, the same on every run, and their DIMACS files.
import { writeFileSync } from "node:fs";
import { solve, WORK } from "./harness.js";

let seed = 1;
/** @param {number} limit @returns {number} from 0 to limit - 1, the same on every run */
export function random(limit) {
  seed = (seed * 48_271) % 2_147_483_647;
  return seed % limit;
}

/** @param {number} length */
export const range = (length) => Array.from({ length }, (_, index) => index);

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

/** Ten arcs a node, and one node in a hundred at each terminal. @param {number} nodes @returns {Network} */
function randomDenser(nodes) {
  const inner = () => 1 + random(nodes - 2);
  const ends = range(nodes / 100).flatMap(() => [[0, inner(), 1 + random(5000)], [inner(), nodes - 1, 1 + random(5000)]]);
  return { nodes, arcs: [...ends, ...range(10 * nodes).map(() => [inner(), inner(), 1 + random(1000)])] };
}

/**
 * Segments a noisy picture of a ball: each cell has arcs to and from its neighbours, and pays to be on either side.
 * @param {number[]} sides two for an image, three for a volume
 * @param {number} smoothness the largest capacity between neighbours; the terminals' go up to 100
 * @param {number} contrast how much the ball stands out of the noise, from 0 to 50
 * @returns {Network}
 */
function noisyGrid(sides, smoothness, contrast) {
  const strides = sides.map((_, axis) => sides.slice(0, axis).reduce((a, b) => a * b, 1));
  const cells = sides.reduce((a, b) => a * b);
  const arcs = range(cells).flatMap((cell) => {
    const at = sides.map((side, axis) => Math.floor(cell / strides[axis]) % side);
    const isInside = Math.hypot(...at.map((it, axis) => it / sides[axis] - 0.5)) < 0.35;
    const shade = (isInside ? 2 * contrast : 0) + random(101 - 2 * contrast);
    const links = strides.flatMap((stride, axis) => {
      const capacity = 1 + random(smoothness);
      return at[axis] + 1 < sides[axis] ? [[1 + cell, 1 + cell + stride, capacity], [1 + cell + stride, 1 + cell, capacity]] : [];
    });
    return [[0, 1 + cell, shade], [1 + cell, cells + 1, 100 - shade], ...links];
  });
  return { nodes: cells + 2, arcs };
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

/** One of each family, of 88,000 arcs or more. */
export function maxFlowFiles() {
  return [
    saveMax("grids-long", stackedGrids(16, 96)),
    saveMax("grids-wide", stackedGrids(48, 8)),
    saveMax("sparse", randomSparse(30_000)),
    saveMax("bipartite", bipartite(25_000)),
    saveMax("narrow", longAndNarrow(32, 1024)),
    saveMax("transport", transport(350)),
    saveMax("random", randomDenser(50_000)),
  ];
}

export function gridFiles() {
  return [
    saveMax("image", noisyGrid([512, 512], 60, 10)),
    saveMax("image-of-noise", noisyGrid([512, 512], 60, 0)),
    saveMax("image-smooth", noisyGrid([256, 256], 400, 5)),
    saveMax("volume", noisyGrid([56, 56, 56], 30, 10)),
    saveMax("volume-of-noise", noisyGrid([48, 48, 48], 30, 0)),
  ];
}

export function minCostFiles() {
  return [
    saveMin("grids", stackedGrids(16, 24)),
    saveMin("sparse", randomSparse(6000)),
    saveMin("bipartite", bipartite(4000)),
    saveMin("narrow", longAndNarrow(16, 256)),
    saveMin("transport", transport(300)),
  ];
}
