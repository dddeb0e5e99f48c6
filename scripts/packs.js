// The splitter makes a module for each set of parts that share code, which is hundreds. These are packed
// into a file for each part, and one for what all the labs share. www/js/parts.js loads them.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { HEADER, stripped } from "./wasm-sections.js";

/**
 * A pack is itself a module, so that hosts compress it. Each custom section, named "m", has a number and a module.
 * @param {{id: number, bytes: Buffer}[]} modules
 */
function pack(modules) {
  const sections = modules.flatMap(({ id, bytes }) => {
    const size = [0, 7, 14, 21, 28].map((shift) => (((bytes.length + 4) >> shift) & 127) | (shift < 28 ? 128 : 0));
    return [Buffer.from([0, ...size, 1, "m".charCodeAt(0), id & 255, id >> 8]), bytes];
  });
  return Buffer.concat([HEADER, ...sections]);
}

/**
 * @param {string} split the splitter's folder
 * @param {string} out a folder in the site, named as the page's bindings are
 * @param {string} name
 * @param {string[]} labs
 */
export function writePacks(split, out, name, labs) {
  const link = readFileSync(join(split, "__wasm_split.js"), "utf8");
  const shared = [...link.matchAll(/\/\* (.*) \*\/\nconst __chunk_[^]*?"\.\/(.*?)"/g)].map(([, parts, file]) => ({ parts: parts.split(", "), file }));
  const own = [...link.matchAll(/export const __wasm_split_load_(\w+)[^]*?"\.\/(.*?)"/g)].map(([, part, file]) => ({ parts: [part], file }));
  const imports = /const (\{.*\}) = initSync/.exec(link)?.[1];
  if (!imports || !labs.every((lab) => own.some(({ parts }) => parts[0] === lab))) throw new Error("wasm-split-cli's output is not as expected");

  const modules = [...shared, ...own].map(({ parts, file }, id) => ({ id, parts, bytes: stripped(readFileSync(join(split, file))) }));
  const common = modules.filter(({ parts }) => labs.every((lab) => parts.includes(lab)));
  mkdirSync(out, { recursive: true });
  writeFileSync(join(out, "common.wasm"), pack(common));
  const lines = [
    `import { initSync } from "../${name}.js";`,
    'import { partLoader } from "../js/parts.js";',
    `const loader = partLoader(import.meta.url, () => ((${imports}) => (${imports}))(initSync()));`,
  ];
  for (const [part] of own.map((it) => it.parts)) {
    writeFileSync(join(out, `${part}.wasm`), pack(modules.filter((it) => it.parts.includes(part) && !common.includes(it))));
    lines.push(`export const __wasm_split_load_${part} = loader("${part}");`);
  }
  writeFileSync(join(out, "link.js"), lines.join("\n"));
}
