import { readFileSync } from "node:fs";
import { crc32 } from "node:zlib";
import { expect, test } from "./fixtures.js";

test.use({ reducedMotion: "reduce" });

const panel = (page) => page.getByRole("region", { name: "Your move" });
const code = (page) => page.getByRole("textbox", { name: "Your code" }).inputValue();

async function setHomework(lab) {
  await lab.page.goto(`${lab.url}#/homework`);
  await lab.field("Title").fill("Week 3: =flows & cuts");
  return lab.page.getByLabel("Link for the class").inputValue();
}

async function signIn(page, id) {
  await page.getByLabel("Student id").fill(id);
  await page.keyboard.press("Enter");
  await expect(page.locator("text[data-key^=capacity]").first()).toBeVisible();
}

/** The network, read off the picture as a student would: each arc's ends, flow and capacity. */
const readPicture = (page) =>
  page.locator(".picture[aria-label=Network] .scene").evaluate((scene) => {
    const nodes = [...scene.querySelectorAll("text.node")].map((it) => ({ id: it.textContent, at: new DOMMatrix(it.style.transform) }));
    const nearest = ({ x, y }) => nodes.toSorted((a, b) => Math.hypot(a.at.e - x, a.at.f - y) - Math.hypot(b.at.e - x, b.at.f - y))[0].id;
    return [...scene.querySelectorAll("path.pipe")].map((pipe) => {
      const label = scene.querySelector(`text[data-key="capacity-${pipe.dataset.key.slice(5)}"]`);
      const [flow, capacity] = label.textContent.split("/").map(Number);
      return { from: nearest(pipe.getPointAtLength(0)), to: nearest(pipe.getPointAtLength(1e4)), flow, capacity };
    });
  });

/** By breadth-first search: the way from s to each node that it can reach. */
function waysWithRoom(arcs) {
  const ways = new Map([["s", []]]);
  for (const [node, way] of ways) {
    for (const { from, to, flow, capacity } of arcs) {
      if (from === node && flow < capacity && !ways.has(to)) ways.set(to, [...way, { label: `To ${to}`, room: capacity - flow }]);
      if (to === node && flow > 0 && !ways.has(from)) ways.set(from, [...way, { label: `Back to ${from}`, room: flow }]);
    }
  }
  return ways;
}

async function answer(page, text) {
  await expect(page.getByLabel("Your answer")).toBeFocused();
  await page.keyboard.type(`${text}\n`);
}

/** Does Edmonds-Karp by hand, for at most `moves` paths. */
async function work(lab, moves = Infinity) {
  const { page } = lab;
  for (let move = 0; move < moves; move++) {
    const arcs = await readPicture(page);
    const ways = waysWithRoom(arcs);
    if (!ways.has("t")) {
      await lab.button("No path is left").click();
      await answer(page, [...ways.keys()].join(" "));
      await expect(panel(page)).toContainText("capacity of that cut");
      await answer(page, arcs.reduce((sum, arc) => sum + (arc.from === "s" ? arc.flow : 0), 0));
      return expect(panel(page)).toContainText("Finished");
    }
    for (const { label } of ways.get("t")) await lab.button(label).click();
    await expect(panel(page)).toContainText("bottleneck");
    expect(await readPicture(page)).toEqual(arcs);
    await answer(page, Math.min(...ways.get("t").map((it) => it.room)));
    await expect.poll(() => readPicture(page)).not.toEqual(arcs);
  }
}

test("three students go from one link to a marked CSV, and a tampered hand-in is flagged", async ({ lab, page }) => {
  const link = await setHomework(lab);
  await page.goto(link);
  const [files, shapes] = [[], new Set()];
  for (const id of ["s1001", "s1002", "s1003"]) {
    await signIn(page, ` ${id.toUpperCase()}`);
    shapes.add(JSON.stringify((await readPicture(page)).map(({ from, to }) => from + to)));
    await expect(page.getByRole("slider")).toHaveCount(0);
    if (id === "s1002") {
      await lab.button("Hint").click();
      await work(lab, 2);
      const before = await readPicture(page);
      await page.reload();
      await expect.poll(() => readPicture(page)).toEqual(before);
      await expect(page.getByLabel("Tally")).toHaveText("1 point from 2 tasks. 0 wrong tries, 1 hint and 0 looks.");
    }
    await work(lab);
    files.push({ name: `${id}.txt`, mimeType: "text/plain", buffer: await lab.downloadBytes("Save as a file") });
    await lab.button(`I am not ${id}`).click();
  }
  expect(shapes.size).toBe(3);

  // The third passes the first's moves off as their own, and even mends the checksum.
  const body = Buffer.from(String(files[0].buffer).trim().slice(4), "base64url").subarray(0, -4);
  body.write("s1003", body.indexOf("s1001"));
  const sum = Buffer.alloc(4);
  sum.writeUInt32LE(crc32(body));
  files[2].buffer = Buffer.from(`RF1-${Buffer.concat([body, sum]).toString("base64url")}`);
  files.push({ ...files[1], name: "again.txt" }, { name: "essay.pdf", mimeType: "application/pdf", buffer: Buffer.from([0x25, 0xff, 0, 0x80]) });

  await page.getByRole("link", { name: "Homework" }).click();
  const chooser = page.waitForEvent("filechooser");
  await lab.button("Choose files").click();
  await (await chooser).setFiles(files);
  await expect(page.getByText("5 hand-ins, 4 flagged.")).toBeVisible();
  const rows = (await lab.download("Save marks as CSV")).trim().split("\n");
  expect(rows[0]).toBe("student,percent,points,tasks,finished,wrong_tries,hints,looks,flag,homework,file");
  expect(rows[1]).toMatch(/^s1001,100,\d,\d,yes,0,0,0,The same moves as s1003,Week 3: =flows & cuts,s1001.txt$/);
  expect(rows[2]).toMatch(/^s1002,8\d,\d,\d,yes,0,1,0,,/);
  expect(rows[4]).toMatch(/^s1003,(,,,,,,,"?Does not replay|\d?\d,).*the same moves as s1001/i);
  expect(rows[3]).toContain("Duplicate of s1002.txt");
  expect(rows[5]).toContain("Unreadable: it holds no code");

  await lab.button("Watch s1002").first().click();
  await expect(page.getByLabel("Playback")).toContainText("Next: asks for a hint");
  await lab.button("To the end").click();
  await expect(panel(page)).toContainText("Finished");
  await lab.button("Previous").click();
  await expect(page.getByLabel("Playback")).toContainText("Next: types");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("table", { name: "Marks" }).getByRole("row")).toHaveCount(6);
});

test("clicking through earns nothing, and a look at the answer is counted", async ({ lab, page }) => {
  await page.goto(await setHomework(lab));
  await signIn(page, "lazy");
  for (const { label } of waysWithRoom(await readPicture(page)).get("t")) await lab.button(label).click();
  await lab.button("Show me").click();
  await lab.button("Show the answer").click();
  await lab.button("Show it, and earn no more points").click();
  await expect(lab.narration).toContainText("minimum cut");
  await lab.button("Back to my turn").click();
  await expect(lab.narration).toBeHidden();
  await work(lab);
  await expect(page.getByLabel("Tally")).toContainText(/^0 points.*2 looks/);
  // A code that is pasted anywhere goes to be marked.
  await lab.paste(`Here it is: ${await code(page)}`);
  await expect(page.getByRole("row", { name: /^lazy 0%/ })).toBeVisible();
});

test("a link that was cut short says so", async ({ lab, page }) => {
  await page.goto((await setHomework(lab)).slice(0, -4));
  await expect(page.getByRole("alert").first()).toContainText("link was not opened");
});

test("version 1's link, progress and hand-ins open whole", async ({ lab, page }) => {
  const { fragment, storage, tally } = JSON.parse(readFileSync("tests/stored/homework/version-1.json", "utf8"));
  await page.addInitScript((entries) => Object.assign(localStorage, entries), storage);
  await page.goto(lab.url + fragment);
  await expect(page.getByLabel("Tally")).toHaveText(tally);
  // They were made natively, so this also shows that a browser makes the same instances.
  const text = readFileSync("tests/stored/homework/version-1.txt", "utf8");
  await lab.paste(text);
  await expect(page.getByText(`${text.trim().split("\n").length} hand-ins`)).toBeVisible({ timeout: 60_000 });
  await expect(page.getByRole("table", { name: "Marks" })).not.toContainText(/not replay|Unreadable/i);
});

test.describe("on a phone", () => {
  test.use({ viewport: { width: 375, height: 667 }, hasTouch: true });

  const together = async (page) => {
    for (const part of [page.locator(".stage .picture").first(), page.locator(".prompt"), page.locator(".pieces")]) await expect(part).toBeInViewport({ ratio: 0.99 });
  };

  test("a new exercise and a homework show the picture, the prompt and the buttons together", async ({ lab, page }) => {
    for (const kind of ["retrieval", "network", "transfers", "racks", "tree", "workload"]) {
      await lab.visit(kind);
      await lab.press("Your move");
      await lab.press("New exercise");
      await expect(lab.field("Example").locator("option:checked")).toHaveText("Exercise 1");
      await together(page);
    }
    await page.goto(await setHomework(lab));
    await signIn(page, "s1");
    await together(page);
    await lab.button("No path is left").tap();
    await expect(page.getByText("There is still a path")).toBeInViewport({ ratio: 0.99 });
  });
});
