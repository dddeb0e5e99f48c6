// Tells the development server what sort of source has changed.
import { once } from "node:events";
import { watch } from "chokidar";

/** @typedef {"code" | "style" | "file"} Change */

const SOURCES = ["src", "crates", "style", "www", "index.html", "Cargo.toml"];
/** The examples and templates are compiled in. @type {[RegExp, Change][]} */
const SORTS = [
  [/\.(rs|toml)$|^www[/\\](examples|templates)/, "code"],
  [/\.css$/, "style"],
  [/\.(md|js|html|json|svg)$/, "file"],
];

/**
 * Node's own recursive watcher loses a file on Linux once it is replaced, as git and many editors do.
 * @param {string} checkout
 * @param {(change: Change) => void} onChange
 */
export async function watchSources(checkout, onChange) {
  const watcher = watch(SOURCES, { cwd: checkout, ignoreInitial: true }).on("all", (_, path) => {
    const [, change] = SORTS.find(([pattern]) => pattern.test(path)) ?? [];
    if (change) onChange(change);
  });
  await once(watcher, "ready");
  return watcher;
}
