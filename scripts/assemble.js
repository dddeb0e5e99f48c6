// The last step of a build: the lessons, the element's style sheet, and the service worker's list of files.
import { createHash } from "node:crypto";
import { readFileSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { sep } from "node:path";
import { readLessons } from "./lessons.js";

/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");

writeFileSync("dist/lessons.json", JSON.stringify(readLessons()));

// A rem inside a shadow root is still the host page's, so the element has a unit of its own.
const sheets = ["theme", "controls", "panels", "cards", "scene", "embed"].map((name) => read(`style/${name}.css`));
const style = sheets.join("").replaceAll(/\/\*.*?\*\//gs, "").replaceAll(/(-?[\d.]+)rem\b/g, "calc($1 * var(--rem))");
writeFileSync("dist/embed/style.css", style);

const files = readdirSync("dist", { recursive: true, encoding: "utf8" })
  .map((path) => path.replaceAll(sep, "/"))
  .filter((path) => statSync(`dist/${path}`).isFile() && path !== "service-worker.js")
  .sort();
const version = files.reduce((hash, path) => hash.update(readFileSync(`dist/${path}`)), createHash("sha256")).digest("hex").slice(0, 16);
// The site's own elements run on the page's module, so the labs' modules need not be kept offline.
const other = files.filter((path) => /^embed\/.*\.(js|wasm)$/.test(path));
const site = { version, kept: files.filter((path) => !other.includes(path)), other };
writeFileSync("dist/service-worker.js", read("www/service-worker.js").replace(/^const SITE = .*/m, `const SITE = ${JSON.stringify(site)};`));
writeFileSync("dist/index.html", read("dist/index.html").replace(/(<meta name="version" content=")[^"]*/, `$1${version}`));
