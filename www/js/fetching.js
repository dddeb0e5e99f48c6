// Reading what comes from elsewhere.

/**
 * @param {string} url
 * @param {AbortSignal} [signal]
 * @returns {Promise<Response>} rejected with a message that names the file and the cause
 */
export async function fetchFile(url, signal) {
  const response = await fetch(url, { signal }).catch(() => {
    throw new Error(`${url} could not be fetched: the network is down, or its server does not allow this origin (CORS)`);
  });
  if (!response.ok) throw new Error(`${url} could not be fetched: the server answered ${response.status}`);
  return response;
}

/**
 * Stops reading as soon as the limit is passed.
 * @param {ReadableStream<Uint8Array<ArrayBuffer>>} stream
 * @param {number} megabytes
 * @returns {Promise<Uint8Array<ArrayBuffer>>} rejected with a `RangeError` past the limit
 */
export async function readAtMost(stream, megabytes) {
  const reader = stream.getReader();
  const chunks = [];
  let size = 0;
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    size += next.value.length;
    if (size > megabytes * 2 ** 20) {
      await reader.cancel();
      throw new RangeError(`the scenario is over the limit of ${megabytes} MB`);
    }
    chunks.push(next.value);
  }
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}

/**
 * @template T
 * @param {() => Promise<T>} load
 * @returns {() => Promise<T>} loads once; after a failure, the next call tries again
 */
export function once(load) {
  /** @type {Promise<T> | undefined} */
  let loading;
  return () =>
    (loading ??= load().catch((error) => {
      loading = undefined;
      throw error;
    }));
}

/** @type {(bytes: Uint8Array) => string} */
export const base64 = (bytes) => btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
