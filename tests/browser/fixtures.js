import { readdirSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { test as base, expect } from "@playwright/test";
import { serve } from "../../scripts/server.js";

export { expect };

export const KINDS = readdirSync("www/examples");

/** The same numbers from 0 to 1 on every run. */
export function seeded(seed) {
  return () => (seed = (seed * 48_271) % 2_147_483_647) / 2_147_483_647;
}

/** What a user can see and do in any lab. */
export class Lab {
  constructor(page, url) {
    this.page = page;
    this.url = url;
    this.answer = page.getByRole("region", { name: "Answer" });
    this.narration = page.getByLabel("Narration");
    this.scrubber = page.getByRole("slider", { name: "Step" });
    this.notice = page.locator(".notice");
  }

  async visit(kind) {
    await this.page.goto(`${this.url}#/${kind}`);
    await this.solved();
  }

  /** Waits a frame first, so that the solve which an edit starts has started. */
  async solved() {
    await this.page.evaluate(() => new Promise(requestAnimationFrame));
    await expect(this.answer).toHaveAttribute("aria-busy", "false");
  }

  button(name) {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name) {
    return this.page.getByLabel(name, { exact: true }).and(this.page.locator("input, select"));
  }

  async press(name) {
    await this.button(name).click();
    await this.solved();
  }

  async type(name, text) {
    await this.field(name).fill(String(text));
    await this.field(name).blur();
    await this.solved();
  }

  async choose(name, option) {
    await this.field(name).selectOption(option);
    await this.solved();
  }

  async key(chord) {
    await this.page.keyboard.press(chord);
    await this.solved();
  }

  picture(name) {
    return this.page.locator(`.picture[aria-label="${name}"]`);
  }

  /** A mark's shape, or with `tag` its text, by its key. */
  mark(picture, key, tag = "rect") {
    return this.picture(picture).locator(`${tag}[data-key="${key}"]`);
  }

  /** The middle of a locator, once it has stopped moving; or a point, as it is. */
  async point(target) {
    if ("x" in target) return target;
    await target.scrollIntoViewIfNeeded();
    await target.evaluate((it) => Promise.allSettled(it.getAnimations().map(({ finished }) => finished)));
    const { x, y, width, height } = await target.boundingBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  /** A point in a picture, by its share of the way across and down. */
  async spot(picture, across, down) {
    const { x, y, width, height } = await this.picture(picture).boundingBox();
    return { x: x + width * across, y: y + height * down };
  }

  async click(target, options) {
    const { x, y } = await this.point(target);
    await this.page.mouse.click(x, y, options);
    await this.solved();
  }

  async drag(...targets) {
    const points = [];
    for (const target of targets) points.push(await this.point(target));
    await this.page.mouse.move(points[0].x, points[0].y);
    await this.page.mouse.down();
    for (const { x, y } of points.slice(1)) await this.page.mouse.move(x, y, { steps: 5 });
    await this.page.mouse.up();
    await this.solved();
  }

  async step() {
    return Number(await this.scrubber.getAttribute("aria-valuenow"));
  }

  async lastStep() {
    return Number(await this.scrubber.getAttribute("aria-valuemax"));
  }

  /** Steps forward until the narration matches, and fails if it never does. */
  stepUntil(pattern) {
    return this.#stepWhile(async () => !pattern.test(await this.narration.textContent()), pattern);
  }

  /** Likewise, until the stage shows something. */
  stepUntilSeen(selector) {
    return this.#stepWhile(async () => (await this.page.locator(`.stage ${selector}`).count()) === 0, selector);
  }

  async #stepWhile(isWaiting, goal) {
    const last = await this.lastStep();
    while (await isWaiting()) {
      expect(await this.step(), `no step had ${goal}`).toBeLessThan(last);
      await this.page.keyboard.press("ArrowRight");
    }
  }

  async open(name, content) {
    const buffer = Buffer.isBuffer(content) ? content : Buffer.from(typeof content === "string" ? content : JSON.stringify(content));
    const chooser = this.page.waitForEvent("filechooser");
    await this.button("Open").click();
    await (await chooser).setFiles({ name, mimeType: "text/plain", buffer });
  }

  /** Fires the event that the browser would. */
  drop(name, content) {
    return this.page.evaluate(([name, bytes]) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([new Uint8Array(bytes)], name));
      document.body.dispatchEvent(new DragEvent("drop", { bubbles: true, cancelable: true, dataTransfer }));
    }, [name, [...Buffer.from(content)]]);
  }

  paste(text) {
    return this.page.evaluate((text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData("text/plain", text);
      document.body.dispatchEvent(new ClipboardEvent("paste", { bubbles: true, cancelable: true, clipboardData }));
    }, text);
  }

  async downloadBytes(button) {
    const download = this.page.waitForEvent("download", { timeout: 90_000 });
    await this.button(button).click();
    return readFile(await (await download).path());
  }

  async download(button) {
    return String(await this.downloadBytes(button));
  }

  async link() {
    await this.button("Share").click();
    const field = this.page.getByRole("textbox", { name: "Link" });
    await expect(field).toHaveValue(/scenario=/);
    return field.inputValue().finally(() => this.page.keyboard.press("Escape"));
  }

  async saved() {
    return JSON.parse(await this.download("Save"));
  }
}

export const test = base.extend({
  /** Options for the server: every test runs under a sub-path. */
  hosting: [{ isolated: true }, { option: true }],

  /** Fails a test whose page logs an error, or asks anything of an address that was not allowed. */
  faults: async ({ page }, use) => {
    const [faults, allowed] = [[], []];
    page.on("pageerror", (error) => faults.push(String(error)));
    page.on("console", (message) => message.type() === "error" && !message.text().includes("Failed to load") && faults.push(message.text()));
    const isAllowed = (url) => !/^https?:/.test(url) || allowed.some((start) => url.startsWith(start));
    page.on("request", (request) => isAllowed(request.url()) || faults.push(request.url()));
    await use({ allow: (...urls) => allowed.push(...urls) });
    expect(faults).toEqual([]);
  },

  lab: async ({ page, hosting, faults }, use) => {
    const site = await serve({ base: "/some/where/", ...hosting });
    faults.allow(site.url);
    await use(new Lab(page, site.url));
    site.close();
  },
});
