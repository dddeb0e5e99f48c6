// A picture on the page as an SVG file that stands alone.
import { base64, fetchFile, once } from "./fetching.js";

const SVG = "http://www.w3.org/2000/svg";
const FONT = new URL("../inter-latin-wght-normal.woff2", import.meta.url);
const MARGIN = 12;
const PAINT = ["fill", "fill-opacity", "stroke", "stroke-width", "opacity"];
const LINE = [...PAINT, "stroke-dasharray", "stroke-dashoffset", "stroke-linecap", "stroke-linejoin"];
/** What need not be written. @type {Record<string, string>} */
const DEFAULTS = { "fill-opacity": "1", opacity: "1", stroke: "none", "stroke-width": "1", "stroke-dasharray": "none", "stroke-dashoffset": "0", "stroke-linecap": "butt", "stroke-linejoin": "miter", "paint-order": "normal" };
/** By tag, the computed properties that become attributes. @type {Record<string, string[]>} */
const PROPERTIES = {
  path: LINE,
  rect: [...LINE, "width", "height"],
  text: [...PAINT, "stroke-linejoin", "paint-order", "font-weight", "dominant-baseline"],
};

export const loadFontRule = once(async () => {
  const data = base64(new Uint8Array(await (await fetchFile(FONT.href)).arrayBuffer()));
  return `@font-face{font-family:Inter;font-weight:100 900;src:url(data:font/woff2;base64,${data})}`;
});

/**
 * Drawing programs know neither `color()` nor units in attributes.
 * @param {string} value
 */
function plain(value) {
  const mixed = /^color\(srgb (\S+) (\S+) ([^\s)]+)/.exec(value);
  return mixed ? `rgb(${mixed.slice(1).map((share) => Math.round(Number(share) * 255))})` : value.replaceAll("px", "");
}

/**
 * @param {SVGGraphicsElement} mark
 * @param {DOMMatrix} fromScreen
 */
function frozen(mark, fromScreen) {
  const style = getComputedStyle(mark);
  if (style.display === "none" || style.opacity === "0") return [];
  const copy = /** @type {Element} */ (mark.cloneNode(true));
  for (const name of ["class", "style"]) copy.removeAttribute(name);
  for (const name of PROPERTIES[mark.tagName] ?? []) {
    const value = plain(style.getPropertyValue(name));
    if (value !== DEFAULTS[name]) copy.setAttribute(name, value);
  }
  // Measured, as transitions and motion paths move a mark too.
  const { x, y, width, height } = mark.getBoundingClientRect();
  const { e, f } = new DOMMatrix(style.transform);
  const [across = 0, down = 0] = style.translate.split(" ").map((length) => parseFloat(length) || 0);
  const own = mark.getBBox();
  const middle = new DOMPoint(x + width / 2, y + height / 2).matrixTransform(fromScreen);
  const travels = mark.classList.contains("traveller");
  const at = travels ? { x: middle.x - own.x - own.width / 2, y: middle.y - own.y - own.height / 2 } : { x: e + across, y: f + down };
  if (at.x || at.y) copy.setAttribute("transform", `translate(${at.x.toFixed(1)} ${at.y.toFixed(1)})`);
  return [copy];
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {...(Node | string)} children
 */
export function create(tag, attributes, ...children) {
  const element = document.createElementNS(SVG, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

/**
 * @param {SVGSVGElement} picture
 * @returns {Animation[]} those that show the present step's change
 */
export const changes = (picture) => picture.getAnimations({ subtree: true }).filter((it) => it.effect?.getComputedTiming().endTime !== Infinity);

/**
 * A copy of the picture's marks as they are at this instant, which needs no style sheet.
 * @param {SVGSVGElement} picture
 */
export function frozenMarks(picture) {
  const [width, height] = [picture.viewBox.baseVal.width, picture.viewBox.baseVal.height].map((side) => Math.ceil(side) + 2 * MARGIN);
  const fromScreen = picture.getScreenCTM()?.inverse() ?? new DOMMatrix();
  const marks = create("g", { transform: `translate(${MARGIN} ${MARGIN})` });
  const canvas = /** @type {HTMLCanvasElement | null | undefined} */ (picture.parentElement?.querySelector("canvas:not([hidden])"));
  if (canvas) marks.append(create("image", { href: canvas.toDataURL(), width: picture.viewBox.baseVal.width, height: picture.viewBox.baseVal.height }));
  for (const mark of picture.children) marks.append(...frozen(/** @type {SVGGraphicsElement} */ (mark), fromScreen));
  return { marks, width, height };
}

/**
 * @param {SVGSVGElement} picture
 * @param {string} fontRule
 * @returns {{text: string, width: number, height: number, paper: string, ink: string}}
 */
export function snapshot(picture, fontRule) {
  const { marks, width, height } = frozenMarks(picture);
  for (const mark of marks.children) mark.removeAttribute("data-key");
  const { backgroundColor: paper, color: ink } = getComputedStyle(picture.closest(".card, .editor") ?? document.body);
  const file = create(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, "font-family": "Inter, system-ui, sans-serif" },
    create("title", {}, picture.parentElement?.ariaLabel ?? ""),
    create("style", {}, fontRule),
    create("rect", { width, height, fill: paper }),
    marks,
  );
  // A name may hold characters that XML does not allow.
  const text = new XMLSerializer().serializeToString(file).replace(/[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/gu, "\uFFFD");
  return { text, width, height, paper, ink };
}
