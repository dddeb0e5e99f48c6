// Cluster: `optimal` against kafka-utils, and at ten times the shards.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fastestOfThree, generate, lead, printTable, runPythonPeer, solve } from "./harness.js";

const USUAL = { nodes: 24, new_nodes: 6, racks: 3, groups: 100, shards: 10_000, copies: 3, most_megabytes: 0, seed: 1 };

/** @type {(nodes: string[]) => number} */
const squares = (nodes) => {
  /** @type {Map<string, number>} */
  const counts = new Map();
  for (const node of nodes) counts.set(node, (counts.get(node) ?? 0) + 1);
  return [...counts.values()].reduce((sum, count) => sum + count ** 2, 0);
};

/**
 * @param {string[][]} before each shard's nodes, its leader first
 * @param {string[][]} after
 * @param {string[]} leaders
 */
function judged(before, after, leaders) {
  return {
    squares: squares(after.flat()),
    leaderSquares: squares(leaders),
    moves: after.flatMap((nodes, shard) => nodes.filter((node) => !before[shard].includes(node))).length,
    changes: leaders.filter((node, shard) => node !== before[shard][0]).length,
  };
}

const CLUSTERS = [
  { name: "24 brokers and 6 new, 3 racks", recipe: {} },
  { name: "25 and 4 new, uneven racks", recipe: { nodes: 25, new_nodes: 4 } },
  { name: "50 and 10 new, 5 racks", recipe: { nodes: 50, new_nodes: 10, racks: 5 } },
];
const races = [];
for (const { name, recipe } of CLUSTERS) {
  const path = generate("cluster", { ...USUAL, ...recipe });
  /** @type {string[][]} */
  const before = JSON.parse(readFileSync(path, "utf8")).shards.map((/** @type {any} */ shard) => shard.nodes);
  const [result, peer] = await fastestOfThree([() => solve(path), () => runPythonPeer("kafka_utils_cluster", [path])]);
  const ours = judged(before, Object.values(result.placement), Object.values(result.leaders));
  const theirs = judged(before, peer.placement, peer.placement.map((/** @type {string[]} */ nodes) => nodes[0]));
  assert(ours.squares < theirs.squares || (ours.squares === theirs.squares && ours.moves <= theirs.moves), path);
  races.push({
    Cluster: name,
    "Unevenness ÷ theirs": (ours.squares / theirs.squares).toFixed(4),
    "Moves: ours; theirs": `${ours.moves}; ${theirs.moves}`,
    "Leaders' unevenness ÷ theirs": (ours.leaderSquares / theirs.leaderSquares).toFixed(4),
    "Leader changes": `${ours.changes}; ${theirs.changes}`,
    "`optimal` (ms)": result.solve_ms,
    "× kafka-utils": lead(peer.solve_ms / result.solve_ms),
  });
}
printTable("Cluster: 10,000 partitions, against kafka-utils", races);

const growth = [
  { name: "Sizes known", recipe: { most_megabytes: 1000 } },
  { name: "Sizes unknown", recipe: {} },
  { name: "Three racks", recipe: { racks: 3 } },
].map(({ name, recipe }) => {
  const time = (/** @type {number} */ shards) =>
    solve(generate("cluster", { ...USUAL, nodes: 180, new_nodes: 20, racks: 10, shards, ...recipe }), { repeat: 3 }).solve_ms;
  const [small, large] = [time(10_000), time(100_000)];
  return { Cluster: name, "10,000 shards (ms)": small, "100,000 shards (ms)": large, "Time grew": large / small };
});
printTable("Cluster: 180 nodes and 20 new", growth);
