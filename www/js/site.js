// What the page's Rust calls: see crates/page/src/site/script.rs. The solver's worker loads this too.
import "./element.js";
import { fetchFile, once } from "./fetching.js";
import { withFigures } from "./figures.js";
import { glideWithoutCss } from "./gliding.js";
import { useSiteLabs } from "./labs.js";
import { keepOffline } from "./offline.js";
import { SolverClient } from "./solver-client.js";

export { readLink, writeLink } from "./link.js";
export { textsIn } from "./readers.js";

/** Up to this, a scenario is solved by the page's own module, which is at hand but not as fast. */
const MOST_SMALL_LETTERS = 20_000;
/** A page that solves nothing is kept for use offline after this long. */
const KEEP_AFTER_MS = 10_000;

/** @type {import("./assets.js").Build} */
let pageBuild;
let onFirstAnswer = () => {};

class SiteClient extends SolverClient {
  /** @type {SolverClient["run"]} */
  async run(method, request, threads, signal, onProgress) {
    const isSmall = method === "trace" && threads === 1 && /** @type {{text: string}} */ (request).text.length <= MOST_SMALL_LETTERS;
    /** @param {Error} error */
    const unlessUnloaded = (error) => (/could not be loaded/.test(error.message) ? undefined : Promise.reject(error));
    try {
      const traced = isSmall ? await super.run("trace_lab", request, 1, signal, onProgress, pageBuild).catch(unlessUnloaded) : undefined;
      return traced ?? (await super.run(method, request, threads, signal, onProgress));
    } finally {
      onFirstAnswer();
    }
  }
}

export const newClient = () => new SiteClient();

/**
 * @param {string} script the address of the page's bindings
 * @param {WebAssembly.Module} wasm
 * @param {(kind: string) => Promise<void>} load fetches a lab's part
 * @param {import("./labs.js").Mount} mount
 * @param {() => void} onNewVersion
 */
export function startSite(script, wasm, load, mount, onNewVersion) {
  pageBuild = { script, wasm };
  useSiteLabs({ load, mount: withFigures(mount), client: newClient() });
  glideWithoutCss(document);
  // Keeping the site fetches all of it, so that waits for the first answer.
  const keep = once(async () => keepOffline(onNewVersion));
  onFirstAnswer = () => void setTimeout(keep, 200);
  setTimeout(keep, KEEP_AFTER_MS);
}

/** Firefox asks the visitor, so this waits until there is work to keep. */
export const askToPersist = once(async () => navigator.storage?.persist?.().catch(() => false));

export const loadLessons = once(async () => (await fetchFile("lessons.json")).json());

/** @type {(...all: Parameters<typeof import("./export.js").pictureFile>) => Promise<Blob>} */
export const pictureFile = async (...all) => (await import("./export.js")).pictureFile(...all);
/** @type {(picture: SVGSVGElement) => Promise<string>} */
export const pictureAddress = async (picture) => (await import("./export.js")).pictureAddress(picture);
/** @type {typeof import("./export.js").animationFile} */
export const animationFile = async (...all) => (await import("./export.js")).animationFile(...all);
/** @type {typeof import("./handout.js").handoutFile} */
export const handoutFile = async (...all) => (await import("./handout.js")).handoutFile(...all);
