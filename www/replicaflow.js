// Replicaflow's JavaScript API: `solve`, and the element <replica-flow>.
import { SolverClient } from "./js/solver-client.js";

export { ReplicaFlowElement } from "./js/element.js";

const MOST_THREADS = 64;
const MOST_THREADS_BY_DEFAULT = 8;

const client = new SolverClient();

/**
 * @typedef {object} SolveOptions
 * @property {string} [algorithm] Each kind of scenario has its own default.
 * @property {number} [threads] For a parallel algorithm. Without cross-origin isolation, it gets one.
 * @property {number} [seed] For an algorithm that makes random choices.
 * @property {number} [repeat] Solve this many times, and report the lowest `solve_ms`.
 * @property {number} [partitions] For a workload, in place of the scenario's.
 * @property {number | string} [capacity] Likewise.
 * @property {number} [effort] The work of a workload's `best`, as a percentage of the usual.
 * @property {string} [kind] The kind of scenario to read the text as, where it could be more than one.
 * @property {string} [source] For a network: where flow starts. Several nodes have commas between them.
 * @property {string} [sink] Likewise, where it ends.
 * @property {boolean} [undirected] For a network: let every arc carry flow either way.
 * @property {boolean} [surplus] For a network: take supplies as upper limits.
 * @property {AbortSignal} [signal] Stops the solve, and rejects with the signal's reason.
 */

/**
 * @param {Record<string, unknown>} options
 * @param {string} name
 * @param {number} least
 * @param {number} most
 */
function checkWhole(options, name, least, most) {
  const value = options[name] ?? least;
  if (typeof value !== "number" || !Number.isInteger(value) || value < least || value > most) {
    throw new Error(`${name}: ${String(value)} is not a whole number from ${least} to ${most}`);
  }
}

/**
 * Solves a scenario in a web worker or, in Node, on a worker thread.
 * @param {object | string} scenario a scenario, or the text of its file
 * @param {SolveOptions} [options]
 * @returns {Promise<Record<string, any>>} the result; rejected with an `Error` on bad input
 */
export async function solve(scenario, options = {}) {
  checkWhole(options, "threads", 1, MOST_THREADS);
  checkWhole(options, "seed", 0, Number.MAX_SAFE_INTEGER);
  checkWhole(options, "repeat", 1, 2 ** 32 - 1);
  checkWhole(options, "partitions", 1, 2 ** 32 - 1);
  checkWhole(options, "effort", 0, 2 ** 32 - 1);
  const { algorithm, repeat, partitions, effort, kind, signal } = options;
  const [capacity, source, sink] = [options.capacity, options.source, options.sink].map((it) => it?.toString());
  const reading = { kind, partitions, capacity, source, sink, undirected: Boolean(options.undirected), surplus: Boolean(options.surplus) };
  const text = typeof scenario === "string" ? scenario : (JSON.stringify(scenario) ?? "null");
  // The threaded build is a second download, and has a quarter of the memory.
  const isTree = kind === "tree" || /"kind"\s*:\s*"tree"/.test(text);
  const isParallel = /^push-relabel-(parallel|synchronous)$/.test(algorithm ?? "") || (isTree && (algorithm ?? "optimal") === "optimal");
  const threads = isParallel ? (options.threads ?? Math.min(globalThis.navigator?.hardwareConcurrency || 1, MOST_THREADS_BY_DEFAULT)) : 1;
  const request = { text, options: { ...reading, algorithm, repeat, effort, seed: options.seed ?? 0 } };
  return JSON.parse(await client.run("solve", request, threads, signal));
}
