// What the silent observer costs: the solvers against a copy from which every report has been cut.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { WORK, fastestOf, printWithMean, solve } from "./harness.js";
import { oneOfEachKind } from "./inputs.js";

const copy = `${WORK}/unobserved`;
rmSync(`${copy}/src`, { recursive: true, force: true });
for (const path of ["Cargo.toml", "Cargo.lock", "src", "crates", "www", "tests", "benches"]) cpSync(path, `${copy}/${path}`, { recursive: true });

// The compiler still checks the types of what is cut, and then drops it before it optimises.
const CUT = "macro_rules! cut { ($observer:expr, $event:expr) => { if false { $observer.report($event) } } }";
let cuts = 0;
for (const name of readdirSync("src", { recursive: true, encoding: "utf8" }).filter((it) => /^(flow_engine|problems).*\.rs$/.test(it))) {
  const text = readFileSync(`src/${name}`, "utf8").replaceAll(/(?<![.\w])observer\s*\.report\(/g, () => (cuts++, "cut!(observer, "));
  writeFileSync(`${copy}/src/${name}`, text);
}
writeFileSync(`${copy}/src/lib.rs`, readFileSync("src/lib.rs", "utf8").replace(/^mod /m, (start) => `${CUT}\n${start}`));
execFileSync("cargo", ["build", "--quiet", "--locked", "--release"], { cwd: copy, stdio: "inherit" });

const rows = [];
for (const [name, path, algorithm] of oneOfEachKind()) {
  const flags = { repeat: 3, ...(algorithm && { algorithm }) };
  const [ours, bare] = await fastestOf([".", copy].map((checkout) => () => solve(path, flags, checkout)));
  assert.deepEqual({ ...ours, solve_ms: 0 }, { ...bare, solve_ms: 0 }, name);
  rows.push({ Input: name, "Silent (ms)": ours.solve_ms, "No reports (ms)": bare.solve_ms, "Times as long": ours.solve_ms / bare.solve_ms });
}
printWithMean(`The silent observer, against ${cuts} reports cut`, "Times as long", rows);
