// What the element's attributes ask for.
import { fetchFile, readAtMost } from "./fetching.js";
import { kindOf } from "./labs.js";

const MOST_MEGABYTES = 128;
export const MOST_STEPS = 2 ** 32 - 1;

/** A change to one of these loads another scenario. */
export const SOURCE = ["src", "example", "scenario"];
/** A change to one of these shows the same scenario afresh. */
export const VIEW = ["algorithm", "settings", "panels", "notes", "editable"];
export const PLAYBACK = ["theme", "step", "speed", "loop", "autoplay"];

/** @typedef {{kind: string, file?: Uint8Array, example?: string}} Source */

/**
 * @param {HTMLElement} element
 * @param {AbortSignal} signal
 * @returns {Promise<Source>}
 */
export async function readSource(element, signal) {
  const [src, example, scenario] = SOURCE.map((name) => element.getAttribute(name));
  const inline = scenario ?? element.querySelector(':scope > script[type="application/json"]')?.textContent;
  if (inline) return fileSource(new TextEncoder().encode(inline));
  if (src) {
    const { body, url } = await fetchFile(src, signal);
    const file = body ? await readAtMost(body, MOST_MEGABYTES) : new Uint8Array();
    // Many sites answer a wrong address with one of their pages.
    if (/^\s*<(!doctype|html)/i.test(new TextDecoder().decode(file.subarray(0, 100)))) throw new Error(`${src} leads to a web page, ${url}; check its address`);
    return fileSource(file);
  }
  if (example) return { kind: example.split("/")[0], example };
  throw new Error("it needs a scenario: give it src, example or scenario");
}

/** @type {(file: Uint8Array) => Source} */
const fileSource = (file) => ({ kind: kindOf(file), file });

/**
 * React 18 writes a flag that is off as "false".
 * @type {(element: HTMLElement, name: string) => boolean}
 */
export const hasFlag = (element, name) => (element.getAttribute(name) ?? "false") !== "false";

/** @param {HTMLElement} element */
export function readView(element) {
  const [algorithm, settings, panels, notes] = VIEW.map((name) => element.getAttribute(name) ?? undefined);
  return { algorithm, settings, panels, notes, editable: hasFlag(element, "editable") };
}

/**
 * @param {HTMLElement} element
 * @returns {{speed: number, loop?: Uint32Array, step?: number}}
 */
export function readPlayback(element) {
  /** @type {(name: string, pattern: RegExp, wanted: string) => RegExpExecArray | undefined} */
  const read = (name, pattern, wanted) => {
    const text = element.getAttribute(name)?.trim();
    const match = text === undefined ? undefined : pattern.exec(text);
    if (match === null) throw new Error(`${name}: "${text}" should be ${wanted}`);
    return match;
  };
  /** @type {(text: string) => number} */
  const stepIn = (text) => (text === "end" ? MOST_STEPS : Math.min(Number(text), MOST_STEPS));
  read("theme", /^(light|dark|auto)$/, "light, dark or auto");
  const speed = Number(read("speed", /^(?=.*[1-9])\d{0,6}\.?\d{1,6}$/, "a number above 0")?.[0] ?? 1);
  const step = read("step", /^(\d+|end)$/, "a whole number, or end");
  const range = !hasFlag(element, "loop") ? undefined : read("loop", /^(?:loop|true|(\d+)\s*[-–]\s*(\d+|end))?$/, "empty, or a range of steps such as 3-12");
  const loop = range && Uint32Array.of(stepIn(range[1] ?? "0"), stepIn(range[2] ?? "end"));
  if (loop && loop[0] >= loop[1]) throw new Error(`loop: "${range[0]}" should end after it starts`);
  return { speed, loop, step: step && stepIn(step[0]) };
}
