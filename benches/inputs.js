// Large inputs of every kind, for the benchmarks that compare two builds of our own solvers.
import { basename } from "node:path";
import { maxFlowFiles, minCostFiles } from "./families.js";
import { generate } from "./harness.js";

/** @returns {string[][]} each one's name, its path, and its algorithm unless that is the default */
export function oneOfEachKind() {
  return [
    ["Retrieval, 50,000 buckets", generate("retrieval", { size: 316, experiment: 5, allocation: "random", shape: "arbitrary", load: "natural", buckets: 50_000, seed: 5 })],
    ["Transfers, 100,000 reads", generate("transfers", { compute_nodes: 10_000, data: 50_000, io_nodes: 1000, copies: 3, reads: 10, pattern: "hot-spots", seed: 1 })],
    ["Racks, 3,500 nodes", generate("racks", { racks: 100, nodes: 3500, requests: 2500, seed: 1 })],
    ["Tree, 5,000 × 100", generate("tree", { nodes: 5000, objects: 100, hops: "half", most_storage_cost: 20, seed: 1 })],
    ["Workload, `lmbr`", generate("workload", { schema: "snowflake", items: 2000 }), "lmbr"],
    ...[...maxFlowFiles(), ...minCostFiles()].map((path) => [basename(path), path]),
  ];
}
