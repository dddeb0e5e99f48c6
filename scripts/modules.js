// Builds the WebAssembly modules with their bindings, into the folders that they have in the site.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { minifySync } from "vite";
import { namedInOrder } from "./function-order.js";
import { isMain } from "./is-main.js";
import { writePacks } from "./packs.js";
import { stripped } from "./wasm-sections.js";

/**
 * @typedef {"debug" | "release"} Mode Trunk's names for a quick build and a small one
 * @typedef {object} Module
 * @property {string} built cargo's output, below its folder for WebAssembly
 * @property {string} folder where it goes in the site
 * @property {string} [name] of its files, if that is not cargo's
 */

const LABS_FOLDER = "crates/page/src/labs";
export const LABS = readdirSync(LABS_FOLDER).filter((name) => existsSync(`${LABS_FOLDER}/${name}/embed.rs`));

/** Trunk names the page's files after its package. */
export const PAGE = "replicaflow-page";

const TARGET = "wasm32-unknown-unknown";
const THREAD_FLAGS = [
  "-Ctarget-feature=+atomics,+bulk-memory,+simd128",
  ...["--shared-memory", "--import-memory", "--max-memory=1073741824"].map((flag) => `-Clink-arg=${flag}`),
  ...["__wasm_init_tls", "__tls_size", "__tls_align", "__tls_base", "__heap_base"].map((name) => `-Clink-arg=--export=${name}`),
];
const targetFolder = process.env.CARGO_TARGET_DIR ?? "target";

/** @type {(mode: Mode) => string} */
export const modulesFolder = (mode) => join(targetFolder, "site", mode);

/** @type {(command: string, flags: string[], env?: Record<string, string>) => Promise<void>} */
export const run = (command, flags, env = {}) =>
  new Promise((resolve, reject) => {
    const child = spawn(command, flags, { stdio: ["ignore", "inherit", "inherit"], env: { ...process.env, ...env } });
    child.once("error", reject).once("exit", (code) => (code === 0 ? resolve() : reject(new Error(`${command} failed; see above`))));
  });

/** @type {(profile: string, flags: string[], env?: Record<string, string>) => Promise<void>} */
const cargo = (profile, flags, env) => run("cargo", ["build", "--locked", "--target", TARGET, "--profile", profile, ...flags], env);

/** As `Promise.all`, but a failure waits for the others, so that no compiler is left running. @param {Promise<void>[]} jobs */
async function all(jobs) {
  await Promise.allSettled(jobs);
  await Promise.all(jobs);
}

/** @type {(path: string, change: (text: string) => string) => void} */
const rewrite = (path, change) => writeFileSync(path, change(readFileSync(path, "utf8")));

/** @type {(script: string) => void} */
export const minify = (script) => rewrite(script, (text) => minifySync(script, text, { module: true }).code);

/** @type {(mode: Mode, input: string, out: string, name: string, flags?: string[]) => Promise<void>} */
async function bindgen(mode, input, out, name, flags = []) {
  await run("wasm-bindgen", ["--target", "web", "--no-typescript", ...flags, "--out-dir", out, "--out-name", name, input]);
  const script = join(out, `${name}.js`);
  // wasm-bindgen-rayon starts its threads from blobs, which policies forbid. www/js/solver-worker.js stands in for its helper.
  rewrite(script, (text) => text.replace(/^import \{ startWorkers \}.*/m, ""));
  if (name === "solver") rmSync(join(out, "snippets"), { recursive: true, force: true });
  // Names make a quick build's stack traces readable.
  if (mode === "debug") return;
  minify(script);
  const module = join(out, `${name}_bg.wasm`);
  if (LABS.includes(name)) {
    // These save 7%. wasm-opt's real passes took minutes, for under 2%.
    const reorder = [module, "--quiet", "--reorder-functions-by-name", "--output", module];
    await run("wasm-opt", ["--duplicate-function-elimination", ...reorder]);
    writeFileSync(module, namedInOrder(readFileSync(module)));
    await run("wasm-opt", reorder);
  }
  writeFileSync(module, stripped(readFileSync(module)));
}

/**
 * Splits the page's module at the points in its main.rs. Parts of two builds must never meet, so their names have a hash.
 * @type {(input: string, out: string) => Promise<void>}
 */
async function bindInParts(input, out) {
  const name = `page-${createHash("sha256").update(readFileSync(input)).digest("hex").slice(0, 10)}`;
  const split = join(targetFolder, "site", "split");
  mkdirSync(out, { recursive: true });
  for (const old of [split, ...readdirSync(out).filter((it) => /page/.test(it)).map((it) => join(out, it))]) rmSync(old, { recursive: true, force: true });
  await run("wasm-split-cli", [input, split, "--out-name", name]);
  await bindgen("release", join(split, `${name}.wasm`), out, name, ["--keep-lld-exports", "--no-demangle"]);
  rewrite(join(out, `${name}.js`), (text) => text.replaceAll(/from ?"\.\/__wasm_split\.js"/g, `from"./${name}/link.js"`));
  writePacks(split, join(out, name), name, LABS);
}

/** @type {(mode: Mode, module: Module) => Promise<void>} */
async function bind(mode, { built, folder, name = basename(built, ".wasm") }) {
  const [input, out] = [join(targetFolder, TARGET, built), join(modulesFolder(mode), folder)];
  const stampFile = join(targetFolder, "site", "stamps", built.replaceAll("/", "-"));
  const stamp = String(statSync(input).mtimeMs);
  const isThere = existsSync(out) && readdirSync(out).some((file) => file.endsWith("_bg.wasm") && (name === PAGE || file.startsWith(name)));
  if (isThere && existsSync(stampFile) && readFileSync(stampFile, "utf8") === stamp) return;
  rmSync(stampFile, { force: true });
  if (mode === "release" && name === PAGE) await bindInParts(input, out);
  else await bindgen(mode, input, out, name);
  mkdirSync(join(stampFile, ".."), { recursive: true });
  writeFileSync(stampFile, stamp);
}

/** @param {Mode} mode */
export async function buildThreadedSolver(mode) {
  const profile = mode === "release" ? "solver-threads" : "quick-threads";
  // Threads need a standard library that was compiled with atomics. RUSTFLAGS would hide the other variable.
  const variable = process.env.RUSTFLAGS === undefined ? "CARGO_BUILD_RUSTFLAGS" : "RUSTFLAGS";
  const env = { RUSTC_BOOTSTRAP: "1", CARGO_UNSTABLE_BUILD_STD: "std,panic_abort", [variable]: [process.env[variable] ?? "", ...THREAD_FLAGS].join(" ") };
  await cargo(profile, ["--package", "replicaflow-worker", "--features", "threads"], env);
  await bind(mode, { built: `${profile}/solver.wasm`, folder: "solver/threaded" });
}

/**
 * Builds the page, its readers, the plain solver, and the labs' modules for embeds.
 * @param {Mode} mode
 * @param {string[]} labs
 * @param {Promise<void>} tools ends when wasm-bindgen is installed
 */
export async function buildModules(mode, labs = LABS, tools = Promise.resolve()) {
  const [pageProfile, solverProfile] = mode === "release" ? ["page", "solver"] : ["quick", "quick"];
  /** @type {(names: string[]) => string[]} */
  const page = (names) => ["--package", "replicaflow-page", "--features", "browser", ...names.map((name) => `--example=${name}`)];
  const worker = ["--package", "replicaflow-worker", "--features", "replicaflow-worker/browser", "--lib"];
  const examples = page(["page", "readers", ...labs]);
  /** @type {(example: string, folder: string, name?: string) => Promise<void>} */
  const bindExample = (example, folder, name) => bind(mode, { built: `${pageProfile}/examples/${example}.wasm`, folder, name });
  const bindExamples = () => all([bindExample("page", ".", PAGE), bindExample("readers", "readers"), ...labs.map((lab) => bindExample(lab, "embed"))]);
  const bindPlain = () => bind(mode, { built: `${solverProfile}/solver.wasm`, folder: "solver/plain" });

  // Optimising a module takes one core, so the jobs run side by side. In one profile, they share their work.
  if (mode === "release") return all([cargo(pageProfile, examples).then(bindExamples), cargo(solverProfile, worker).then(bindPlain)]);
  await all([cargo(pageProfile, [...examples, ...worker]), tools]);
  await all([bindExamples(), bindPlain()]);
}

if (isMain(import.meta)) {
  const mode = /** @type {Mode} */ (process.argv[2]);
  await all([buildModules(mode), buildThreadedSolver(mode)]).catch((error) => {
    console.error(`error: ${error.message}`);
    process.exitCode = 1;
  });
}
