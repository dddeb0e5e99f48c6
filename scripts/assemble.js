// The last step of a build: the modules, the lessons, the element's style sheet, and the service worker's list of files.
import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { sep } from "node:path";
// @ts-expect-error: it has no types.
import subsetFont from "subset-font";
import { isMain } from "./is-main.js";
import { readLessons } from "./lessons.js";
import { PAGE, minify, modulesFolder } from "./modules.js";

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");

const FONT = "inter-latin-wght-normal.woff2";

/**
 * Keeps only the weights and the features that we use, which saves 20 kB.
 * @param {string} site
 */
async function lightenFont(site) {
  const text = Array.from({ length: 0x2300 }, (_, code) => String.fromCharCode(code)).join("");
  const options = { targetFormat: "woff2", variationAxes: { wght: { min: 400, max: 700 } }, keepFeatures: ["kern", "tnum", "ccmp", "mark"] };
  writeFileSync(`${site}/${FONT}`, await subsetFont(readFileSync(`${site}/${FONT}`), text, options));
}

/** @param {string} site */
export function writeGeneratedFiles(site) {
  const font = readFileSync(`${site}/${FONT}`);
  writeFileSync(`${site}/lessons.json`, JSON.stringify(readLessons()));
  // A rem inside a shadow root is still the host page's, so the element has a unit of its own.
  const sheets = ["theme", "controls", "panels", "cards", "scene", "overview", "embed"].map((name) => read(`style/${name}.css`));
  const style = sheets.join("").replaceAll(/\/\*.*?\*\//gs, "").replaceAll(/(-?[\d.]+)rem\b/g, "calc($1 * var(--rem))");
  mkdirSync(`${site}/embed`, { recursive: true });
  writeFileSync(`${site}/embed/style.js`, `export const rules = ${JSON.stringify(style.replaceAll(/\n\s*/g, ""))};\nexport const font = "${font.toString("base64")}";\n`);
}

/**
 * Puts the page's split module in the place of Trunk's whole one, and shrinks the scripts.
 * @param {string} site
 */
function finishRelease(site) {
  const [name] = readdirSync(site).filter((it) => /^page-\w+$/.test(it));
  for (const whole of [`${PAGE}.js`, `${PAGE}_bg.wasm`]) rmSync(`${site}/${whole}`, { recursive: true, force: true });
  writeFileSync(`${site}/index.html`, read(`${site}/index.html`).replaceAll(PAGE, name));
  for (const script of ["replicaflow.js", ...readdirSync(`${site}/js`).map((it) => `js/${it}`)]) minify(`${site}/${script}`);
}

/** @param {string} site */
function writeServiceWorker(site) {
  const files = readdirSync(site, { recursive: true, encoding: "utf8" })
    .map((path) => path.replaceAll(sep, "/"))
    .filter((path) => statSync(`${site}/${path}`).isFile() && path !== "service-worker.js")
    .sort();
  const version = files.reduce((hash, path) => hash.update(readFileSync(`${site}/${path}`)), createHash("sha256")).digest("hex").slice(0, 16);
  // The site's own elements run on the page's parts, so the labs' modules need not be kept offline.
  // The heavier readers are fetched only for a file that needs them.
  const other = files.filter((path) => /^(embed|readers)\/(?!style)/.test(path));
  const list = { version, kept: files.filter((path) => !other.includes(path)), other };
  writeFileSync(`${site}/service-worker.js`, read("www/service-worker.js").replace(/^const SITE = .*/m, `const SITE = ${JSON.stringify(list)};`));
  writeFileSync(`${site}/index.html`, read(`${site}/index.html`).replace(/(<meta name="version" content=")[^"]*/, `$1${version}`));
}

if (isMain(import.meta)) {
  const [mode, site] = process.argv.slice(2);
  cpSync(modulesFolder(/** @type {import("./modules.js").Mode} */ (mode)), site, { recursive: true });
  await lightenFont(site);
  writeGeneratedFiles(site);
  if (mode === "release") finishRelease(site);
  writeServiceWorker(site);
}
