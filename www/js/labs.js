// Loads what an element needs, once for all the elements on a page.
import { LABS, STYLE } from "./assets.js";
import { fetchFile, once } from "./fetching.js";
import { SolverClient } from "./solver-client.js";

/** @import { Build } from "./assets.js" */

/**
 * @typedef {object} Embedded A lab on show: see crates/page/src/embed.
 * @property {() => void} play
 * @property {() => void} pause
 * @property {(step: number) => void} seek
 * @property {(speed: number, loop?: Uint32Array) => void} pace
 * @property {() => string} scenario
 * @property {() => void} free
 */

/** @typedef {(kind: string, parent: HTMLElement, request: object, solver: object, emit: Function) => Embedded} Mount */

/** @typedef {{load: (kind: string) => Promise<void>, mount: Mount, client: SolverClient}} SiteLabs */

const client = new SolverClient();
let users = 0;
/** @type {SiteLabs | undefined} */
let site;

/**
 * The site's elements run on the site's own parts.
 * @param {SiteLabs} labs
 */
export function useSiteLabs(labs) {
  site = labs;
}

const loadStyle = once(async () => {
  const { rules, font } = await import(/* @vite-ignore */ /* webpackIgnore: true */ STYLE);
  // A shadow root cannot declare a typeface. The name is ours, so that the host's text never takes it.
  document.fonts.add(new FontFace("Replicaflow Inter", Uint8Array.from(atob(font), (it) => it.charCodeAt(0)), { weight: "100 900" }));
  return new CSSStyleSheet().replace(rules);
});

/**
 * Compiled here and handed to the worker, so that it is downloaded once.
 * @param {Build} build
 * @returns {Promise<{mount: Mount, build?: Build}>}
 */
async function compile({ script, wasm: url }) {
  const bytes = fetchFile(String(url)).then((response) => response.arrayBuffer());
  const [bindings, wasm] = await Promise.all([import(/* @vite-ignore */ /* webpackIgnore: true */ script), bytes.then(WebAssembly.compile)]);
  await bindings.default({ module_or_path: wasm });
  return { mount: bindings.mount, build: { script, wasm } };
}

const loaders = new Map([...LABS].map(([kind, build]) => [kind, once(() => compile(build))]));

/**
 * Only chooses a module. The lab's own reader judges the file, and words any refusal.
 * @param {Uint8Array} file
 */
export function kindOf(file) {
  // Without its zeros and its byte-order mark, UTF-16 reads as ASCII.
  const text = new TextDecoder().decode(file).replaceAll("\0", "").replaceAll("\uFFFD", "").trimStart();
  if (/^[\d%]/.test(text)) return "workload";
  // The scenario may have comments, or stand in a code fence.
  const kinds = [...text.matchAll(/"kind"\s*:\s*"(\w+)"/g)].map(([, kind]) => kind);
  return kinds.find((kind) => LABS.has(kind)) ?? "network";
}

/**
 * @param {string} kind
 * @returns {Promise<{style: CSSStyleSheet, show: (parent: HTMLElement, request: object, emit: Function, until: AbortSignal) => Embedded}>}
 */
export async function loadLab(kind) {
  const load = loaders.get(kind);
  if (!load) throw new Error(`there is no lab "${kind}"; choose from ${[...LABS.keys()].join(", ")}`);
  const fromSite = site?.load(kind).then(() => ({ mount: /** @type {SiteLabs} */ (site).mount, build: undefined }));
  const [style, { mount, build }] = await Promise.all([loadStyle(), fromSite ?? load()]);
  /** @type {Pick<SolverClient, "run">} */
  const solver = site?.client ?? { run: (method, request, threads, signal, onProgress) => client.run(method, request, threads, signal, onProgress, build) };
  return {
    style,
    show(parent, request, emit, until) {
      const embedded = mount(kind, parent, request, solver, emit);
      users += 1;
      until.addEventListener("abort", () => {
        embedded.free();
        if (--users === 0) client.close();
      });
      return embedded;
    },
  };
}
