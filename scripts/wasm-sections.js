// The outline of a WebAssembly module's bytes.

export const HEADER = Buffer.from([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0]);

/** @type {(number: number) => number[]} */
export const leb128 = (number) => (number < 128 ? [number] : [(number & 127) | 128, ...leb128(number >>> 7)]);

/**
 * @param {Buffer} bytes
 * @param {number} at
 * @returns {[number: number, end: number]}
 */
export function numberAt(bytes, at) {
  let number = 0;
  for (let shift = 0, byte = 128; byte >= 128; shift += 7) number += ((byte = bytes[at++]) & 127) * 2 ** shift;
  return [number, at];
}

/** @type {(module: Buffer) => {id: number, whole: Buffer, content: Buffer}[]} */
export function sections(module) {
  const all = [];
  for (let start = HEADER.length, size, at; start < module.length; start = at + size) {
    [size, at] = numberAt(module, start + 1);
    all.push({ id: module[start], whole: module.subarray(start, at + size), content: module.subarray(at, at + size) });
  }
  return all;
}

/**
 * A module without its custom sections: names, and what the linker kept for the splitter.
 * @type {(module: Buffer) => Buffer}
 */
export const stripped = (module) => Buffer.concat([HEADER, ...sections(module).flatMap(({ id, whole }) => (id === 0 ? [] : [whole]))]);
