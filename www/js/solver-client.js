// Runs calls on the solver's worker, one at a time. Used by the page, the element and `solve`.
import { PLAIN, THREADED } from "./assets.js";
import { Connection, Crash } from "./connection.js";

/** @import { Build } from "./assets.js" */

/** A cancelled call may run this long, as most end sooner than a new worker starts. */
const GRACE_MS = 150;
/** Likewise a worker's first call, which also loads the solver. */
const FIRST_GRACE_MS = 1500;

/**
 * @param {number} threads
 * @returns {Promise<Connection>} without a pool, if the threaded build does not start
 */
async function connect(threads) {
  const connection = new Connection();
  if (threads === 1) return connection;
  try {
    await connection.startPool(threads);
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
      /** @type {(threads: number) => Promise<any>} */
      const perform = async (threads) => {
        signal?.throwIfAborted();
        const connection = await this.#connectionWith(threads);
        signal?.throwIfAborted();
        running = connection;
        let hasSentRows = false;
        /** @param {unknown} progress */
        const report = (progress) => {
          hasSentRows = method !== "trace";
          if (!signal?.aborted) onProgress?.(progress);
        };
        try {
          return await connection.call(connection.hasPool ? THREADED : plain, method, request, report);
        } catch (error) {
          // The threaded build has 1 GiB, and the plain one 4.
          if (error instanceof Crash && connection.hasPool && !hasSentRows) return perform(1);
          throw error;
        }
      };
      this.#queue = this.#queue.then(() => perform(globalThis.crossOriginIsolated ? threads : 1)).then(resolve, reject).finally(() => {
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
