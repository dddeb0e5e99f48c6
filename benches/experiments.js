// Runs the experiments of docs/experiments.md again, and fails if a recorded verdict or its cause no longer holds.
// EXPERIMENTS is a pattern for their ids. The circuits are the hMETIS files in the folder that is given, if any.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { printTable, run } from "./harness.js";

/** @typedef {{measured: string, passes: boolean}} Check */

const [folder, wanted] = [process.argv[2], new RegExp(process.env.EXPERIMENTS ?? "")];
const circuits = folder ? readdirSync(folder).filter((name) => /^[^.]+\.hgr$/.test(name)).sort().map((name) => join(folder, name)) : [];

/** @param {Check[]} checks */
const described = (checks) => checks.map(({ measured, passes }) => measured + (passes ? "" : " (fails)")).join(" ");

const rows = [];
for (const [, id, full] of readFileSync("docs/experiments.md", "utf8").matchAll(/^\| `([a-z][\w-]+)`( \(full\))? \|/gm)) {
  const takesFiles = id === "workload-circuits";
  if (!wanted.test(id) || (takesFiles && circuits.length === 0)) continue;
  const args = ["experiment", id, "--json", ...(full ? ["--full"] : []), ...(takesFiles ? circuits : [])];
  /** @type {{recorded: {verdict: string}, finding: {verdict: string, checks: Check[], causes: Check[]}}} */
  const { recorded, finding } = JSON.parse(run("target/release/replicaflow", args));
  const holds = finding.verdict === recorded.verdict && finding.causes.every((check) => check.passes);
  if (!holds) process.exitCode = 1;
  rows.push({
    Experiment: `\`${id}\``,
    Measured: described(finding.checks),
    Finding: finding.verdict,
    Cause: described(finding.causes),
    "As recorded": holds ? "yes" : "NO",
  });
}
if (rows.length > 0) printTable("The papers' claims", rows);
