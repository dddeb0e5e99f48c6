import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "./fixtures.js";

const linkTo = (bytes, fields = "v=1") => `#/retrieval?${fields}&scenario=${deflateSync(bytes).toString("base64url")}`;
const threads = readFileSync("www/examples/retrieval/threads.json");

/** The size and pixels of an image file, as the browser decodes it. */
function decoded(page, bytes, type) {
  return page.evaluate(async ([base64, type]) => {
    const image = Object.assign(new Image(), { src: `data:${type};base64,${base64}` });
    await image.decode();
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas.drawImage(image, 0, 0);
    return { width: image.width, colours: new Set(new Uint32Array(canvas.getImageData(0, 0, image.width, image.height).data.buffer)).size };
  }, [bytes.toString("base64"), type]);
}

async function exported(lab, format) {
  if (!(await lab.page.getByRole("dialog").isVisible())) await lab.button("Share").click();
  await lab.button("Export").click();
  return lab.downloadBytes(format);
}

test("a link carries the scenario, the algorithm with its settings, and the step", async ({ lab, page }) => {
  await lab.visit("network");
  await lab.choose("Example", "Where the gap rule pays");
  await lab.choose("Algorithm", "highest-label");
  for (let step = 0; step < 4; step++) await lab.key("ArrowRight");
  const before = [await lab.saved(), await lab.lastStep(), await lab.narration.textContent()];
  const link = await lab.link();
  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await expect(lab.scrubber).toHaveAttribute("aria-valuenow", "4");
  await expect(lab.field("Algorithm")).toHaveValue("highest-label");
  expect([await lab.saved(), await lab.lastStep(), await lab.narration.textContent()]).toEqual(before);
});

test("opening and editing a link leaves the visitor's own work, and loses neither", async ({ lab, page }) => {
  await lab.visit("retrieval");
  await lab.drag(lab.mark("Grid", "cell-0"), lab.mark("Grid", "cell-24"));
  const own = await lab.saved();
  await page.goto(lab.url + linkTo(threads));
  await expect(lab.answer).toContainText("12.2 ms");
  await lab.drag(lab.mark("Grid", "cell-0"), lab.mark("Grid", "cell-1"));
  await expect(lab.answer).toContainText("2 buckets");
  await page.getByRole("link", { name: "Back to my own" }).click();
  await page.reload();
  await lab.solved();
  expect(await lab.saved()).toEqual(own);
  await lab.button("My scenarios").click();
  await page.getByRole("list", { name: /Set aside/ }).getByRole("button", { name: /Retrieval/ }).click();
  await expect(lab.answer).toContainText("2 buckets");
});

test("a bad link says why, over the visitor's own lab", async ({ lab, page }) => {
  for (const [fragment, cause] of [
    [linkTo(threads).slice(0, -30), "cut short"],
    ["#/retrieval?v=1&algorithm=fa", "cut short"],
    [linkTo(threads, "v=2"), "needs a newer Replicaflow"],
    [linkTo(threads, "v=1&algorithm=magic"), 'no algorithm "magic"'],
    [linkTo(threads, 'v=1&settings={"threads":999}'), "threads should be from 1 to 16"],
    [linkTo(threads).replace("retrieval", "tree"), "is a retrieval scenario"],
    [linkTo(Buffer.alloc(600 << 20, " ")), "over the limit of 32 MB"],
  ]) {
    await page.goto(lab.url + fragment);
    await expect(lab.notice).toContainText(cause);
    await lab.solved();
    await lab.button("Dismiss").click();
  }
});

test("a picture is exported as SVG and PNG, with names as text", async ({ lab, page }) => {
  await lab.visit("network");
  const id = "<b>&\u0007";
  await lab.open("mine.json", { version: 1, kind: "network", source: id, sink: "t", nodes: [{ id }, { id: "t" }], arcs: [{ from: id, to: "t", capacity: 41 }] });
  await expect(lab.answer).toContainText("41");
  await lab.key("End");
  const svg = await exported(lab, "SVG");
  const texts = await page.evaluate((text) => [...new DOMParser().parseFromString(text, "image/svg+xml").querySelectorAll("text, title, b, parsererror")].map((it) => `${it.tagName} ${it.textContent}`), String(svg));
  expect(texts).toEqual(expect.arrayContaining(["text <b>&\ufffd", expect.stringMatching(/^text 41\s?\/\s?41/)]));
  expect(texts.join()).not.toMatch(/parsererror|,b /);
  expect(String(svg)).not.toMatch(/var\(|class=|light-dark/);
  const [vector, raster] = [await decoded(page, svg, "image/svg+xml"), await decoded(page, await exported(lab, "PNG"), "image/png")];
  expect(raster.width).toBe(2 * vector.width);
  expect(Math.min(vector.colours, raster.colours)).toBeGreaterThan(20);
});

test("a run is exported as an animation, which can be cancelled", async ({ lab, page }) => {
  await lab.visit("network");
  const steps = await lab.lastStep();
  await lab.key("ArrowRight");
  const gif = await exported(lab, "Animated GIF");
  const frames = await page.evaluate(async (base64) => {
    const decoder = new ImageDecoder({ type: "image/gif", data: Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0)) });
    await Promise.all([decoder.tracks.ready, decoder.completed]);
    return decoder.tracks.selectedTrack.frameCount;
  }, gif.toString("base64"));
  // Each step has a frame, and those that move something have more.
  expect(frames).toBeGreaterThan(steps + 10);
  expect((await decoded(page, gif, "image/gif")).colours).toBeGreaterThan(20);
  await lab.button("Animated GIF").click();
  await expect(page.getByText(/Drawing step [2-9]/)).toBeVisible();
  await page.getByRole("dialog").getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByText(/Drawing step/)).toBeHidden();
  await expect(lab.scrubber).toHaveAttribute("aria-valuenow", "1");
});

test("a result is exported as JSON, and as CSV in which formulas stay text", async ({ lab }) => {
  await lab.visit("retrieval");
  await lab.open("mine.json", { version: 1, kind: "retrieval", disks: [{ id: "=1+1", access_ms: 0.1 }], buckets: [{ id: "@a,b", disks: ["=1+1"] }] });
  await expect(lab.answer).toContainText("0.1 ms");
  expect(JSON.parse(await exported(lab, "JSON"))).toMatchObject({ response_ms: 0.1, assignment: { "@a,b": "=1+1" } });
  expect(String(await exported(lab, "CSV"))).toContain(`"'@a,b",'=1+1`);
});
