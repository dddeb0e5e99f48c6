// Every file that is loaded on demand. Bundlers copy a file only if its address is written out like this.
// All are scripts or WebAssembly, as bundlers run their loaders on a style sheet or a font even so.

/**
 * @typedef {object} Build A WebAssembly module.
 * @property {string} script the address of its bindings
 * @property {string | WebAssembly.Module} wasm
 */

/**
 * Next.js gives addresses without an origin, and a worker would read them from its own.
 * @param {URL} url
 */
const whole = ({ href }) => (globalThis.document ? new URL(href, document.baseURI).href : href);

/** @type {(script: URL, wasm: URL) => Build} */
const build = (script, wasm) => ({ script: whole(script), wasm: whole(wasm) });

export const WORKER = whole(new URL("./solver-worker.js", import.meta.url));
export const STYLE = whole(new URL("../embed/style.js", import.meta.url));

export const PLAIN = build(new URL("../solver/plain/solver.js", import.meta.url), new URL("../solver/plain/solver_bg.wasm", import.meta.url));
export const THREADED = build(new URL("../solver/threaded/solver.js", import.meta.url), new URL("../solver/threaded/solver_bg.wasm", import.meta.url));

/** Each lab with its solver, for the element. */
export const LABS = new Map([
  ["retrieval", build(new URL("../embed/retrieval.js", import.meta.url), new URL("../embed/retrieval_bg.wasm", import.meta.url))],
  ["network", build(new URL("../embed/network.js", import.meta.url), new URL("../embed/network_bg.wasm", import.meta.url))],
  ["transfers", build(new URL("../embed/transfers.js", import.meta.url), new URL("../embed/transfers_bg.wasm", import.meta.url))],
  ["racks", build(new URL("../embed/racks.js", import.meta.url), new URL("../embed/racks_bg.wasm", import.meta.url))],
  ["tree", build(new URL("../embed/tree.js", import.meta.url), new URL("../embed/tree_bg.wasm", import.meta.url))],
  ["workload", build(new URL("../embed/workload.js", import.meta.url), new URL("../embed/workload_bg.wasm", import.meta.url))],
  ["cluster", build(new URL("../embed/cluster.js", import.meta.url), new URL("../embed/cluster_bg.wasm", import.meta.url))],
]);
