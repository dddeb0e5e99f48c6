// What the benchmarks share: running our solvers and the peers, and printing ratios.
import { execFileSync, spawnSync } from "node:child_process";
import { mkdirSync, statSync, writeFileSync } from "node:fs";

/** Generated inputs and compiled peers. */
export const WORK = "target/bench";
mkdirSync(WORK, { recursive: true });

/**
 * @param {string} command
 * @param {string[]} args
 * @param {string} [input]
 * @returns {string} what it printed; exit code 1, which means that there is no full answer, is no failure
 */
export function run(command, args, input) {
  const done = spawnSync(command, args, { input, encoding: "utf8", maxBuffer: 2 ** 30 });
  if (done.status !== 0 && (done.status !== 1 || !done.stdout)) {
    throw new Error(`${command} ${args.join(" ")}: ${done.error ?? done.stderr}`);
  }
  return done.stdout;
}

/**
 * @param {string} kind
 * @param {Record<string, unknown>} recipe
 * @returns {string} the path of the generated scenario
 */
export function generate(kind, recipe) {
  const path = `${WORK}/${[kind, ...Object.values(recipe)].join("-")}.json`;
  writeFileSync(path, run("target/release/examples/generate", [kind, JSON.stringify(recipe)]));
  return path;
}

/**
 * @param {string} path
 * @param {Record<string, string | number>} [flags] the command line's, without their dashes
 * @param {string} [checkout] whose build to run
 * @returns {any} the result
 */
export function solve(path, flags = {}, checkout = ".") {
  const args = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]);
  return JSON.parse(run(`${checkout}/target/release/replicaflow`, ["solve", path, "--json", ...args]));
}

/**
 * Runs the contenders in turn, several times, so that a busy spell on the machine does not fall on one alone.
 * @param {(() => any)[]} contenders each gives a result with a `solve_ms`, or a promise of one
 * @returns {Promise<any[]>} each one's quickest result
 */
export async function fastestOf(contenders, rounds = 5) {
  /** @type {any[]} */
  const best = [];
  for (let round = 0; round < rounds; round++) {
    for (const [index, contender] of contenders.entries()) {
      const result = await contender();
      if (round === 0 || result.solve_ms < best[index].solve_ms) best[index] = result;
    }
  }
  return best;
}

/**
 * For a peer that solves once a process: ours then does too, and each gets three turns.
 * @param {(() => any)[]} contenders
 */
export const fastestOfThree = (contenders) => fastestOf(contenders, 3);

/**
 * @param {string} name a C++ program in benches/peers that uses LEMON
 * @returns {string} the path of its binary
 */
export function compilePeer(name) {
  const [source, binary] = [`benches/peers/${name}.cpp`, `${WORK}/${name}`];
  if ((statSync(binary, { throwIfNoEntry: false })?.mtimeMs ?? 0) < statSync(source).mtimeMs) {
    execFileSync("g++", ["-std=c++17", "-O3", "-DNDEBUG", "-w", source, "-o", binary, "-llemon"], { stdio: "inherit" });
  }
  return binary;
}

/**
 * @param {string} name a Python program in benches/peers
 * @param {string[]} args
 * @returns {any} the JSON that it printed
 */
export function runPythonPeer(name, args) {
  return JSON.parse(run(process.env.PEER_PYTHON ?? "python3", [`benches/peers/${name}.py`, ...args]));
}

/** @param {number[]} values */
export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** @param {number} value */
const toThreeDigits = (value) => Number(value.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 6 });

/**
 * @param {number} ratio a peer's time divided by ours
 * @returns {string} a cell that calls a loss a loss
 */
export const lead = (ratio) => toThreeDigits(ratio) + (ratio < 1 ? " (loss)" : "");

/**
 * Prints a Markdown table, with numbers to three significant digits.
 * @param {string} title
 * @param {Record<string, string | number>[]} rows
 */
export function printTable(title, rows) {
  /** @param {(string | number)[]} cells */
  const line = (cells) => {
    const texts = cells.map((cell) => (typeof cell === "number" ? toThreeDigits(cell) : cell));
    return `| ${texts.join(" | ")} |`;
  };
  const headings = Object.keys(rows[0]);
  const body = rows.map((row) => line(headings.map((heading) => row[heading] ?? "")));
  console.log(["", `### ${title}`, "", line(headings), line(headings.map(() => "---")), ...body].join("\n"));
}

/**
 * @param {string} title
 * @param {string} ratio the heading of the column to average
 * @param {Record<string, string | number>[]} rows
 */
export function printWithMean(title, ratio, rows) {
  printTable(title, [...rows, { Input: "Geometric mean", [ratio]: geometricMean(rows.map((row) => Number(row[ratio]))) }]);
}

/**
 * Likewise where the column holds a peer's time divided by ours.
 * @param {string} title
 * @param {string} ratio
 * @param {Record<string, string | number>[]} rows
 */
export function printRace(title, ratio, rows) {
  const mean = { [Object.keys(rows[0])[0]]: "Geometric mean", [ratio]: geometricMean(rows.map((row) => Number(row[ratio]))) };
  printTable(title, [...rows, mean].map((row) => ({ ...row, [ratio]: lead(Number(row[ratio])) })));
}
