// Runs calls on the solver's worker, one at a time. Used by the page and by replicaflow.js.

/** A cancelled call may run this long, as most end sooner than a new worker starts. */
const GRACE_MS = 150;

/** Shared memory, and so threads, need the page to be cross-origin isolated. */
export function threadsAreAvailable() {
  return globalThis.crossOriginIsolated === true;
}

/** One worker, which answers one call at a time. */
class Connection {
  #worker = new Worker(new URL("solver-worker.js", import.meta.url), { type: "module" });
  /** @type {(reason: Error) => void} */
  #fail = () => {};
  isClosed = false;

  /**
   * @param {string} method
   * @param {unknown} request
   * @param {(progress: unknown) => void} [onProgress]
   * @returns {Promise<any>}
   */
  call(method, request, onProgress) {
    return new Promise((resolve, reject) => {
      this.#fail = reject;
      this.#worker.onerror = (event) => this.close(`the solver failed: ${event.message ?? "it could not be loaded"}`);
      this.#worker.onmessage = ({ data }) => {
        if ("progress" in data) onProgress?.(data.progress);
        else if ("value" in data) resolve(data.value);
        else if (data.crashed) this.close(`the solver crashed (${data.error}); it may have run out of memory`);
        else reject(new Error(data.error));
      };
      this.#worker.postMessage({ method, request });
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
 * @returns {Promise<Connection>} with the plain build, if the threaded one does not start
 */
async function connect(threads) {
  const connection = new Connection();
  try {
    await connection.call("start", threads);
    return connection;
  } catch (error) {
    connection.close();
    if (threads === 1) throw error;
    return connect(1);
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
   * @returns {Promise<any>}
   */
  run(method, request, threads, signal, onProgress) {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      /** @type {Connection | undefined} */
      let running;
      const abort = () => {
        reject(signal?.reason);
        setTimeout(() => running?.close(), GRACE_MS);
      };
      signal?.addEventListener("abort", abort);
      const perform = async () => {
        signal?.throwIfAborted();
        const connection = await this.#connectionWith(threadsAreAvailable() ? threads : 1);
        signal?.throwIfAborted();
        running = connection;
        return connection.call(method, request, (progress) => signal?.aborted || onProgress?.(progress));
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
