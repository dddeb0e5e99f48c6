import { readFileSync, readdirSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, solved, test } from "./host.js";

const KINDS = readdirSync("www/examples");
const example = (name) => readFileSync(`www/examples/${name}.json`, "utf8");
const tag = (attributes, inside = "") => `<replica-flow ${attributes}>${inside}</replica-flow>`;
const gap = '<div style="height: 3000px"></div>';
const step = (element) => element.evaluate((it) => it.step);

for (const kind of KINDS) {
  test(`a ${kind} file is shown from another origin, in at most 700 kB`, async ({ host, page }) => {
    host.add("mine.json", readFileSync(`tests/stored/version-1/${kind}.json`));
    await host.show(tag('src="mine.json"'));
    const element = page.locator("replica-flow");
    await solved(element);
    await element.getByRole("button", { name: "Step forward" }).click();
    await expect(element.getByText(/^Step 1 of/)).toBeVisible();
    await expect(element.locator(".picture svg > *").first()).toBeAttached();
    const bytes = host.fetched.reduce((sum, path) => sum + gzipSync(readFileSync(`dist/${path}`)).length, 0);
    console.log(`A first ${kind} embed: ${Math.round(bytes / 1000)} kB with gzip`);
    expect(bytes).toBeLessThanOrEqual(700_000);
  });
}

test("a scenario may be an example, inline, DIMACS in UTF-16, or hMETIS", async ({ host, page }) => {
  host.add("wide.max", Buffer.from("\ufeffp max 2 1\nn 1 s\nn 2 t\na 1 2 77\n", "utf16le"));
  host.add("tiny.hgr", "2 4\n1 2\n3 4\n");
  await page.setViewportSize({ width: 1000, height: 3600 });
  const inline = `<script type="application/json">${example("retrieval/threads")}</script>`;
  await host.show([tag('example="retrieval/two-copies"'), tag("", inline), tag('src="wide.max"'), tag('src="tiny.hgr"')].join(""));
  await expect(page.getByRole("region", { name: "Answer" })).toContainText(["6 buckets in 6.1 ms", "12.2 ms", "77", /span/i]);
});

test("attributes choose the algorithm, panels, step and theme, and may change", async ({ host, page }) => {
  await host.show(tag('example="network" algorithm="push-relabel" panels="picture charts pseudocode player" step="3" theme="dark"'));
  const element = page.locator("replica-flow");
  await expect(element.getByText(/^Step 3 of/)).toBeVisible();
  await expect(element.getByRole("img", { name: "Heights" })).toBeVisible();
  await expect(element.getByRole("list", { name: "Pseudocode" })).toBeVisible();
  await expect(element.getByLabel("Narration")).toHaveCount(0);
  await expect(element.locator(".frame")).toHaveCSS("background-color", "rgb(23, 28, 36)");
  await element.evaluate((it) => Object.entries({ algorithm: "dinic", theme: "light", step: "end", panels: "narration player" }).forEach((pair) => it.setAttribute(...pair)));
  await expect(element.getByText(/^Step (\d+) of \1$/)).toBeVisible();
  await expect(element.locator(".picture")).toHaveCount(0);
  await expect(element.locator(".frame")).toHaveCSS("background-color", "rgb(255, 255, 255)");
});

test("by default the theme follows the page's own switch", async ({ host, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await host.show(`<style>.night { color: #ddd; background: #111 }</style>${tag('example="tree"')}`);
  await expect(page.locator(".frame")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await page.evaluate(() => document.documentElement.classList.add("night"));
  await expect(page.locator(".frame")).toHaveCSS("background-color", "rgb(23, 28, 36)");
});

test("the host seeks and listens, even before it has loaded", async ({ host, page }) => {
  await host.show(gap + tag('example="network/first"'));
  const element = page.locator("replica-flow");
  await element.evaluate((it) => {
    window.heard = [];
    for (const name of ["ready", "step", "play", "pause"]) it.addEventListener(name, ({ detail }) => window.heard.push({ name, ...detail }));
    it.seek(2);
    it.scrollIntoView();
  });
  await expect(element.getByText(/^Step 2 of/)).toBeVisible();
  const narration = await element.getByLabel("Narration").textContent();
  const lastStep = await element.evaluate((it) => it.lastStep);
  expect(await page.evaluate(() => window.heard)).toMatchObject([{ name: "ready", lastStep }, { name: "step", step: 2, narration }]);
  await element.evaluate((it) => (it.setAttribute("speed", "50"), it.play()));
  await expect.poll(() => page.evaluate(() => window.heard.at(-1).name)).toBe("pause");
  expect(await element.evaluate((it) => [it.step, it.playing, JSON.parse(it.scenario).kind])).toEqual([lastStep, false, "network"]);
});

test("it plays round a range of steps, and rests while out of view", async ({ host, page }) => {
  await host.show(tag('example="retrieval" autoplay loop="3-6" speed="10"') + gap);
  const element = page.locator("replica-flow");
  await solved(element);
  const seen = await element.evaluate((it) => new Promise((resolve, _, steps = []) => it.addEventListener("step", ({ detail }) => steps.push(detail.step) === 12 && resolve(steps))));
  expect([Math.min(...seen), Math.max(...seen)]).toEqual([3, 6]);
  const playing = () => element.evaluate((it) => it.playing);
  await page.evaluate(() => scrollTo(0, 3000));
  await expect.poll(playing).toBe(false);
  await page.evaluate(() => scrollTo(0, 0));
  await expect.poll(playing).toBe(true);
});

test("it does not autoplay for a reader who asks for less motion", async ({ host, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await host.show(tag('example="racks" autoplay'));
  await solved(page.locator("replica-flow"));
  await expect(page.getByRole("button", { name: "Play" })).toBeVisible();
});

test("only an editable one takes edits, and it stores nothing", async ({ host, page }) => {
  await host.show(tag('example="network/first"'));
  const element = page.locator("replica-flow");
  const nodes = () => element.evaluate((it) => JSON.parse(it.scenario).nodes.length);
  const deleteNode = async () => {
    await solved(element);
    await element.locator('rect[data-key="node-1"]').click();
    await page.keyboard.press("Delete");
  };
  await deleteNode();
  const before = JSON.parse(example("network/first")).nodes.length;
  expect(await nodes()).toBe(before);
  await expect(element.getByRole("button", { name: "Table" })).toBeHidden();

  await element.evaluate((it) => (it.addEventListener("change", () => (window.changed = true)), it.toggleAttribute("editable")));
  await expect(element.getByRole("button", { name: "Undo" })).toBeVisible();
  await deleteNode();
  await expect.poll(nodes).toBe(before - 1);
  expect(await page.evaluate(() => [window.changed, localStorage.length])).toEqual([true, 0]);
});

test("styles leak neither way", async ({ host, page }) => {
  const body = `<button>Mine</button><h2>Mine</h2>${tag('example="transfers" style="width: 800px"')}`;
  const looks = () => page.evaluate(() => [...document.querySelectorAll("body > :is(button, h2)")].map((it) => [...it.computedStyleMap()].join()));
  await host.show(body, "");
  const alone = await looks();
  await host.show(body);
  const element = page.locator("replica-flow");
  await solved(element);
  expect(await looks()).toEqual(alone);

  const inside = () => element.evaluate((it) => [...it.shadowRoot.querySelectorAll(".frame, .frame *")].map((part) => {
    const { font, color, fill, letterSpacing, textTransform, textAlign, padding, height } = getComputedStyle(part);
    return [font, color, fill, letterSpacing, textTransform, textAlign, padding, height].join();
  }));
  await page.waitForTimeout(800);
  const plain = await inside();
  await page.addStyleTag({ content: "html { font-size: 40px; --flow: red; --colour: red } * { font: italic 30px/3 serif !important; color: #300 !important; letter-spacing: 3px; text-transform: uppercase; text-align: right } button, p { padding: 30px !important }" });
  await page.waitForTimeout(800);
  expect(await inside()).toEqual(plain);
});

test("the page keeps its scrolling and its keys", async ({ host, page }) => {
  await host.show(tag('example="network" editable') + gap);
  const element = page.locator("replica-flow");
  await solved(element);
  await page.evaluate(() => addEventListener("keydown", ({ key }) => (window.keys = [...(window.keys ?? []), key])));
  await page.keyboard.press("ArrowRight");
  expect(await step(element)).toBe(0);

  for (const scroll of [() => page.mouse.wheel(0, 200), () => page.keyboard.press("PageDown"), () => page.keyboard.press("Space")]) {
    await element.locator(".picture").first().click({ position: { x: 5, y: 5 } });
    await scroll();
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
    await page.waitForTimeout(400);
    await page.evaluate(() => scrollTo(0, 0));
  }
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => step(element)).toBe(1);
  expect(await page.evaluate(() => window.keys)).toEqual(["ArrowRight", "PageDown", " "]);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 375, height: 700 }, hasTouch: true, isMobile: true });

  async function swipe(page, { x, y }, [across, down]) {
    const touch = await page.context().newCDPSession(page);
    for (const [type, share] of [["touchStart", 0], ["touchMove", 0.05], ["touchMove", 0.25], ["touchMove", 0.6], ["touchMove", 1]]) {
      await touch.send("Input.dispatchTouchEvent", { type, touchPoints: [{ x: x + across * share, y: y + down * share }] });
    }
    await touch.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }

  for (const editable of ["", "editable"]) {
    test(`it fits, and a finger on ${editable || "a read-only"} drawing only scrolls the page`, async ({ host, page }) => {
      await host.show(tag(`example="network" ${editable}`) + gap);
      await solved(page.locator("replica-flow"));
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(375);
      const picture = page.locator(".picture").first();
      const place = async () => Math.round((await picture.getByText("s", { exact: true }).boundingBox()).x);
      const [before, { x, y }] = [await place(), await picture.boundingBox()];
      await swipe(page, { x: x + 150, y: y + 200 }, [0, -190]);
      await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(100);
      await page.waitForTimeout(500);
      expect(await place()).toBe(before);
    });
  }

  test("a finger on the scrubber seeks if it taps or goes sideways, but not if it scrolls", async ({ host, page }) => {
    await host.show(tag('example="network"') + gap);
    const element = page.locator("replica-flow");
    await solved(element);
    expect((await element.boundingBox()).height).toBeLessThan(607);
    const at = async (share) => page.getByRole("slider").boundingBox().then(({ x, y, width }) => ({ x: x + width * share, y: y + 15 }));
    await page.touchscreen.tap(...Object.values(await at(0.99)));
    await expect.poll(() => element.evaluate((it) => it.step === it.lastStep)).toBe(true);
    await swipe(page, await at(0.5), [-170, 0]);
    await expect.poll(() => step(element)).toBe(0);
    await swipe(page, await at(0.8), [0, -150]);
    await expect.poll(() => page.evaluate(() => scrollY)).toBeGreaterThan(80);
    expect(await step(element)).toBe(0);
  });
});

test("with less motion and no player, a demo shows its outcome", async ({ host, page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await host.show(tag('example="network" panels="picture" autoplay loop="2-5"'));
  await expect.poll(() => step(page.locator("replica-flow"))).toBe(5);
});

test("ten load when seen, share one download and one worker, and free it", async ({ host, page }) => {
  await host.show(gap + tag('example="retrieval"').repeat(9) + tag('example="tree"'));
  const elements = page.locator("replica-flow");
  await expect(elements.first()).toContainText("Loading");
  const modules = () => host.fetched.filter((path) => path.endsWith(".wasm"));
  expect(modules()).toEqual([]);
  let started = 0;
  page.on("worker", () => started++);
  for (const element of await elements.all()) {
    await element.scrollIntoViewIfNeeded();
    await solved(element);
  }
  expect([modules(), started]).toEqual([["embed/retrieval_bg.wasm", "embed/tree_bg.wasm"], 1]);

  await elements.last().evaluate((it) => (it.seek(2), document.body.prepend(it)));
  await expect(elements.first().getByText(/^Step 2 of/)).toBeAttached();
  await page.evaluate(() => {
    const all = [...document.querySelectorAll("replica-flow")];
    window.gone = all.map((it) => new WeakRef(it));
    all.forEach((it) => it.remove());
  });
  await expect.poll(() => page.workers().length).toBe(0);
});

test("a removed element is collected", async ({ host, page }) => {
  await host.show("");
  await page.evaluate(async () => {
    const element = document.createElement("replica-flow");
    element.setAttribute("example", "workload");
    await new Promise((resolve) => document.body.appendChild(element).addEventListener("ready", resolve));
    element.play();
    window.removed = new WeakRef(element);
    element.remove();
  });
  await expect.poll(() => page.requestGC().then(() => page.evaluate(() => window.removed.deref() === undefined))).toBe(true);
});

test("a failed load says why in place, and a correction loads", async ({ host, page, context }) => {
  host.add("cut.json", example("tree/link-fits").slice(0, 90));
  await context.route("**/racks_bg.wasm", (route) => route.abort());
  for (const [attributes, cause] of [
    ['src="missing.json"', "answered 404"],
    ['src="cut.json"', "ends in the middle"],
    ['example="racks"', "racks_bg.wasm could not be fetched"],
    ['example="trees"', 'no lab "trees"'],
    ['example="tree/oak"', "tree/link-fits"],
    ['example="tree" algorithm="magic"', 'no algorithm "magic"'],
    ['example="retrieval/two-sites" algorithm="ford-fulkerson-basic"', "equal"],
    ['example="tree" panels="pitcure"', '"pitcure" is not one of'],
    ['example="tree" loop="9-2"', "should end after it starts"],
    ["", "it needs a scenario"],
  ]) {
    await host.show(tag(attributes));
    await expect(page.getByRole("alert").filter({ hasText: "could not be shown" }), attributes).toContainText(cause);
  }
  await page.locator("replica-flow").evaluate((it) => it.setAttribute("example", "tree"));
  await solved(page.locator("replica-flow"));
});

test("solve() works from another origin", async ({ host, page }) => {
  await host.show("");
  const result = await page.evaluate(async ([url, text]) => (await import(url)).solve(text), [`${host.ours}replicaflow.js`, example("retrieval/threads")]);
  expect(result).toMatchObject({ response_ms: 12.2, threads: 1 });
});

test("the dialog previews its choices, and both of its snippets work elsewhere", async ({ host, lab, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.goto(`${host.ours}#/retrieval`);
  const id = "</script><img src=x>";
  await lab.open("mine.json", { version: 1, kind: "retrieval", disks: [{ id, access_ms: 2 }], buckets: ["a", "b"].map((it) => ({ id: it, disks: [id] })) });
  await expect(lab.answer).toContainText("2 buckets in 4 ms");
  await lab.button("Share").click();
  await lab.button("Embed").click();
  await lab.field("Pseudocode").check();
  await expect(page.locator("dialog replica-flow").getByRole("list", { name: "Pseudocode" })).toBeVisible();
  const snippets = [];
  for (const form of ["Element", "Iframe"]) {
    await lab.button(form).click();
    await expect(page.getByLabel("Snippet")).toHaveValue(form === "Iframe" ? /^<iframe/ : /^<script/);
    await lab.button("Copy").click();
    await expect(page.getByText("Copied.")).toBeVisible();
    snippets.push(await page.evaluate(() => navigator.clipboard.readText()));
  }
  await host.show(snippets.join(""), "");
  for (const demo of [page, page.frameLocator("iframe")]) {
    await expect(demo.getByRole("region", { name: "Answer" })).toContainText(`limited by disk ${id}`);
    await expect(demo.getByRole("list", { name: "Pseudocode" })).toBeAttached();
    await expect(demo.locator("img")).toHaveCount(0);
  }
});

test("the dialog shows a phone's width, and its snippet holds its room before the script comes", async ({ host, lab, page }) => {
  await lab.visit("network");
  await lab.button("Share").click();
  await lab.button("Embed").click();
  await lab.button("Phone").click();
  await expect.poll(async () => (await page.locator("dialog replica-flow").boundingBox()).width).toBe(343);
  const snippet = await page.getByLabel("Snippet").inputValue();
  await host.show(`${snippet.replace(/<script.*<\/script>/, "")}<h2>Below</h2>`, "");
  expect((await page.getByText("Below").boundingBox()).y).toBeGreaterThan(570);
});

test("a still picture from the dialog stands in for the element without scripts, in print, and after a failure", async ({ host, lab, page, browser }) => {
  await lab.visit("network");
  await lab.key("End");
  await lab.button("Share").click();
  await lab.button("Embed").click();
  await page.getByLabel("With a still picture").check();
  await expect(page.getByLabel("Snippet")).toHaveValue(/<img alt="The minimum cut/);
  const snippet = await page.getByLabel("Snippet").inputValue();
  const still = (page) => page.getByRole("img", { name: /^The minimum cut/ });

  // Below the fold it is not loaded, and so that is what is printed.
  await host.show(gap + snippet, "");
  await expect(still(page)).toBeVisible();
  await expect(page.getByText("Loading")).toBeHidden();
  expect(await still(page).evaluate((it) => it.naturalWidth)).toBeGreaterThan(300);
  await still(page).evaluate((it) => it.scrollIntoView());
  await solved(page.locator("replica-flow"));
  await expect(still(page)).toBeHidden();
  await page.locator("replica-flow").evaluate((it) => it.setAttribute("example", "nothing"));
  await expect(page.getByRole("alert")).toContainText("could not be shown");
  await expect(still(page)).toBeVisible();

  const plain = await browser.newPage({ javaScriptEnabled: false });
  await plain.goto(page.url());
  await expect(still(plain)).toBeVisible();
  await plain.close();
});

test("flags and steps are taken as React writes them", async ({ host, page }) => {
  await host.show(tag('example="network" editable="false" autoplay="false" loop="false"'));
  const element = page.locator("replica-flow");
  await solved(element);
  await expect(element.getByRole("group", { name: "Editor" })).toHaveCount(0);
  expect(await element.evaluate((it) => it.playing)).toBe(false);
  await element.evaluate((it) => (it.step = "end"));
  await expect(element.getByText(/^Step (\d+) of \1$/)).toBeVisible();
});
