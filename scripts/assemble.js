// The last step of a build: the modules, the lessons, the element's style sheet, and the service worker's list of files.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { sep } from "node:path";
import { isMain } from "./is-main.js";
import { readLessons } from "./lessons.js";
import { modulesFolder } from "./modules.js";

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");

/** @param {string} site */
export function writeGeneratedFiles(site) {
  writeFileSync(`${site}/lessons.json`, JSON.stringify(readLessons()));
  // A rem inside a shadow root is still the host page's, so the element has a unit of its own.
  const sheets = ["theme", "controls", "panels", "cards", "scene", "overview", "embed"].map((name) => read(`style/${name}.css`));
  const style = sheets.join("").replaceAll(/\/\*.*?\*\//gs, "").replaceAll(/(-?[\d.]+)rem\b/g, "calc($1 * var(--rem))");
  mkdirSync(`${site}/embed`, { recursive: true });
  writeFileSync(`${site}/embed/style.css`, style);
}

/** @param {string} site */
function writeServiceWorker(site) {
  const files = readdirSync(site, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => statSync(`${site}/${path}`).isFile() && path !== "service-worker.js")
    .sort();
  const version = files.reduce((hash, path) => hash.update(readFileSync(`${site}/${path}`)), createHash("sha256")).digest("hex").slice(0, 16);
  // The site's own elements run on the page's module, so the labs' modules need not be kept offline.
  // The heavier readers are fetched only for a file that needs them.
  const other = files.filter((path) => /^(embed|readers|pdf)\/.*\.(js|wasm|ttf)$/.test(path));
  const list = { version, kept: files.filter((path) => !other.includes(path)), other };
  writeFileSync(`${site}/service-worker.js`, read("www/service-worker.js").replace(/^const SITE = .*/m, `const SITE = ${JSON.stringify(list)};`));
  writeFileSync(`${site}/index.html`, read(`${site}/index.html`).replace(/(<meta name="version" content=")[^"]*/, `$1${version}`));
}

if (isMain(import.meta)) {
  const [mode, site] = process.argv.slice(2);
  cpSync(modulesFolder(/** @type {import("./modules.js").Mode} */ (mode)), site, { recursive: true });
  writeGeneratedFiles(site);
  writeServiceWorker(site);
}
