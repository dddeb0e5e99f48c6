// Runs calls on the solver's worker, one at a time. Used by the page, the element and `solve`.
import { PLAIN, THREADED, WORKER } from "./assets.js";

/** @import { Build } from "./assets.js" */

/** A cancelled call may run this long, as most end sooner than a new worker starts. */
const GRACE_MS = 150;
/** Likewise a worker's first call, which also loads the solver. */
const FIRST_GRACE_MS = 1500;

/** A worker's script must be of the page's origin, but it may import one that is not. */
function startWorker() {
  if (WORKER.origin === location.origin) return new Worker(WORKER, { type: "module" });
  const loader = URL.createObjectURL(new Blob([`import ${JSON.stringify(WORKER)};`], { type: "text/javascript" }));
  const worker = new Worker(loader, { type: "module" });
  worker.addEventListener("message", () => URL.revokeObjectURL(loader), { once: true });
  return worker;
}

/** One worker, which answers one call at a time. */
class Connection {
  #worker = startWorker();
  /** @type {(reason: Error) => void} */
  #fail = () => {};
  isClosed = false;
  hasPool = false;
  hasAnswered = false;

  /**
   * @param {Build} build
   * @param {string} method
   * @param {unknown} request
   * @param {(progress: unknown) => void} [onProgress]
   * @returns {Promise<any>}
   */
  call(build, method, request, onProgress) {
    return new Promise((resolve, reject) => {
      this.#fail = reject;
      this.#worker.onerror = (event) => this.close(`the solver failed: ${event.message ?? "it could not be loaded"}`);
      this.#worker.onmessage = ({ data }) => {
        this.hasAnswered = true;
        if ("progress" in data) onProgress?.(data.progress);
        else if ("value" in data) resolve(data.value);
        else if ("fatal" in data) this.close(data.fatal);
        else reject(new Error(data.error));
      };
      this.#worker.postMessage({ build, method, request });
    });
  }

  close(reason = "the solver was stopped") {
    this.isClosed = true;
    this.#worker.terminate();
    this.#fail(new Error(reason));
  }
}

/**
 * @param {number} threads
 * @returns {Promise<Connection>} without a pool, if the threaded build does not start
 */
async function connect(threads) {
  const connection = new Connection();
  if (threads === 1) return connection;
  try {
    await connection.call(THREADED, "pool", threads);
    connection.hasPool = true;
    return connection;
  } catch {
    connection.close();
    return new Connection();
  }
}

export class SolverClient {
  /** @type {Connection | undefined} */
  #connection;
  #threads = 0;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();

  /**
   * @param {string} method an export of the solver's module
   * @param {unknown} request
   * @param {number} threads the size of pool wanted
   * @param {AbortSignal} [signal] rejects the call at once, and stops the work
   * @param {(progress: unknown) => void} [onProgress]
   * @param {Build} [plain] the build to use on one thread
   * @returns {Promise<any>}
   */
  run(method, request, threads, signal, onProgress, plain = PLAIN) {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      /** @type {Connection | undefined} */
      let running;
      const abort = () => {
        reject(signal?.reason);
        setTimeout(() => running?.close(), running?.hasAnswered ? GRACE_MS : FIRST_GRACE_MS);
      };
      signal?.addEventListener("abort", abort);
      const perform = async () => {
        signal?.throwIfAborted();
        const connection = await this.#connectionWith(globalThis.crossOriginIsolated ? threads : 1);
        signal?.throwIfAborted();
        running = connection;
        return connection.call(connection.hasPool ? THREADED : plain, method, request, (progress) => signal?.aborted || onProgress?.(progress));
      };
      this.#queue = this.#queue.then(perform).then(resolve, reject).finally(() => {
        running = undefined;
        signal?.removeEventListener("abort", abort);
      });
    });
  }

  /** Frees the worker once the calls so far have ended. A later call starts another. */
  close() {
    this.#queue = this.#queue.then(() => this.#connection?.close());
  }

  /** @param {number} threads */
  async #connectionWith(threads) {
    // A pool cannot be resized, so another size means another worker.
    if (!this.#connection || this.#connection.isClosed || this.#threads !== threads) {
      this.#connection?.close();
      this.#connection = await connect(threads);
      this.#threads = threads;
    }
    return this.#connection;
  }
}
