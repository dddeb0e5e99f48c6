// The server of scripts/serve. It stands in for Trunk, which takes minutes to install, and which would
// bind the page's module again for every change to a style.
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import sirv from "sirv";
import { writeGeneratedFiles } from "./assemble.js";
import { LABS, PAGE, buildModules, buildThreadedSolver, modulesFolder, run } from "./modules.js";
import { serveOrExit } from "./server.js";
import { watchSources } from "./watch.js";

/** An editor's save is often several changes. */
const SETTLE_MS = 50;
// A change of style keeps the page as it is.
const RELOAD = `<script type="module">
  new EventSource("changes").onmessage = ({ data }) => data === "style"
    ? document.querySelectorAll("link[rel=stylesheet]").forEach((link) => (link.href = link.href.replace(/(\\?.*)?$/, "?" + Date.now())))
    : location.reload();
</script>`;

const site = join(modulesFolder("debug"), "../served");
/** @type {Set<import("node:http").ServerResponse>} */
const pages = new Set();
/** The labs whose modules an embed has asked for. The site itself needs none. @type {Set<string>} */
const embedded = new Set();

/** Does what index.html's links ask of Trunk. */
function copyFiles() {
  const html = readFileSync("index.html", "utf8").replaceAll(/<link data-trunk .*\/>/g, (link) => {
    const { rel, href, "data-target-path": folder = "" } = Object.fromEntries([...link.matchAll(/([\w-]+)="([^"]*)"/g)].map(([, name, value]) => [name, value]));
    if (rel === "rust") return `<script type="module">import init from "./${PAGE}.js"; await init();</script>${RELOAD}`;
    cpSync(href, join(site, folder, basename(href)), { recursive: true });
    return rel.startsWith("copy") ? "" : `<link rel="${rel === "css" ? "stylesheet" : rel}" href="${basename(href)}" />`;
  });
  writeFileSync(join(site, "index.html"), html);
  // Nothing is kept for use offline.
  writeFileSync(join(site, "service-worker.js"), "");
  writeGeneratedFiles(site);
}

// It is needed last, so it is built on whatever the compiler leaves idle.
const tools = run("nice", ["bash", "-c", "source scripts/toolchain.sh && need_wasm_bindgen"]).catch(() => {
  throw new Error("wasm-bindgen was not installed; see above");
});
let [building, buildingThreads] = [Promise.resolve(), Promise.resolve()];

/** Only the parallel methods wait for the threaded solver, which compiles the whole library a second time. */
async function build() {
  await buildModules("debug", [...embedded], tools);
  buildingThreads = buildingThreads.then(() => buildThreadedSolver("debug")).catch((error) => console.error(`No threads: ${error.message}`));
}

const compile = () => (building = building.catch(() => {}).then(build));

/**
 * @param {string} change what the pages are told
 * @param {() => unknown} rebuild
 * @returns {() => void} what to call on each change
 */
function rebuilder(change, rebuild) {
  /** @type {NodeJS.Timeout | undefined} */
  let timer;
  const update = async () => {
    const started = performance.now();
    try {
      await rebuild();
      pages.forEach((page) => page.write(`data: ${change}\n\n`));
      console.log(`Updated in ${((performance.now() - started) / 1000).toFixed(1)} s`);
    } catch (error) {
      console.error(`Not updated: ${error instanceof Error ? error.message : error}`);
    }
  };
  return () => {
    clearTimeout(timer);
    timer = setTimeout(update, SETTLE_MS);
  };
}

const modules = sirv(modulesFolder("debug"), { dev: true, etag: true });

/** @type {import("./server.js").Middleware} */
async function handle(request, response, next) {
  if (request.url === "/changes") {
    response.writeHead(200, { "Content-Type": "text/event-stream" }).flushHeaders();
    pages.add(response.once("close", () => pages.delete(response)));
    return;
  }
  const lab = LABS.find((name) => new RegExp(`^/embed/${name}(_bg\\.wasm|\\.js)`).test(request.url ?? ""));
  if (lab && !embedded.has(lab)) {
    embedded.add(lab);
    compile();
  }
  if (lab) await building.catch(() => {});
  if (request.url?.startsWith("/solver/threaded/")) await buildingThreads;
  modules(request, response, next);
}

rmSync(site, { recursive: true, force: true });
mkdirSync(site, { recursive: true });
copyFiles();

const on = { code: rebuilder("page", compile), style: rebuilder("style", copyFiles), file: rebuilder("page", copyFiles) };
await watchSources(".", (change) => on[change]());

await compile().catch((error) => {
  console.error(`error: ${error.message}`);
  // With an earlier build to show, the fault can be mended while the server runs.
  if (!existsSync(join(modulesFolder("debug"), `${PAGE}.js`))) process.exit(1);
});
await serveOrExit({ folder: site, before: handle });
