// A smoke run in WebKitGTK, which is Safari's engine, over plain WebDriver.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { expect, test } from "@playwright/test";
import { serve } from "../../scripts/server.js";
import { KINDS } from "./fixtures.js";

test.skip(spawnSync("WebKitWebDriver", ["--help"]).error !== undefined, "WebKitWebDriver is not installed");

let display, driver, address, site;

async function send(path, body, method = "POST") {
  const { value } = await (await fetch(address + path, { method, body: body && JSON.stringify(body) })).json();
  if (value?.error) throw new Error(`${value.error}: ${value.message}`);
  return value;
}
const visit = (url) => send("/url", { url });
const evaluate = (script, ...args) => send("/execute/sync", { script: `return (${script})(...arguments)`, args });
const polled = (script, ...args) => expect.poll(() => evaluate(script, ...args).catch(String));
const textOf = (selector) => polled((it) => document.querySelector(it).textContent, selector);
const click = async (value) => send(`/element/${Object.values(await send("/element", { using: "css selector", value }))[0]}/click`, {});
const choose = (algorithm) => click(`[aria-label=Algorithm] option[value=${algorithm}]`);

test.beforeAll(async () => {
  display = spawn("Xvfb", ["-displayfd", "1", "-screen", "0", "1440x1000x24", "-nolisten", "tcp"], { stdio: ["ignore", "pipe", "ignore"] });
  const DISPLAY = `:${String((await once(display.stdout, "data"))[0]).trim()}`;
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await new Promise((resolve) => probe.close(resolve));
  driver = spawn("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"], { stdio: "ignore", env: { ...process.env, DISPLAY, WEBKIT_DISABLE_COMPOSITING_MODE: "1" } });
  address = `http://127.0.0.1:${port}`;
  await expect.poll(() => send("/status", undefined, "GET").catch(() => undefined)).toBeDefined();
  address += `/session/${(await send("/session", { capabilities: {} })).sessionId}`;
  await send("/window/rect", { width: 1440, height: 1000 });
  site = await serve({ base: "/some/where/" });
});

test.afterAll(async () => {
  await send("", undefined, "DELETE").catch(() => {});
  for (const child of [driver, display]) child?.kill();
  site?.close();
});

test("every lab solves, draws in colour and steps", async () => {
  for (const kind of KINDS) {
    await visit(`${site.url}#/${kind}`);
    await polled(() => document.title.toLowerCase()).toContain(kind);
    await textOf(".count").toMatch(/^Step 0 of [1-9]/);
    await click('[aria-label="Step forward"]');
    await textOf(".count").toMatch(/^Step 1 of/);
    expect(await evaluate(() => document.querySelectorAll(".stage .scene > *").length)).toBeGreaterThan(10);
  }
  expect(await evaluate(() => getComputedStyle(document.querySelector("button.primary")).backgroundColor)).toBe("rgb(11, 92, 173)");
});

test("scrubbing selects no text, terms are underlined, and arcs rise with their node", async () => {
  await visit(`${site.url}#/network`);
  await textOf(".answer").toContain("Maximum flow 13");
  const { x, y, width } = await evaluate(() => document.querySelector(".scrubber").getBoundingClientRect().toJSON());
  const to = (share) => ({ type: "pointerMove", x: Math.round(x + share * width), y: Math.round(y + 15), duration: 50 });
  const actions = [to(0.02), { type: "pointerDown", button: 0 }, to(0.4), to(0.8), { type: "pointerUp", button: 0 }];
  await send("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  await textOf(".count").toMatch(/^Step [1-9]/);
  expect(await evaluate(() => String(getSelection()))).toBe("");
  const underline = () => (({ textDecorationLine, textDecorationStyle }) => [textDecorationLine, textDecorationStyle])(getComputedStyle(document.querySelector(".term")));
  expect(await evaluate(underline)).toEqual(["underline", "dotted"]);

  await choose("push-relabel");
  await textOf(".count").toBe("Step 0 of 17");
  await evaluate(() => {
    window.glides = CSS.supports("d", "none");
    document.addEventListener("beginEvent", () => (window.glides = true), true);
  });
  for (let step = 0; step < 7; step++) await click('[aria-label="Step forward"]');
  await polled(() => window.glides).toBe(true);
});

test("a parallel method runs, on threads if the engine shares memory", async () => {
  await visit(`${site.url}#/retrieval`);
  await textOf(".answer").toContain("6 buckets");
  await choose("push-relabel-parallel");
  await textOf("main").toMatch((await evaluate(() => typeof SharedArrayBuffer)) === "function" ? /on 2 threads/ : /plain build/);
  await textOf(".count").toMatch(/of [1-9]/);
});

test("an element plays on another origin", async () => {
  const folder = test.info().outputPath("host");
  mkdirSync(folder, { recursive: true });
  writeFileSync(`${folder}/index.html`, `<!doctype html><script type="module" src="${site.url}replicaflow.js"></script><replica-flow example="network" autoplay speed="8"></replica-flow>`);
  const host = await serve({ folder, isolated: false });
  await visit(host.url);
  await polled(() => document.querySelector("replica-flow").step > 2).toBe(true);
  expect(await evaluate(() => document.querySelector("replica-flow").shadowRoot.querySelector(".scene").getBoundingClientRect().height)).toBeGreaterThan(200);
  host.close();
});
