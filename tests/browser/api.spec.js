import { spawnSync } from "node:child_process";
import { readFileSync, readdirSync } from "node:fs";
import { expect, seeded, test } from "./fixtures.js";

const threadsExample = readFileSync("www/examples/retrieval/threads.json", "utf8");

/** Calls solve() from the built module, and returns its result or its error's message. */
function solve(page, scenario, options) {
  return page.evaluate(
    async ([scenario, options]) => {
      const { solve } = await import("./replicaflow.js");
      return solve(scenario, options).catch((error) => error instanceof Error && error.message);
    },
    [scenario, options],
  );
}

test.beforeEach(({ lab }) => lab.visit("retrieval"));

test("every example gets the command line's answer", async ({ page }) => {
  const files = readdirSync("www/examples", { recursive: true }).filter((name) => name.endsWith(".json"));
  expect(files.length).toBeGreaterThan(5);
  for (const path of files.map((name) => `www/examples/${name}`)) {
    const args = ["solve", path, "--json", "--threads", "1", "--seed", "7"];
    const native = JSON.parse(spawnSync("target/debug/replicaflow", args).stdout);
    const result = await solve(page, readFileSync(path, "utf8"), { threads: 1, seed: 7 });
    expect(result, path).toEqual({ ...native, solve_ms: expect.any(Number) });
  }
});

test("a graph's text is read with the command line's options", async ({ page }) => {
  const result = await solve(page, "a m 1\nm b 2\nm z 9", { source: "a,b", sink: "z", undirected: true });
  expect(result).toMatchObject({ value: 3, flows: [1, -2, 3] });
  expect(result.warnings.join()).toContain("there is no header");
});

test("an object is solved on the threads asked for", async ({ page }) => {
  const result = await solve(page, JSON.parse(threadsExample), { algorithm: "push-relabel-parallel", threads: 2, repeat: 20 });
  expect(result).toMatchObject({ status: "optimal", threads: 2, response_ms: 12.2 });
});

test("if the threaded build does not load, the plain one answers", async ({ page, context }) => {
  await context.route("**/threaded/**", (route) => route.abort());
  const result = await solve(page, threadsExample, { algorithm: "push-relabel-parallel", threads: 2 });
  expect(result).toMatchObject({ threads: 1, response_ms: 12.2 });
});

test("a workload's room is given in the options, exactly", async ({ page }) => {
  const scenario = { version: 1, kind: "workload", items: [{ id: "a", size: 0.1 }, { id: "b", size: 0.2 }], queries: [] };
  expect(await solve(page, scenario, { partitions: 1, capacity: 0.3 })).toMatchObject({ placement: [["a", "b"]] });
  expect(await solve(page, scenario, { partitions: 1, capacity: "0.299999" })).toMatchObject({ status: "infeasible" });
  expect(await solve(page, "1 2\n1 2\n", { partitions: 2, capacity: 1 })).toMatchObject({ average_span: 2 });
});

test("bad input is rejected with an Error that names it", async ({ page }) => {
  expect(await solve(page, threadsExample, { algorithm: "magic" })).toContain('no algorithm "magic"');
  expect(await solve(page, threadsExample, { threads: 0 })).toContain("threads: 0");
  expect(await solve(page, { version: 1, kind: "retrieval", disks: [] })).toContain("missing field `buckets`");
  expect(await solve(page, undefined)).toContain("not a scenario");
});

test("a signal stops a solve, and the next one works", async ({ page }) => {
  const outcomes = await page.evaluate(async (text) => {
    const { solve } = await import("./replicaflow.js");
    await solve(text);
    const endless = solve(text, { repeat: 4e9, signal: AbortSignal.timeout(200) });
    return Promise.all([endless.catch((error) => error.name), solve(text).then((result) => result.status)]);
  }, threadsExample);
  expect(outcomes).toEqual(["TimeoutError", "optimal"]);
});

test("three hundred random networks get the sequential answer on 2 to 8 threads", async ({ page }) => {
  const random = seeded(9);
  const below = (end) => Math.floor(random() * end);
  for (const threads of [2, 3, 8]) {
    const networks = Array.from({ length: 100 }, () => {
      const nodes = 2 + below(random() < 0.1 ? 1500 : 60);
      const arcs = Array.from({ length: nodes * (1 + below(6)) }, () => `a ${1 + below(nodes)} ${1 + below(nodes)} ${below(50)}`);
      return [`p max ${nodes} ${arcs.length}`, "n 1 s", `n ${nodes} t`, ...arcs].join("\n");
    });
    const [lockFree, inRounds, sequential] = await page.evaluate(async ([networks, threads]) => {
      const { solve } = await import("./replicaflow.js");
      const all = (algorithm) => Promise.all(networks.map((text) => solve(text, { algorithm, threads }).then((it) => [it.value, it.threads])));
      return [await all("push-relabel-parallel"), await all("push-relabel-synchronous"), await all("dinic")];
    }, [networks, threads]);
    for (const parallel of [lockFree, inRounds]) expect(parallel).toEqual(sequential.map(([value]) => [value, threads]));
  }
});
