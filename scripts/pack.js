// Makes the npm package from dist/, and prints the path of its tarball.
import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";

const folder = resolve("target/npm/package");
/** @type {(path: string) => string} */
const read = (path) => readFileSync(path, "utf8");
/** @type {(key: string) => string | undefined} */
const crate = (key) => new RegExp(`^${key} = "(.*)"`, "m").exec(read("Cargo.toml"))?.[1];

const scripts = ["assets", "attributes", "connection", "element", "fetching", "gliding", "labs", "solver-client", "solver-worker", "theme"];
rmSync(folder, { recursive: true, force: true });
for (const path of ["embed", "solver", "schema", "inter"]) cpSync(join("dist", path), join(folder, path), { recursive: true });
// Those in dist/ have lost the comments that bundlers heed.
for (const path of ["replicaflow.js", ...scripts.map((name) => `js/${name}.js`)]) cpSync(join("www", path), join(folder, path));
for (const path of ["LICENSE-MIT", "LICENSE-APACHE"]) cpSync(path, join(folder, path));
// Links to the rest of the manual would lead nowhere.
writeFileSync(join(folder, "README.md"), read("docs/embedding.md").replaceAll(/\[([^\]]+)\]\([\w-]+\.md[^)]*\)/g, "$1"));

const types = ["--ignoreConfig", "--allowJs", "--declaration", "--emitDeclarationOnly", "--strict", "--target", "es2024", "--module", "nodenext", "--types", "node"];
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
