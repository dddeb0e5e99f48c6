// Failing each disk in turn from the unfailed answer, against making and solving each failed scenario.
import { writeFileSync } from "node:fs";
import { random, range } from "./families.js";
import { printTable, run, WORK } from "./harness.js";

const [DISKS, BUCKETS, SAMPLED] = [1000, 100_000, 20];
const path = `${WORK}/failures.json`;

/** @param {string[]} args @returns {number} the command's seconds, the best of three */
function seconds(...args) {
  return Math.min(...range(3).map(() => {
    const started = performance.now();
    run("target/release/replicaflow", args);
    return (performance.now() - started) / 1000;
  }));
}

const rows = [2, 3].map((copies) => {
  // A few disks are sites of their own. A baseline is run anew for each failure, so those give the time that this takes.
  const sites = range(SAMPLED).map((index) => ({ id: `s${index}` }));
  const disks = range(DISKS).map((index) => ({ id: `d${index}`, site: sites[index]?.id, access_ms: [0.5, 6.1, 8.3, 13.2][random(4)], load_ms: random(10) }));
  const holders = (/** @type {number} */ first) => range(copies).map((copy) => `d${(first + copy * 300 + (copy && random(300))) % DISKS}`);
  const buckets = range(BUCKETS).map((index) => ({ id: `b${index}`, disks: holders(random(DISKS)) }));
  writeFileSync(path, JSON.stringify({ version: 1, kind: "retrieval", sites, disks, buckets }));
  const fail = (/** @type {string} */ noun, /** @type {string} */ algorithm) => seconds("what-if", path, "--only", noun, "--algorithm", algorithm);
  const [ours, opening] = [fail("disk", "fast"), fail("site", "fast")];
  const anew = opening + ((fail("site", "greedy") - opening) * DISKS) / SAMPLED;
  return { Copies: copies, "From the answer (s)": ours, "Each anew (s)": anew, "×": anew / ours };
});
printTable("Failing each of 1,000 disks, with 100,000 buckets", rows);
