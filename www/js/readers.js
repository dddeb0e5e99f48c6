// Workbooks and code pages need a module of their own, which is loaded only when such a file arrives.
import { SolverClient } from "./solver-client.js";

/** @type {(path: string) => string} */
const address = (path) => new URL(`../readers/${path}`, import.meta.url).href;
const client = new SolverClient();

/**
 * @param {string} name
 * @param {Uint8Array} bytes
 * @returns {Promise<object[]>} a text for the file, or for each of its sheets
 */
export async function textsIn(name, bytes) {
  try {
    return await client.run("texts_in", [name, bytes], 1, undefined, undefined, { script: address("readers.js"), wasm: address("readers_bg.wasm") });
  } catch (error) {
    throw new Error(String(error instanceof Error ? error.message : error).replace(/^the solver/, "its reader"), { cause: error });
  } finally {
    client.close();
  }
}
