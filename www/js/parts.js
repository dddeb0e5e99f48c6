// Loads the parts of the page's module, in the page or in its worker. scripts/packs.js packs them.
import { fetchFile, once } from "./fetching.js";

/**
 * In a WebKit worker, some of so many promises from `WebAssembly.instantiate` are never kept. A worker may block.
 * @type {(bytes: ArrayBuffer, imports: WebAssembly.Imports) => Promise<unknown>}
 */
const instantiate = async (bytes, imports) => (globalThis.document ? WebAssembly.instantiate(bytes, imports) : new WebAssembly.Instance(new WebAssembly.Module(bytes), imports));

/**
 * @param {string} base an address in the packs' folder
 * @param {() => Record<string, any>} shared what the main module shares with its parts
 * @returns {(part: string) => (callback: number, data: number) => void} for each part, what wasm_split_helpers imports
 */
export function partLoader(base, shared) {
  /** A module may be in several packs, and starting it again would reset its data. @type {Map<number, Promise<unknown>>} */
  const started = new Map();

  /** @param {ArrayBuffer} section */
  function start(section) {
    const id = new DataView(section).getUint16(0, true);
    if (!started.has(id)) started.set(id, instantiate(section.slice(2), { __wasm_split: shared() }));
    return started.get(id);
  }

  /** @param {string} name */
  async function loadPack(name) {
    // Not streamed, as some hosts do not know WebAssembly's media type.
    const bytes = await (await fetchFile(new URL(`${name}.wasm`, base).href)).arrayBuffer();
    await Promise.all(WebAssembly.Module.customSections(globalThis.document ? await WebAssembly.compile(bytes) : new WebAssembly.Module(bytes), "m").map(start));
  }

  const loadCommon = once(() => loadPack("common"));
  return (part) => async (callback, data) => {
    const isLoaded = await Promise.all([loadCommon(), loadPack(part)]).then(Boolean, () => false);
    shared().__indirect_function_table.get(callback)(data, isLoaded);
  };
}
