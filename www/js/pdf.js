// Text and pictures on the pages of a PDF, by way of jsPDF and svg2pdf.js.
import { base64, fetchFile, once } from "./fetching.js";
import { create } from "./snapshot.js";

/** jsPDF reads only TrueType. */
const FONTS = { normal: "Inter_400Regular.ttf", bold: "Inter_600SemiBold.ttf" };
const INK = "#17202c";
const LEADING = 1.3;
/** From the middle of a line to its baseline, as a share of the type's size. */
const BASELINE = 0.36;

/**
 * @typedef {{x: number, y: number, width: number, height: number}} Box
 * @typedef {{text: string, isBold?: boolean, colour?: string}} Run
 */

/** @type {(name: string) => string} */
const address = (name) => new URL(`../pdf/${name}`, import.meta.url).href;

const load = once(async () => {
  const fonts = Object.entries(FONTS).map(async ([style, name]) => ({ style, name, data: base64(new Uint8Array(await (await fetchFile(address(name))).arrayBuffer())) }));
  // Each leaves itself in a global, where the second finds the first.
  const scripts = import(address("jspdf.umd.min.js")).then(() => import(address("svg2pdf.umd.min.js")));
  return (await Promise.all([Promise.all(fonts), scripts]))[0];
});

/**
 * @param {number[]} size in points, wider than tall
 * @param {string} title
 */
export async function newPdf(size, title) {
  const fonts = await load();
  /** @type {import("jspdf").jsPDF & {svg: (element: Element, box: Box) => Promise<void>}} */
  const pdf = new (/** @type {any} */ (globalThis).jspdf.jsPDF)({ unit: "pt", format: size, orientation: "landscape", compress: true, putOnlyUsedFonts: true, floatPrecision: 3 });
  for (const { style, name, data } of fonts) pdf.addFileToVFS(name, data).addFont(name, "Inter", style);
  pdf.setFont("Inter").setProperties({ title, creator: "Replicaflow" }).deletePage(1);

  /** @type {Set<string>} */
  const missing = new Set();
  /** @type {(text: string) => string} */
  const printable = (text) =>
    text.replaceAll(/[^\n -~]/gu, (letter) => (letter.length === 1 && pdf.getFont().metadata.characterToGlyph(letter.charCodeAt(0)) ? letter : (missing.add(letter), "?")));
  /** @type {(run: Run, type: number) => number} */
  const measure = ({ text, isBold }, type) => pdf.setFont("Inter", isBold ? "bold" : "normal").setFontSize(type).getTextWidth(text);

  /**
   * @param {Run[]} runs
   * @param {number} width
   * @param {number} type
   */
  function wrap(runs, width, type) {
    /** A word may have several runs, as a bold name with its comma does. @type {Run[][]} */
    const words = [[]];
    for (const run of runs) {
      for (const text of printable(run.text).split(/(?<= )|(?=\n)/)) {
        if (text.startsWith("\n") || words.at(-1)?.at(-1)?.text.endsWith(" ")) words.push([]);
        words.at(-1)?.push({ ...run, text });
      }
    }
    let [x, line] = [0, 0];
    return words.flatMap((word) => {
      const wide = word.reduce((sum, run) => sum + measure({ ...run, text: run.text.trim() }, type), 0);
      if (x > 0 && (x + wide > width || word[0]?.text.startsWith("\n"))) [x, line] = [0, line + 1];
      return word.map((run) => {
        const placed = { ...run, text: run.text.replace("\n", ""), x, line };
        x += measure(placed, type);
        return placed;
      });
    });
  }

  /**
   * Makes a label into what svg2pdf.js draws rightly: it has no halos, middles or weights between.
   * @param {SVGTextElement} label
   */
  function simplify(label) {
    const [type, isBold] = [Number(label.getAttribute("font-size")), Number(label.getAttribute("font-weight")) >= 550];
    const text = (label.textContent = printable(label.textContent ?? ""));
    const halo = label.getAttribute("stroke") ?? "none";
    if (halo !== "none") {
      const width = measure({ text, isBold }, type);
      const x = -width * ({ middle: 0.5, end: 1 }[label.getAttribute("text-anchor") ?? ""] ?? 0);
      label.before(create("rect", { x: x - 1, y: -type / 2, width: width + 2, height: type, rx: 2, fill: halo, transform: label.getAttribute("transform") ?? "" }));
    }
    for (const name of ["stroke", "dominant-baseline"]) label.removeAttribute(name);
    label.setAttribute("font-weight", isBold ? "bold" : "normal");
    label.setAttribute("y", String(BASELINE * type));
  }

  return {
    addPage: () => void pdf.addPage(size, "landscape"),

    /**
     * In smaller type, if it would not fit.
     * @param {Run[]} runs
     * @param {Box} box
     * @param {number} largest
     */
    write(runs, box, largest) {
      let type = largest;
      while (type > 4 && ((wrap(runs, box.width, type).at(-1)?.line ?? 0) + 1) * LEADING * type > box.height + 0.1) type *= 0.93;
      for (const run of wrap(runs, box.width, type)) {
        measure(run, type);
        pdf.setTextColor(run.colour ?? INK).text(run.text, box.x + run.x, box.y + type * (1 + run.line * LEADING));
      }
    },

    /**
     * @param {{marks: Element, width: number, height: number}} drawing
     * @param {Box} box
     */
    async draw({ marks, width, height }, box) {
      for (const tip of marks.querySelectorAll("title")) tip.remove();
      marks.querySelectorAll("text").forEach(simplify);
      await pdf.svg(create("svg", { viewBox: `0 0 ${width} ${height}`, "font-family": "Inter" }, marks), box);
    },

    /** @returns {[Blob, string]} the file, and any warning */
    finish() {
      const warning = `The PDF's typeface lacks ${[...missing].slice(0, 8).join(" ")}, so each is printed as "?". Export SVG to keep them.`;
      return [pdf.output("blob"), missing.size > 0 ? warning : ""];
    },
  };
}
