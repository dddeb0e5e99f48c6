// Every route and panel, for assistive technology and at every size.
import AxeBuilder from "@axe-core/playwright";
import { KINDS, expect, test } from "./fixtures.js";

test.use({ reducedMotion: "reduce" });

/** Goes through the site, and calls `look` with a name for each thing that it shows. */
async function tour(lab, look) {
  const { page } = lab;
  await page.goto(lab.url);
  await lab.solved();
  await look("the first screen");
  for (const kind of KINDS) {
    await lab.visit(kind);
    await lab.key("End");
    await look(kind);
    if (kind === "cluster") {
      await lab.press("Use your own data");
      await lab.press("Try the Kafka sample");
      await look("a cluster's files");
      await page.keyboard.press("Escape");
      continue;
    }
    await lab.press("Your move");
    await expect(lab.button("Hint")).not.toHaveAttribute("aria-disabled");
    await look(`${kind}, your move`);
  }
  await lab.visit("retrieval");
  await lab.press("What if");
  for (const question of ["Failures", "Suggest", "Compare", "Sweep", "Schemes"]) {
    await lab.button(question).click();
    await expect(page.getByRole("status", { name: "Outcome" })).toHaveAttribute("aria-busy", "false");
    await look(question);
  }
  for (const buttons of [["Share", "Embed"], ["Share", "Export"], ["Share", "Handout"], ["My scenarios"], ["Use your own data", "Try the replica list"], ["Help"]]) {
    for (const name of buttons) await lab.button(name).click();
    for (const preview of await page.locator("replica-flow").all()) {
      await preview.scrollIntoViewIfNeeded();
      await expect(preview.getByRole("slider")).toHaveAttribute("aria-valuemax", /^[1-9]/);
    }
    await look(buttons.join(", "));
    await page.keyboard.press("Escape");
  }
  for (const route of ["lessons/heights", "lessons/one-copy/present"]) {
    await page.goto(`${lab.url}#/${route}`);
    await expect(page.getByRole("heading", { name: route.includes("present") ? /^1\./ : /^5\./ })).toBeVisible();
    for (const figure of await page.locator("replica-flow").all()) {
      await figure.scrollIntoViewIfNeeded();
      await expect.poll(() => figure.evaluate((it) => it.lastStep)).toBeGreaterThan(0);
    }
    await look(route);
  }
  await page.goto(`${lab.url}#/homework`);
  await page.goto(await page.getByLabel("Link for the class").inputValue().finally(() => look("setting homework")));
  await page.getByLabel("Student id").pressSequentially("s1\n");
  await expect(lab.button("Hint")).toBeVisible();
  await look("homework");
  await page.goto(`${lab.url}#/experiments`);
  await expect(lab.button("Run")).toBeVisible();
  await look("experiments");
}

for (const colorScheme of ["light", "dark"]) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ lab, page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const found = [];
    await tour(lab, async (name) => {
      const axe = new AxeBuilder({ page }).setLegacyMode().options({ rules: { "label-content-name-mismatch": { enabled: true } } });
      const { violations } = await (colorScheme === "dark" ? axe.withRules("color-contrast") : axe).analyze();
      const serious = violations.filter(({ impact }) => ["serious", "critical"].includes(impact));
      found.push(...serious.map(({ id, nodes }) => `${name}: ${id} at ${nodes[0].html.slice(0, 110)}`));
    });
    expect(found).toEqual([]);
  });
}

/** Text that is cut off, runs out of the window, or lies on other text in a picture. */
function misfits() {
  const found = document.documentElement.scrollWidth > innerWidth ? ["the page scrolls sideways"] : [];
  const root = document.querySelector("dialog[open]") ?? document;
  const all = (selector) => [root, ...[...root.querySelectorAll("replica-flow")].map((it) => it.shadowRoot)].flatMap((it) => [...it.querySelectorAll(selector)]).filter((it) => it.checkVisibility({ visibilityProperty: true }));
  for (const part of all("button, label > span, .card > .hint, .answer .result > *, .legend, .segment, .switch, .masthead, .editor, .explanation, dialog, .card")) {
    const isCut = part.scrollWidth > part.clientWidth + 1 || (part.matches(".hint, .result > span") && part.scrollHeight > part.clientHeight + 2);
    if (part.clientWidth > 0 && isCut) found.push(`cut: ${part.textContent.slice(0, 50)}`);
  }
  for (const scene of all(".scene")) {
    const frame = scene.getBoundingClientRect();
    const labels = [...scene.querySelectorAll("text:not(.traveller, .outgoing)")].map((it) => [it.textContent, it.getBoundingClientRect()]).filter(([text]) => text);
    labels.forEach(([text, box], index) => {
      if (box.left < frame.left - 2 || box.right > frame.right + 2) found.push(`out of its picture: ${text}`);
      // A text's box is taller than its letters.
      const overlaps = ([, other]) => Math.min(box.right, other.right) - Math.max(box.left, other.left) > 1 && Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top) > 0.4 * box.height;
      found.push(...labels.slice(0, index).filter(overlaps).map(([other]) => `${text} lies on ${other}`));
    });
  }
  return found;
}

for (const [width, height] of [[375, 667], [1024, 768], [1920, 1080]]) {
  test(`nothing overlaps or is cut off at ${width} px`, async ({ lab, page }) => {
    test.slow();
    await page.setViewportSize({ width, height });
    await tour(lab, async (name) => {
      await page.evaluate(() => new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve))));
      // A new picture takes a frame to learn its size.
      await expect.poll(() => page.evaluate(misfits), name).toEqual([]);
    });
  });
}

for (const kind of KINDS) {
  test(`the ${kind} lab is edited, played and taken over by keyboard alone`, async ({ lab, page }) => {
    await lab.visit(kind);
    const use = async (button) => {
      for (let presses = 0; !(await button.evaluate((it) => it === document.activeElement)); presses++) {
        expect(presses).toBeLessThan(300);
        const isBehind = await button.evaluate((it) => it.compareDocumentPosition(document.activeElement) & Node.DOCUMENT_POSITION_FOLLOWING);
        await page.keyboard.press(isBehind ? "Shift+Tab" : "Tab");
      }
      await lab.key("Enter");
    };
    await use(lab.button("Table"));
    await use(page.locator(".tables").getByRole("button", { name: /^Remove/ }).first());
    await expect(lab.button("Undo")).not.toHaveAttribute("aria-disabled");
    await lab.key("Control+z");
    await lab.key("ArrowRight");
    expect(await lab.step()).toBe(1);
    // It has no game.
    if (kind === "cluster") return;
    await use(lab.button("Your move"));
    const prompt = await page.locator(".practice").textContent();
    await use(page.locator(".pieces button").first());
    await expect(page.locator(".practice")).not.toHaveText(prompt);
  });

  test.describe("on a phone", () => {
    test.use({ viewport: { width: 375, height: 667 }, hasTouch: true, isMobile: true });

    test(`the ${kind} lab is edited and played by touch`, async ({ lab, page }) => {
      await lab.visit(kind);
      await lab.button("Step forward").tap();
      await expect(lab.scrubber).toHaveAttribute("aria-valuenow", "1");
      const mark = page.locator(".picture.interactive :is(rect.node, rect.cell, rect.column)").and(page.locator(':not([data-key^="copy"], [data-key^="tab"], .bin)')).last();
      await mark.evaluate((it) => it.scrollIntoView({ block: "center" }));
      await page.touchscreen.tap(...Object.values(await lab.point(mark)));
      if (kind !== "retrieval") {
        const remove = page.locator(".inspector").getByRole("button", { name: /^Remove/ });
        await expect(remove).toBeInViewport();
        await lab.button("Done").tap();
        await expect(remove).toHaveCount(0);
        await page.touchscreen.tap(...Object.values(await lab.point(mark)));
        await remove.tap();
      }
      await expect(lab.button("Undo")).not.toHaveAttribute("aria-disabled");
    });
  });
}

test("the phases' names are fitted again when the window shrinks", async ({ lab, page }) => {
  await page.setViewportSize({ width: 1920, height: 1080 });
  await lab.visit("network");
  await lab.choose("Algorithm", "push-relabel");
  await expect(lab.scrubber).toContainText("Global relabel");
  await page.setViewportSize({ width: 1024, height: 768 });
  await expect.poll(() => page.evaluate(misfits)).toEqual([]);
});

test("the narration is announced step by step, but not while it plays", async ({ lab }) => {
  await lab.visit("network");
  await expect(lab.narration).toHaveAttribute("aria-live", "polite");
  await lab.button("Play").click();
  await expect(lab.narration).toHaveAttribute("aria-live", "off");
  await lab.button("Pause").click();
  await expect(lab.narration).toHaveAttribute("aria-live", "polite");
});

test("jargon explains itself", async ({ lab, page }) => {
  await lab.visit("retrieval");
  const term = lab.narration.getByText("sink", { exact: true });
  await term.hover();
  expect(await term.evaluate((it) => getComputedStyle(it, "::after").content)).toContain("where all flow ends");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog", { name: "Help" })).toContainText("where all flow ends");
});
