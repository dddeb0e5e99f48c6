// Share links: #/KIND?v=1&algorithm=NAME&step=N&scenario=DATA, where DATA is the scenario's JSON,
// compressed as zlib and written in base64url.
import { base64, readAtMost } from "./fetching.js";

const VERSION = 1;
/** Browsers refuse addresses of about twice this. */
const MOST_LETTERS = 1_000_000;
const MOST_MEGABYTES = 32;
/** A decompressor inflates all that it is given at once, by up to a thousand times. */
const SLICE_BYTES = 4096;

/**
 * @param {string} kind
 * @param {string} scenario its file's text
 * @param {[string, string][]} fields
 * @returns {Promise<string>} the fragment, from its #
 */
export async function writeLink(kind, scenario, fields) {
  const file = new Blob([scenario]);
  const tooLarge = new Error("this scenario is too large for a link; save it, and share the file");
  if (file.size > MOST_MEGABYTES * 2 ** 20) throw tooLarge;
  const packed = await readAtMost(file.stream().pipeThrough(new CompressionStream("deflate")), Infinity);
  if ((packed.length * 4) / 3 > MOST_LETTERS) throw tooLarge;
  const data = base64(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  // The version comes first and the data last, so that a link that was cut short is noticed.
  return `#/${kind}?${new URLSearchParams([["v", String(VERSION)], ...fields, ["scenario", data]])}`;
}

/**
 * @param {string} fragment
 * @returns {Promise<{file: Uint8Array} & Record<string, any>>} the scenario's bytes, and the other fields as text
 */
export async function readLink(fragment) {
  const { v: version, scenario, ...fields } = Object.fromEntries(new URLSearchParams(fragment.slice(fragment.indexOf("?") + 1)));
  if (Number(version) > VERSION) throw new Error(`it is of version ${Number(version)}, and needs a newer Replicaflow`);
  if (Number(version) !== VERSION || !scenario) throw new Error("it has no scenario; it may have been cut short");
  if (scenario.length > MOST_LETTERS) throw new Error(`it is over the limit of ${MOST_LETTERS.toLocaleString("en")} characters`);
  try {
    return { ...fields, file: await inflate(scenario) };
  } catch (error) {
    throw error instanceof RangeError ? error : new Error("its scenario is damaged; it may have been cut short");
  }
}

/** @param {string} data */
function inflate(data) {
  const packed = Uint8Array.from(atob(data.replaceAll("-", "+").replaceAll("_", "/")), (letter) => letter.charCodeAt(0));
  const slices = new ReadableStream({
    start(stream) {
      for (let at = 0; at < packed.length; at += SLICE_BYTES) stream.enqueue(packed.subarray(at, at + SLICE_BYTES));
      stream.close();
    },
  });
  return readAtMost(slices.pipeThrough(new DecompressionStream("deflate")), MOST_MEGABYTES);
}
