// One solver's worker, with any pool of threads, in a browser or in Node.
import { THREADED, WORKER } from "./assets.js";

/** @import { Build } from "./assets.js" */

/** Asked for in this way, it is not seen by bundlers. */
const node = globalThis.Worker ? undefined : globalThis.process?.getBuiltinModule?.("node:worker_threads");

/** The solver's memory can no longer be trusted. */
export class Crash extends Error {}

/**
 * @param {(data: any) => void} onMessage
 * @param {(message?: string) => void} onError
 * @returns {{postMessage: (message: any) => void, terminate: () => unknown, ref?: () => void, unref?: () => void}}
 */
function startWorker(onMessage, onError) {
  if (node) return new node.Worker(new URL(WORKER), { execArgv: [] }).on("message", onMessage).on("error", (error) => onError(error.message));
  if (!globalThis.Worker) throw new Error("solving needs web workers, or Node.js 20.16 or later");
  // A worker's script must be of the page's origin, but it may import one that is not.
  const isOwn = new URL(WORKER).origin === location.origin;
  const address = isOwn ? WORKER : URL.createObjectURL(new Blob([`import ${JSON.stringify(WORKER)};`], { type: "text/javascript" }));
  const worker = new Worker(address, { type: "module" });
  worker.onmessage = ({ data }) => {
    if (!isOwn) URL.revokeObjectURL(address);
    onMessage(data);
  };
  worker.onerror = (event) => onError(event.message);
  return worker;
}

/** It answers one call at a time. */
export class Connection {
  /** @type {{resolve: (value: any) => void, reject: (reason: Error) => void, onProgress?: (progress: unknown) => void} | undefined} */
  #call;
  /** The solver's, and then its pool's. The page starts those too, as the solver cannot hear them fail while it waits for them. */
  #workers = [this.#start()];
  isClosed = false;
  hasPool = false;
  hasAnswered = false;

  #start() {
    /** @param {any} data */
    const onMessage = (data) => {
      this.hasAnswered = true;
      if ("progress" in data) this.#call?.onProgress?.(data.progress);
      else if ("value" in data) this.#call?.resolve(data.value);
      else if ("crash" in data) this.close(new Crash(data.crash));
      else if ("fatal" in data) this.close(new Error(data.fatal));
      else this.#call?.reject(new Error(data.error));
    };
    return startWorker(onMessage, (message) => this.close(new Error(`the solver failed: ${message || "it could not be loaded"}`)));
  }

  /**
   * @param {Build} build
   * @param {string} method
   * @param {unknown} request
   * @param {(progress: unknown) => void} [onProgress]
   * @returns {Promise<any>}
   */
  call(build, method, request, onProgress, worker = this.#workers[0]) {
    // An idle worker must not keep Node running.
    worker.ref?.();
    return new Promise((resolve, reject) => {
      this.#call = { resolve, reject, onProgress };
      worker.postMessage({ build, method, request });
    }).finally(() => worker.unref?.());
  }

  /** @param {number} threads */
  async startPool(threads) {
    const { module, memory, receiver } = await this.call(THREADED, "initThreadPool", threads);
    const pool = Array.from({ length: threads }, () => this.#start());
    this.#workers.push(...pool);
    for (const worker of pool) if (!this.isClosed) await this.call({ ...THREADED, wasm: module }, "join", { memory, receiver }, undefined, worker);
    if (!this.isClosed) await this.call(THREADED, "build", undefined);
    if (this.isClosed) throw new Error("its threads did not start");
    this.hasPool = true;
  }

  close(reason = new Error("the solver was stopped")) {
    this.isClosed = true;
    for (const worker of this.#workers) worker.terminate();
    this.#call?.reject(reason);
  }
}
