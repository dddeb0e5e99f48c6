// Makes the npm package from dist/, and prints the path of its tarball.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = resolve("target/npm/package");
/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");
/** @type {(key: string) => string | undefined} */
const crate = (key) => new RegExp(`^${key} = "(.*)"`, "m").exec(read("Cargo.toml"))?.[1];

const scripts = ["assets", "attributes", "element", "fetching", "labs", "solver-client", "solver-worker", "theme"];
rmSync(folder, { recursive: true, force: true });
for (const path of ["replicaflow.js", "embed", "solver", "schema", "inter", "inter-latin-wght-normal.woff2", ...scripts.map((name) => `js/${name}.js`)]) {
  cpSync(join("dist", path), join(folder, path), { recursive: true });
}
for (const path of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(path, join(folder, path));
// Links to the rest of the manual would lead nowhere.
writeFileSync(join(folder, "README.md"), read("docs/embedding.md").replaceAll(/\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g, "$1"));

// A bundler copies the threaded solver's bindings without following their import, so it goes inside them.
const bindings = join(folder, "solver/threaded/solver.js");
const inlined = read(bindings).replace(/'\.\/(snippets\/[^']+)'/, (_, path) => `'data:text/javascript;base64,${readFileSync(join(bindings, "..", path), "base64")}'`);
writeFileSync(bindings, inlined);
rmSync(join(bindings, "../snippets"), { recursive: true });

const types = ["--ignoreConfig", "--allowJs", "--declaration", "--emitDeclarationOnly", "--strict", "--target", "es2024", "--module", "nodenext"];
execFileSync("node_modules/.bin/tsc", [...types, "--rootDir", "www", "--outDir", folder, "www/replicaflow.js"], { stdio: "inherit" });
appendFileSync(join(folder, "replicaflow.d.ts"), 'declare global {\n  interface HTMLElementTagNameMap {\n    "replica-flow": import("./js/element.js").ReplicaFlowElement;\n  }\n}\n');

const manifest = {
  name: crate("name"),
  version: crate("version"),
  description: crate("description"),
  license: crate("license"),
  type: "module",
  types: "./replicaflow.d.ts",
  exports: { ".": { types: "./replicaflow.d.ts", default: "./replicaflow.js" }, "./schema/*": "./schema/*" },
};
writeFileSync(join(folder, "package.json"), JSON.stringify(manifest, null, 2));
const tarball = execFileSync("npm", ["pack", "--silent", "--pack-destination", ".."], { cwd: folder, encoding: "utf8" });
console.log(join(folder, "..", tarball.trim()));
