// Pictures as files: SVG, PNG, and a run as a GIF.
import { base64 } from "./fetching.js";
import { newFilm } from "./film.js";
import { changes, loadFontRule, snapshot } from "./snapshot.js";

const PNG_SCALE = 2;
const MOST_CANVAS_SIDE = 8192;
const GIF_SCALE = 1.25;
const MOST_GIF_SIDE = 1400;
const FRAMES_A_STEP = 6;
const FRAME_MS = 70;
const HOLD_MS = 1100;
const LAST_HOLD_MS = 3500;
const CAPTION = { lines: 3, size: 15, pitch: 20, margin: 12 };

/** @typedef {ReturnType<typeof snapshot>} Snapshot */

/**
 * @param {Snapshot} shot
 * @param {OffscreenCanvasRenderingContext2D} canvas
 */
async function paint({ text, width, height }, canvas) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([text], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  canvas.drawImage(image, 0, 0, width, height);
}

/**
 * @param {number} width
 * @param {number} height
 * @param {number} scale
 */
function scaledCanvas(width, height, scale) {
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale)).getContext("2d", { willReadFrequently: true });
  if (!canvas) throw new Error("the browser has no canvas to draw on");
  canvas.scale(scale, scale);
  return canvas;
}

/**
 * @param {SVGSVGElement} picture
 * @param {"svg" | "png"} format
 */
export async function pictureFile(picture, format) {
  const fontRule = await loadFontRule();
  for (const change of changes(picture)) change.finish();
  const shot = snapshot(picture, fontRule);
  if (format === "svg") return new Blob([shot.text], { type: "image/svg+xml" });
  const canvas = scaledCanvas(shot.width, shot.height, Math.min(PNG_SCALE, MOST_CANVAS_SIDE / Math.max(shot.width, shot.height)));
  await paint(shot, canvas);
  return canvas.canvas.convertToBlob();
}

/**
 * The present step's motion. Its animations are wound by hand, so a slow machine gets the same frames.
 * @param {SVGSVGElement} picture
 * @param {string} fontRule
 * @param {number} count
 */
function frames(picture, fontRule, count) {
  const moving = changes(picture);
  const duration = moving.reduce((most, it) => Math.max(most, Number(it.effect?.getComputedTiming().endTime)), 0);
  const between = Array.from({ length: moving.length > 0 ? count - 1 : 0 }, (_, frame) => {
    for (const change of moving) change.currentTime = (duration * (frame + 1)) / count;
    return snapshot(picture, fontRule);
  });
  for (const change of moving) change.finish();
  return [...between, snapshot(picture, fontRule)];
}

/**
 * @param {OffscreenCanvasRenderingContext2D} canvas
 * @param {string} caption
 * @param {Snapshot} under
 */
function write(canvas, caption, { width, height, ink }) {
  canvas.font = `${CAPTION.size}px Inter, sans-serif`;
  canvas.fillStyle = ink;
  const lines = [""];
  for (const word of caption.split(" ")) {
    const isFull = canvas.measureText(lines.at(-1) + word).width > width - 2 * CAPTION.margin;
    if (isFull && lines.length < CAPTION.lines) lines.push("");
    lines[lines.length - 1] += `${word} `;
  }
  lines.forEach((line, row) => canvas.fillText(line, CAPTION.margin, height + CAPTION.pitch * (row + 0.7), width - 2 * CAPTION.margin));
}

/**
 * @param {() => SVGSVGElement | undefined} find the picture, whose element a step may replace
 * @param {number} count how many steps
 * @param {(index: number) => Promise<string>} show shows one and gives its caption; it rejects to stop
 */
export async function animationFile(find, count, show) {
  const [film, fontRule] = await Promise.all([newFilm(), loadFontRule()]);
  /** @type {{canvas: OffscreenCanvasRenderingContext2D, first: Snapshot} | undefined} */
  let stage;
  for (let index = 0; index < count; index++) {
    const caption = await show(index);
    const picture = find();
    const shots = picture ? frames(picture, fontRule, index === 0 ? 1 : FRAMES_A_STEP) : [];
    for (const shot of shots) {
      const tall = shot.height + CAPTION.lines * CAPTION.pitch + CAPTION.margin;
      stage ??= { first: shot, canvas: scaledCanvas(shot.width, tall, Math.min(GIF_SCALE, MOST_GIF_SIDE / Math.max(shot.width, tall))) };
      const { canvas, first } = stage;
      canvas.fillStyle = shot.paper;
      canvas.fillRect(0, 0, MOST_CANVAS_SIDE ** 2, MOST_CANVAS_SIDE ** 2);
      await paint({ ...shot, width: first.width, height: first.height }, canvas);
      write(canvas, caption, first);
      film.add(canvas, shot !== shots.at(-1) ? FRAME_MS : index === count - 1 ? LAST_HOLD_MS : HOLD_MS);
    }
  }
  if (!stage) throw new Error("that picture is not on show");
  return film.finish();
}

/**
 * The picture as a `data:` address, in the reader's own typeface.
 * @param {SVGSVGElement} picture
 */
export function pictureAddress(picture) {
  for (const change of changes(picture)) change.finish();
  return `data:image/svg+xml;base64,${base64(new TextEncoder().encode(snapshot(picture, "").text))}`;
}
