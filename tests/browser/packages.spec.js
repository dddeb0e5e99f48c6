// The npm package in other people's projects, outside the checkout.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { build, createServer } from "vite";
import { serve } from "../../scripts/server.js";
import { expect, test } from "./fixtures.js";
import { expectSnippets, snippetsIn, solved } from "./host.js";

let project;
const run = (command, ...args) => execFileSync(command, args, { cwd: project, encoding: "utf8", timeout: 100_000 });
const write = (name, text) => writeFileSync(join(project, name), text);
const threads = readFileSync("www/examples/retrieval/threads.json", "utf8");

test.beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "replicaflow-"));
  write("package.json", '{"private": true, "type": "module"}');
  run("npm", "install", "--offline", "--no-audit", execFileSync("node", ["scripts/pack.js"], { encoding: "utf8" }).trim());
  write("index.html", '<!doctype html><replica-flow example="racks"></replica-flow><output></output><script type="module" src="main.ts"></script>');
  write("main.ts", `
    import { solve, type SolveOptions } from "replicaflow";
    const options: SolveOptions = { algorithm: "push-relabel-parallel", threads: 2 };
    const result = await solve(${threads}, options);
    document.querySelector("output")!.textContent = result.response_ms + " ms on " + result.threads;
    document.querySelector("replica-flow")!.seek(2);
    // @ts-expect-error: the types know each option.
    const wrong: SolveOptions = { threads: "two" };`);
});

test.afterAll(() => rmSync(project, { recursive: true }));

async function expectBoth(page, url, threads) {
  await page.goto(url);
  await expect(page.locator("output")).toHaveText(`12.2 ms on ${threads}`);
  await expect(page.getByText(/^Step 2 of/)).toBeVisible();
}

test("its types check, and a server can import it", () => {
  expect(run(resolve("node_modules/.bin/tsc"), "--noEmit", "--strict", "--target", "es2022", "--module", "nodenext", "main.ts")).toBe("");
  expect(run("node", "--input-type=module", "--eval", 'console.log(Object.keys(await import("replicaflow")).join())')).toBe("ReplicaFlowElement,solve\n");
});

test("a Node script solves with it, can stop a solve, and ends by itself", () => {
  write("script.js", `
    import { solve } from "replicaflow";
    const text = ${JSON.stringify(threads)};
    const stopped = await solve(text, { repeat: 4e9, signal: AbortSignal.timeout(300) }).catch((error) => error.name);
    const refused = await solve("{").catch((error) => error instanceof Error);
    const { response_ms, threads } = await solve(text, { algorithm: "push-relabel-parallel", threads: 2 });
    console.log([stopped, refused, response_ms, threads].join());`);
  expect(run("node", "script.js")).toBe("TimeoutError,true,12.2,1\n");
});

test("it works in a Vite build under a sub-path, with threads where there is isolation", async ({ page, faults }) => {
  await build({ root: project, base: "/app/", logLevel: "error" });
  for (const isolated of [false, true]) {
    const site = await serve({ folder: join(project, "dist"), base: "/app/", isolated });
    faults.allow(site.url);
    await expectBoth(page, site.url, isolated ? 2 : 1);
    site.close();
  }
});

test("it works in Vite's development server", async ({ page, faults }) => {
  const server = await (await createServer({ root: project, logLevel: "error", server: { host: "127.0.0.1" } })).listen();
  const [url] = server.resolvedUrls.local;
  faults.allow(url);
  await expectBoth(page, url, 1).finally(() => server.close());
});

test("the element works in an MkDocs site", async ({ lab, page, faults }) => {
  const snippets = await snippetsIn(lab, "Markdown");
  mkdirSync(join(project, "docs"));
  cpSync(join(project, "node_modules/replicaflow"), join(project, "docs/replicaflow"), { recursive: true });
  write("mkdocs.yml", "site_name: Storage\ntheme: {name: mkdocs, highlightjs: false}\nnav: [index.md, next.md]\n");
  write("docs/next.md", `# Next\n\n${snippets.join("\n\nText.\n\n")}\n`);
  write("docs/reads.json", threads);
  write("docs/index.md", '# Reads\n\n<script type="module" src="replicaflow/replicaflow.js"></script>\n<div><replica-flow src="reads.json" editable></replica-flow></div>\n\nThe *end*.\n');
  run("mkdocs", "build", "--quiet");
  const site = await serve({ folder: join(project, "site"), base: "/manual/", isolated: false });
  faults.allow(site.url);
  await page.goto(site.url);
  const element = page.locator("replica-flow");
  await solved(element);
  await expect(element).toContainText("12.2 ms");
  // To the theme, n means the next page.
  await element.getByRole("button", { name: "Table" }).click();
  await element.getByLabel("Name of").first().pressSequentially("new");
  await element.getByRole("button", { name: "Step forward" }).click();
  await expect(page.getByRole("heading", { name: "Reads" })).toBeVisible();
  expect(await element.evaluate((it) => it.scenario)).toContain("new");
  await page.goto(`${site.url}next/`);
  await expectSnippets(page);
  site.close();
});
