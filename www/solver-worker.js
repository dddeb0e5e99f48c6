// The worker that holds the solver. Its first message says how many threads to start; every later
// one is a call to one of the module's exports.

/** A pool worker that fails to start says nothing, so silence counts as failure. */
const POOL_START_MS = 15_000;

/** @type {Record<string, Function>} */
let solver;

/** @param {number} threads */
async function start(threads) {
  const build = threads > 1 ? "threaded" : "plain";
  solver = await import(new URL(`solver/${build}/solver.js`, import.meta.url).href);
  await solver.default();
  if (threads > 1) {
    const silence = new Promise((_, reject) => setTimeout(reject, POOL_START_MS, new Error("its threads did not start")));
    await Promise.race([solver.initThreadPool(threads), silence]);
  }
}

/**
 * @param {unknown} value
 * @returns {ArrayBuffer[]} the buffers in it, which can be moved to the page instead of copied
 */
function buffersIn(value) {
  if (value instanceof Uint8Array) return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
  return value instanceof Object ? Object.values(value).flatMap(buffersIn) : [];
}

self.onmessage = async ({ data: { method, request } }) => {
  try {
    const report = (/** @type {unknown} */ progress) => self.postMessage({ progress });
    const value = method === "start" ? await start(request) : solver[method](request, report);
    self.postMessage({ value }, { transfer: buffersIn(value) });
  } catch (error) {
    // After a trap or an overflowing stack, the module's memory cannot be trusted.
    const crashed = error instanceof WebAssembly.RuntimeError || error instanceof RangeError;
    self.postMessage({ error: error instanceof Error ? error.message : String(error), crashed });
  }
};
