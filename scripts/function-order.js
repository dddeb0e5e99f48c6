// Puts a module's functions in an order that gzip likes: each beside those that share its code.
// Copies of one generic function then lie within gzip's window.
import { leb128, numberAt, sections } from "./wasm-sections.js";

/** Functions are alike by the runs of so many bytes that they share. */
const RUN = 6;
/** A run that more functions have than this tells nothing. */
const MOST_SHARERS = 60;
/** How much of what came last the next function is compared with. */
const WINDOW_BYTES = 12_000;
const [IMPORTS, CODE] = [2, 10];

/** @param {Buffer} code */
function bodiesIn(code) {
  const bodies = [];
  for (let [, at] = numberAt(code, 0), size; at < code.length; at += size) {
    [size, at] = numberAt(code, at);
    bodies.push(code.subarray(at, at + size));
  }
  return bodies;
}

/**
 * Each next one shares most, for its size, with the last few.
 * @param {Buffer[]} bodies
 */
function bySimilarity(bodies) {
  const runs = bodies.map((body) => [...new Set(Array.from({ length: Math.max(body.length - RUN + 1, 0) }, (_, at) => body.readUIntLE(at, RUN)))]);
  /** @type {Map<number, {sharers: number[], recent: number}>} */
  const index = new Map();
  runs.forEach((own, body) => own.forEach((run) => (index.get(run) ?? index.set(run, { sharers: [], recent: 0 }).get(run))?.sharers.push(body)));
  const shared = new Float64Array(bodies.length);
  /** @type {(body: number, change: 1 | -1) => void} */
  const count = (body, change) => {
    for (const run of runs[body]) {
      const entry = index.get(run);
      if (!entry || entry.sharers.length > MOST_SHARERS) continue;
      entry.recent += change;
      if (entry.recent === (change > 0 ? 1 : 0)) for (const other of entry.sharers) shared[other] += change;
    }
  };
  const [order, left] = [/** @type {number[]} */ ([]), [...bodies.keys()]];
  for (let oldest = 0, bytes = 0; left.length > 0; ) {
    const likeness = (/** @type {number} */ at) => shared[left[at]] / (runs[left[at]].length + 20);
    let best = 0;
    for (let at = 1; at < left.length; at++) if (likeness(at) > likeness(best)) best = at;
    const [next] = left.splice(best, 1);
    order.push(next);
    count(next, 1);
    for (bytes += bodies[next].length; bytes > WINDOW_BYTES && oldest < order.length - 1; bytes -= bodies[order[oldest++]].length) count(order[oldest], -1);
  }
  return order;
}

/**
 * The module with names for its functions that sort in that order, for wasm-opt's `--reorder-functions-by-name`.
 * @param {Buffer} module without names
 */
export function namedInOrder(module) {
  const all = sections(module);
  const content = (/** @type {number} */ id) => all.find((it) => it.id === id)?.content ?? Buffer.from([0]);
  // wasm-bindgen's modules import nothing but functions, and those are numbered first.
  const [imported] = numberAt(content(IMPORTS), 0);
  const ranked = bySimilarity(bodiesIn(content(CODE))).map((body, rank) => [body, rank]);
  /** @type {(bytes: number[]) => number[]} */
  const sized = (bytes) => leb128(bytes.length).concat(bytes);
  const names = ranked.sort(([a], [b]) => a - b).flatMap(([body, rank]) => [...leb128(imported + body), ...sized([...Buffer.from(`f${String(rank).padStart(6, "0")}`)])]);
  const section = [...sized([...Buffer.from("name")]), 1].concat(sized(leb128(ranked.length).concat(names)));
  return Buffer.concat([module, Buffer.from([0].concat(sized(section)))]);
}
