// How time and memory grow from each paper's largest size to ten times that.
import { statSync } from "node:fs";
import { generate, printTable, run, solve } from "./harness.js";

/** @type {[kind: string, algorithms: string[], size: string, recipe: (times: number) => Record<string, unknown>][]} */
const CASES = [
  ["retrieval", ["fast", "push-relabel"], "5,000 buckets", (times) => ({ size: Math.round(100 * Math.sqrt(times)), experiment: 5, allocation: "random", shape: "arbitrary", load: "natural", buckets: 5000 * times })],
  ["transfers", ["flow-search", "augmenting-paths", "lddf"], "100,000 reads", (times) => ({ compute_nodes: 10_000 * times, data: 50_000 * times, io_nodes: 1000 * times, copies: 3, reads: 10, pattern: "hot-spots" })],
  ["racks", ["optimal", "hqfr", "c-mcmfr", "hadoop"], "3,500 nodes in 100 racks", (times) => ({ racks: 100, nodes: 3500 * times, requests: 2500 * times })],
  ["tree", ["optimal", "bchmc"], "5,000 nodes, 20 objects", (times) => ({ nodes: 5000 * times, objects: 20, hops: "half", most_storage_cost: 20 })],
  ["workload", ["hpa", "lmbr"], "2,000 items, 4,000 queries", (times) => ({ schema: "snowflake", items: 2000 * times, queries: 4000 * times })],
];

// Node cannot ask for a child's peak memory, and Python is installed for the peers.
const PEAK = `import resource, subprocess, sys
subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL)
print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)`;

/** @param {string} path @param {string} algorithm */
function measure(path, algorithm) {
  const kilobytes = Number(run("python3", ["-c", PEAK, "target/release/replicaflow", "solve", path, "--algorithm", algorithm]));
  return { ms: solve(path, { algorithm, repeat: 2 }).solve_ms, megabytes: kilobytes / 1024 };
}

const rows = CASES.flatMap(([kind, algorithms, size, recipe]) => {
  const paths = [1, 10].map((times) => generate(kind, { ...recipe(times), seed: 1 }));
  return algorithms.map((algorithm) => {
    const [small, large] = paths.map((path) => measure(path, algorithm));
    return {
      From: `${kind}, ${size}`,
      Algorithm: `\`${algorithm}\``,
      "At ten times (ms)": large.ms,
      "Time grew": large.ms / small.ms,
      "File (MB)": statSync(paths[1]).size / 2 ** 20,
      "Peak (MB)": large.megabytes,
      "Memory grew": large.megabytes / small.megabytes,
    };
  });
});
printTable("Growth", rows);
