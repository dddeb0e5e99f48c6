// The worker that holds the solvers. Each message names a build, and one of its exports to call.
// It imports nothing by name, so that it runs wherever a bundler puts it.

/** A pool worker that fails to start says nothing, so silence counts as failure. */
const POOL_START_MS = 15_000;

/** @param {import("./assets.js").Build} build */
async function load({ script, wasm }) {
  const solver = await import(/* @vite-ignore */ /* webpackIgnore: true */ script);
  // After the first time, this returns at once.
  await solver.default({ module_or_path: wasm });
  return solver;
}

/**
 * @param {{initThreadPool: (threads: number) => Promise<void>}} solver
 * @param {number} threads
 */
async function startPool(solver, threads) {
  const silence = new Promise((_, reject) => setTimeout(reject, POOL_START_MS, new Error("its threads did not start")));
  await Promise.race([solver.initThreadPool(threads), silence]);
}

/**
 * @param {unknown} value
 * @returns {ArrayBuffer[]} the buffers in it, which can be moved to the page instead of copied
 */
function buffersIn(value) {
  if (value instanceof Uint8Array) return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
  return value instanceof Object ? Object.values(value).flatMap(buffersIn) : [];
}

self.onmessage = async ({ data: { build, method, request } }) => {
  let solver;
  try {
    solver = await load(build);
    const report = (/** @type {unknown} */ progress) => self.postMessage({ progress });
    const value = method === "pool" ? await startPool(solver, request) : solver[method](request, report);
    self.postMessage({ value }, { transfer: buffersIn(value) });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    // A failed import is remembered, and after a trap or an overflowing stack memory cannot be trusted.
    if (!solver) self.postMessage({ fatal: `the solver could not be loaded (${message})` });
    else if (error instanceof WebAssembly.RuntimeError || error instanceof RangeError) {
      self.postMessage({ fatal: `the solver crashed (${message}); it may have run out of memory` });
    } else self.postMessage({ error: message });
  }
};
