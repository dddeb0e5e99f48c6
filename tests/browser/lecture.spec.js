import { getDocument, OPS } from "pdfjs-dist/legacy/build/pdf.mjs";
import { readLessons } from "../../scripts/lessons.js";
import { KINDS, expect, test } from "./fixtures.js";

test.use({ viewport: { width: 1280, height: 720 }, reducedMotion: "reduce" });

/** From Cormen, Leiserson, Rivest and Stein. Its maximum flow is 23. */
const TEXTBOOK = ["s v1 16", "s v2 13", "v1 v3 12", "v2 v1 4", "v2 v4 14", "v3 v2 9", "v3 t 20", "v4 v3 7", "v4 t 4"];
const note = (page) => page.getByRole("note", { name: "Note" });

async function typeTextbook(lab) {
  await lab.visit("network");
  await lab.press("New");
  await lab.page.getByLabel("Type arcs").click();
  await lab.page.keyboard.type(`${TEXTBOOK.join("\n")}\n`);
  await lab.page.getByLabel("Type arcs").blur();
  await expect(lab.answer).toContainText("Maximum flow 23");
}

/** The visible texts with a digit that are under 20 px or off the screen. */
const illegible = (page) =>
  page.locator("main *").evaluateAll((all) =>
    all.flatMap((it) => {
      const text = [...it.childNodes].map((node) => (node.nodeType === Node.TEXT_NODE ? node.data : "")).join("");
      const box = it.getBoundingClientRect();
      if (!/\d/.test(text) || !it.checkVisibility({ opacityProperty: true, visibilityProperty: true }) || box.width === 0) return [];
      const size = parseFloat(getComputedStyle(it).fontSize) * (it.getScreenCTM?.().a ?? 1);
      return size < 19.95 || box.bottom > innerHeight || box.right > innerWidth + 1 ? [`${text}: ${size} px`] : [];
    }),
  );

async function pages(bytes) {
  const pdf = await getDocument({ data: new Uint8Array(bytes), verbosity: 0 }).promise;
  const read = async (_, index) => {
    const page = await pdf.getPage(index + 1);
    const { fnArray } = await page.getOperatorList();
    const text = (await page.getTextContent()).items.map((it) => it.str).join(" ").replaceAll(/\s+/g, " ");
    return { text, size: page.view.slice(2).map(Math.round), paths: fnArray.filter((it) => it === OPS.constructPath).length, hasImage: fnArray.includes(OPS.paintImageXObject) };
  };
  return Promise.all(Array.from({ length: pdf.numPages }, read));
}

test("a network is drawn with double-clicks and typed numbers, and presented with every label", async ({ lab, page }) => {
  await lab.visit("network");
  await lab.press("New");
  const places = { s: [0.08, 0.5], v1: [0.35, 0.15], v2: [0.35, 0.85], v3: [0.65, 0.15], v4: [0.65, 0.85], t: [0.92, 0.5] };
  const at = (name) => lab.spot("Network", ...places[name]);
  const type = async (label, text) => {
    await expect(page.getByLabel(`${label}, in place`)).toBeFocused();
    await page.keyboard.type(`${text}\n`);
    await expect(page.getByLabel(`${label}, in place`)).toBeHidden();
  };
  for (const name of Object.keys(places)) {
    await lab.click(await at(name), { clickCount: 2 });
    await type("Name", name);
  }
  await lab.press("Arc");
  for (const [from, to, capacity] of TEXTBOOK.map((line) => line.split(" "))) {
    await lab.drag(await at(from), await at(to));
    await type("Capacity", capacity === "4" && to === "t" ? "1" : capacity);
  }
  // The last arc is still selected, so a number is its capacity.
  await page.keyboard.type("4\n");
  await expect(lab.answer).toContainText("Maximum flow 23");

  await lab.press("Present");
  const picture = await lab.picture("Network").boundingBox();
  expect([picture.width > 1200, picture.height > 480]).toEqual([true, true]);
  await expect(lab.button("Play")).toBeInViewport({ ratio: 1 });
  for (let step = 0; step < (await lab.lastStep()); step += 3) {
    await expect(lab.answer).not.toContainText("23");
    await expect(lab.scrubber).not.toContainText("Minimum cut");
    await expect(lab.picture("Network").locator("text[data-key^=capacity]")).toHaveCount(9);
    expect(await illegible(page)).toEqual([]);
    for (let press = 0; press < 3; press++) await page.keyboard.press("PageDown");
  }
  await expect(lab.answer).toContainText("Maximum flow 23");
  // Also while the picture has the keyboard.
  await lab.click(lab.mark("Network", "node-0"));
  for (let press = 0; press < 3; press++) await lab.key("Escape");
  await expect(page.getByRole("navigation")).toBeVisible();
});

test("every lab, and the slides of a lesson, are legible from the back", async ({ lab, page }) => {
  for (const kind of KINDS) {
    await lab.visit(kind);
    await lab.key("p");
    await lab.key("Shift+ArrowRight");
    await expect(lab.answer).toContainText("Answer hidden");
    await expect.poll(() => illegible(page)).toEqual([]);
  }
  const { ideas, tasks } = readLessons().find((it) => it.slug === "heights");
  await page.goto(`${lab.url}#/lessons/heights/present`);
  for (let slide = 0; slide < ideas.length + tasks.length; slide++) {
    await expect.poll(async () => (await page.locator(".picture:visible").boundingBox()).height).toBeGreaterThan(400);
    expect(await illegible(page)).toEqual([]);
    if (slide >= ideas.length) {
      await expect(lab.button("Play")).toBeInViewport({ ratio: 1 });
      await expect(page.locator("text[data-key^=capacity]")).toHaveCount(9);
    }
    await page.keyboard.press("PageDown");
  }
});

test("an exercise's timeline does not tell how its phases turn out", async ({ lab }) => {
  await lab.visit("retrieval");
  await expect(lab.scrubber).toContainText("enough");
  await lab.press("Your move");
  await expect(lab.answer).toContainText("The answer waits");
  expect(await lab.scrubber.innerHTML()).not.toMatch(/enough|success|Proof/);
});

test("a bad line is refused by its number, and stays to be corrected", async ({ lab, page }) => {
  await lab.visit("network");
  const before = await lab.saved();
  await page.getByLabel("Type arcs").fill("s x 3\nx t many");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert").filter({ hasText: "Line 2" })).toContainText("many");
  await expect(page.getByLabel("Type arcs")).toHaveValue("s x 3\nx t many");
  expect(await lab.saved()).toEqual(before);
});

for (const [kind, picture, key] of [["transfers", "Transfers", "I/O node-0"], ["racks", "Cluster", "request-0"], ["tree", "Tree", "node-1"], ["workload", "Workload", "item-0"], ["cluster", "Cluster", "node-0"]]) {
  test(`in ${kind}, a double-click renames`, async ({ lab, page }) => {
    await lab.visit(kind);
    await lab.click(lab.mark(picture, key), { clickCount: 2 });
    await expect(page.getByLabel("Name, in place")).toBeFocused();
    await page.keyboard.type("renamed\n");
    await expect.poll(() => lab.download("Save")).toContain('"renamed"');
  });
}

test("playing pauses at a question, and notes outlive a reload and travel in links and embeds", async ({ lab, page }) => {
  await typeTextbook(lab);
  await page.getByText("For a class").click();
  await lab.stepUntil(/^Send 12/);
  const step = await lab.step();
  await lab.type("Note on this step", "Why <b>12</b>?");
  await page.getByLabel("Pause here").check();
  await lab.key("Home");
  await lab.choose("Speed", "100×");
  await lab.press("Play");
  await expect(note(page)).toHaveText("Why <b>12</b>?");
  expect(await lab.step()).toBe(step);
  await lab.press("Play");
  await expect.poll(() => lab.step()).toBe(await lab.lastStep());

  await lab.choose("Algorithm", "dinic");
  await expect(page.locator(".flag")).toHaveCount(0);
  await lab.choose("Algorithm", "edmonds-karp");
  await page.reload();
  await expect(page.locator(".flag")).toHaveCount(1);
  await lab.solved();
  await lab.stepUntil(/^Send 12/);
  await page.getByText("For a class").click();
  await page.getByLabel("Hide the answer").check();
  const link = await lab.link();
  await lab.press("Share");
  await lab.button("Embed").click();
  await expect(page.getByRole("textbox", { name: "Snippet" })).toHaveValue(new RegExp(`notes="${step}\\? Why &lt;b>12`));
  await page.evaluate(() => localStorage.clear());
  for (const address of [link, link.replace(/(index.html)?#/, "embed.html#")]) {
    await page.goto("about:blank");
    await page.goto(address);
    await expect(note(page)).toHaveText("Why <b>12</b>?");
    if (address === link) await expect(lab.answer).toContainText("Answer hidden");
  }
});

test("typed costs and supplies get the cheapest flow, whatever algorithm was chosen", async ({ lab, page }) => {
  await typeTextbook(lab);
  await lab.press("New");
  await page.getByLabel("Type arcs").fill("1 2 4 $2\n1 3 2 $2\n2 3 2 $1\n2 4 3 $3\n3 4 5 $1\nb(1) = 4\ndemand 4 4");
  await page.keyboard.press("Enter");
  await expect(lab.answer).toContainText(/Cost 14.*cheapest possible/);
  await lab.press("New");
  await expect(lab.field("Algorithm")).toHaveValue("shortest-paths");
  await page.getByLabel("Type arcs").pressSequentially("s t\n");
  await expect(page.getByRole("alert").filter({ hasText: "has no capacity" })).toBeVisible();
});

test("a run is saved as a vector PDF, by step or by phase, with a worksheet and its key", async ({ lab, page }) => {
  await typeTextbook(lab);
  await page.emulateMedia({ colorScheme: "dark" });
  const last = await lab.lastStep();
  await lab.press("Share");
  await lab.press("Handout");
  const steps = await pages(await lab.downloadBytes("Save the PDF"));
  expect(steps).toHaveLength(last + 1);
  expect(steps.filter((it) => it.hasImage || it.paths < 20 || String(it.size) !== "454,255")).toEqual([]);
  expect(steps.at(-1).text).toMatch(/19\/20.*no flow can beat their 12 \+ 7 \+ 4 = 23/);

  await lab.choose("A page for", "Each phase");
  await lab.choose("Paper", "A4");
  await lab.type("From step", 3);
  const [sheet, key] = [await pages(await lab.downloadBytes("Worksheet")), await pages(await lab.downloadBytes("Key"))];
  expect([sheet.length, key.length, sheet[0].size]).toEqual([6, 6, [842, 595]]);
  expect(sheet[0].text).toMatch(/Edmonds-Karp.*s \(source\).*s → v1 \(capacity 16\)/);
  expect(sheet[1].text).toMatch(/__\/16.*v1.*Send _____ along s → v1 → v3 → t/);
  expect(key[1].text).toMatch(/12\/16.*Send 12 along/);
  expect(sheet.map((it) => it.text).join()).not.toMatch(/\d\/|= 23/);
  expect(await lab.step()).toBe(0);
});
