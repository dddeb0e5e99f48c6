// Hosts, policies and machines that are not as kind as ours.
import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { serve } from "../../scripts/server.js";
import { KINDS, Lab, expect, test } from "./fixtures.js";

const threads = readFileSync("www/examples/retrieval/threads.json", "utf8");
const solve = (page, text, options) =>
  page.evaluate(async ([text, options]) => (await import("./replicaflow.js")).solve(text, options).catch((error) => error.message), [text, options]);

/** `before` sees each request first. */
async function hosted({ page, faults }, before, isolated = true) {
  const site = await serve({ base: "/sub/", isolated, before });
  faults.allow(site.url);
  page.on("close", site.close);
  return new Lab(page, site.url);
}

for (const kind of KINDS) {
  test(`the site's first ${kind} answer takes under 1,000 kB`, async ({ page, faults }) => {
    const asked = new Set();
    // The solver's own module is fetched next, to time the solve.
    const lab = await hosted({ page, faults }, (request, response, next) => (request.url.includes("solver/") ? response.writeHead(503).end() : (asked.add(request.url), next())));
    await lab.visit(kind);
    expect(await lab.lastStep()).toBeGreaterThan(0);
    const bytes = [...asked].reduce((sum, path) => sum + gzipSync(readFileSync(`dist${path === "/" ? "/index.html" : path}`)).length, 0);
    console.log(`The site's first ${kind} answer: ${Math.round(bytes / 1000)} kB with gzip, in ${asked.size} files`);
    expect(bytes).toBeLessThan(1_000_000);
  });
}

test("before any WebAssembly, the page says what it is, and takes a choice of lab", async ({ page, faults }) => {
  const held = [];
  let isHolding = true;
  const lab = await hosted({ page, faults }, (request, _, next) => (isHolding && request.url.endsWith(".wasm") ? held.push(next) : next()));
  await page.goto(lab.url, { waitUntil: "commit" });
  await expect(page.getByRole("heading", { name: "Ask of your own data" })).toBeVisible();
  await page.getByRole("link", { name: "Tree" }).click();
  isHolding = false;
  held.forEach((next) => next());
  await expect(lab.answer).toContainText("with 1 replica");
  await expect(page.locator(".splash")).toHaveCount(0);
});

test("a lab that cannot be fetched says so, and is tried again, from a host that does not know WebAssembly's type", async ({ page, faults }) => {
  let isDown = false;
  const lab = await hosted({ page, faults }, (request, response, next) => {
    if (!request.url.endsWith(".wasm")) return next();
    response.writeHead(isDown ? 503 : 200, { "Content-Type": "application/octet-stream" }).end(readFileSync(`dist${request.url}`));
  });
  await lab.visit("retrieval");
  isDown = true;
  await page.getByRole("link", { name: "Racks" }).click();
  await expect(page.getByRole("alert").first()).toContainText("could not be fetched");
  isDown = false;
  await lab.button("Try again").click();
  await expect(lab.answer).toContainText("none late");
});

test.describe("with its service worker", () => {
  test.use({ serviceWorkers: "allow" });
  const isKept = (page) => expect.poll(() => page.evaluate(async () => crossOriginIsolated && Boolean(await caches.match("index.html"))).catch(() => false)).toBe(true);

  test("the site and its links work where a bare folder is refused", async ({ page, faults }) => {
    const lab = await hosted({ page, faults }, (request, response, next) => (request.url === "/" ? response.writeHead(403).end("AccessDenied") : next()), false);
    await page.goto(`${lab.url}index.html#/network`);
    await isKept(page);
    await page.reload();
    await expect(lab.answer).toContainText("Maximum flow 13");
    const link = await lab.link();
    expect(link).toContain("/sub/index.html#/network?");
    await page.getByRole("link", { name: "Homework" }).click();
    await expect(page.getByLabel("Link for the class")).toHaveValue(/\/sub\/index\.html#/);
  });

  test("a host's redirect to its sign-in page reaches the visitor", async ({ page, faults }) => {
    let isSignedIn = true;
    const lab = await hosted({ page, faults }, (request, response, next) => {
      if (request.url === "/sign-in") response.writeHead(200, { "Content-Type": "text/html" }).end("<h1>Sign in</h1>");
      else if (isSignedIn) next();
      else response.writeHead(302, { Location: "/sub/sign-in" }).end();
    }, false);
    await page.goto(lab.url);
    await isKept(page);
    isSignedIn = false;
    await page.reload();
    await expect(page.getByRole("heading", { name: "Sign in" })).toBeVisible();
    expect(page.url()).toBe(`${lab.url}sign-in`);
  });
});

test("under the documented content security policy, an element is drawn and threads start", async ({ page, faults }) => {
  const policy = /`(default-src [^`]+)`/.exec(readFileSync("docs/embedding.md", "utf8"))[1];
  const lab = await hosted({ page, faults }, (_, response, next) => (response.setHeader("Content-Security-Policy", policy), next()));
  await page.route("**/docs.html", async (route) => {
    const body = '<!doctype html><script type="module" src="replicaflow.js"></script><replica-flow example="retrieval/threads"></replica-flow>';
    await route.fulfill({ response: await route.fetch({ url: `${lab.url}embed.html` }), body });
  });
  await page.goto(`${lab.url}docs.html`);
  await expect(lab.scrubber).toHaveAttribute("aria-valuemax", /^[1-9]/);
  expect(await solve(page, threads, { algorithm: "push-relabel-parallel", threads: 2 })).toMatchObject({ threads: 2, response_ms: 12.2 });
});

test("only a parallel method takes the threaded build, and the plain one takes over if memory runs out there", async ({ page, faults }) => {
  const asked = [];
  const lab = await hosted({ page, faults }, (request, response, next) => {
    asked.push(request.url);
    if (request.url !== "/solver/threaded/solver.js") return next();
    const text = readFileSync(`dist${request.url}`, "utf8");
    expect(text).toMatch(/maximum: ?16384/);
    response.writeHead(200, { "Content-Type": "text/javascript" }).end(text.replace(/maximum: ?16384/, "maximum:256"));
  });
  await page.goto(`${lab.url}embed.html#?example=tree`);
  const chain = (nodes) => [`p max ${nodes} ${nodes - 1}`, "n 1 s", `n ${nodes} t`, ...Array.from({ length: nodes - 1 }, (_, at) => `a ${at + 1} ${at + 2} 7`)].join("\n");
  const outcome = async (nodes, algorithm) => (({ value, threads }) => [value, threads])(await solve(page, chain(nodes), { algorithm, threads: 2 }));
  expect(await outcome(9, "fast")).toEqual([7, 1]);
  expect(asked.join()).not.toContain("threaded");
  expect(await outcome(9, "push-relabel-parallel")).toEqual([7, 2]);
  expect(await outcome(100_000, "push-relabel-parallel")).toEqual([7, 1]);
});

test("a lack of memory is named as that, and the next solve works", async ({ playwright, launchOptions }) => {
  const browser = await playwright.chromium.launch({ ...launchOptions, args: [...(launchOptions.args ?? []), "--js-flags=--wasm-max-mem-pages=200"] });
  const [page, site] = [await browser.newPage(), await serve({ isolated: false })];
  await page.goto(`${site.url}icon.svg`);
  const wide = ["p max 2 300000", "n 1 s", "n 2 t", ...Array(300_000).fill("a 1 2 1")].join("\n");
  expect(await solve(page, wide)).toContain("ran out of memory");
  expect(await solve(page, threads)).toMatchObject({ response_ms: 12.2 });
  await browser.close();
  site.close();
});

test("the browser is asked to keep storage only once there is work in it", async ({ lab, page }) => {
  await page.addInitScript(() => (navigator.storage.persist = async () => (window.asked = true)));
  await lab.visit("network");
  await lab.press("Light or dark");
  await lab.choose("Example", "Changing your mind");
  expect(await page.evaluate(() => window.asked)).toBeUndefined();
  await page.getByLabel("Type arcs").pressSequentially("s t 1\n");
  await expect.poll(() => page.evaluate(() => window.asked)).toBe(true);
});
