// The worker that holds the solvers, or one thread of their pool. Each message names a build, and one of its
// exports to call. It imports nothing by name, so that it runs wherever a bundler puts it.

const node = globalThis.process?.getBuiltinModule;
/** @type {{postMessage: (message: object, options?: {transfer: ArrayBuffer[]}) => void, onmessage: ((event: MessageEvent) => void) | null}} */
const port = /** @type {any} */ ("postMessage" in globalThis ? globalThis : node?.("node:worker_threads").parentPort);

/** Rust logs a panic before it traps. When memory runs out, it only traps. */
let panic = "";
const log = console.error;
console.error = (message) => log((panic = String(message)));

/** @type {{build: () => void}} */
let poolBuilder;
/** The threaded build calls this, in place of wasm-bindgen-rayon's own helper: see scripts/modules.js. */
/** @type {any} */ (globalThis).startWorkers = async (/** @type {object} */ module, /** @type {object} */ memory, /** @type {any} */ builder) => {
  poolBuilder = builder;
  return { module, memory, receiver: builder.receiver() };
};

/**
 * @param {import("./assets.js").Build} build
 * @param {WebAssembly.Memory} [memory] to share
 */
async function load({ script, wasm }, memory) {
  const solver = await import(/* @vite-ignore */ /* webpackIgnore: true */ script);
  const isFile = typeof wasm === "string" && wasm.startsWith("file:");
  // After the first time, this returns at once.
  await solver.default({ module_or_path: isFile ? node?.("node:fs").readFileSync(new URL(wasm)) : wasm, memory });
  return solver;
}

/**
 * @param {unknown} value
 * @returns {ArrayBuffer[]} the buffers in it, which can be moved to the page instead of copied
 */
function buffersIn(value) {
  if (value instanceof Uint8Array) return value.buffer instanceof ArrayBuffer ? [value.buffer] : [];
  return value instanceof Object ? Object.values(value).flatMap(buffersIn) : [];
}

/** @param {unknown} error */
function failure(error) {
  const message = error instanceof Error ? error.message : String(error);
  if (!(error instanceof WebAssembly.RuntimeError || error instanceof RangeError)) return { error: message };
  const isShortOfMemory = panic ? /capacity overflow/.test(panic) : /unreachable|out of memory|allocation failed/i.test(message);
  return { crash: isShortOfMemory ? "the solver ran out of memory; the command line can use more" : `the solver crashed (${panic.split("\n", 2).join(" ") || message})` };
}

// A trap in an export that is async rejects nothing.
globalThis.addEventListener?.("error", ({ error }) => port.postMessage(failure(error)));

port.onmessage = async ({ data: { build, method, request } }) => {
  let solver;
  try {
    solver = await load(build, method === "join" ? request.memory : undefined);
    if (method === "join") {
      port.postMessage({ value: undefined });
      return solver.wbg_rayon_start_worker(request.receiver);
    }
    const report = (/** @type {unknown} */ progress) => port.postMessage({ progress });
    const value = method === "build" ? poolBuilder.build() : await solver[method](request, report);
    port.postMessage({ value }, { transfer: buffersIn(value) });
  } catch (error) {
    // A failed import is remembered, so the worker is of no more use.
    port.postMessage(solver ? failure(error) : { fatal: `the solver could not be loaded (${error instanceof Error ? error.message : error})` });
  }
};
