// A run as a PDF, with a page for each of some steps. Pictures and text stay vectors.
import { givenIn, parts } from "./blanks.js";
import { newPdf } from "./pdf.js";
import { changes, frozenMarks } from "./snapshot.js";

/** Each page's size and type, in points, and its picture's size in the scene's units. The slides are Beamer's. */
const PAPERS = {
  wide: { size: [453.54, 255.12], margin: 14, type: 9.5, picture: [620, 240] },
  narrow: { size: [362.83, 272.13], margin: 14, type: 9.5, picture: [540, 270] },
  a4: { size: [841.89, 595.28], margin: 42, type: 14, picture: [700, 360] },
  letter: { size: [792, 612], margin: 42, type: 14, picture: [680, 380] },
};
const CAPTION_LINES = 3;
const [MUTED, ASKED] = ["#566173", "#b3261e"];

/**
 * @typedef {object} Order
 * @property {string} picture its label
 * @property {string} title
 * @property {keyof typeof PAPERS} paper
 * @property {"handout" | "worksheet" | "key"} form
 * @property {[heading: string, text: string][]} givens
 *
 * @typedef {object} Caption
 * @property {number} step
 * @property {string} phase
 * @property {[text: string, isStrong: boolean, isName: boolean][]} narration
 * @property {string} [note]
 */

/**
 * Has the picture drawn for paper, whatever the window's size and the theme.
 * @param {string} label
 * @param {number[]} size
 * @returns {Promise<() => void>} what undoes that
 */
async function drawForPaper(label, [width, height]) {
  const sheet = await new CSSStyleSheet().replace(`.picture[aria-label="${label}"]:not(.grows) {
    position: fixed; width: calc(${width}rem / 14); height: calc(${height}rem / 14); opacity: 0; }`);
  const picture = document.querySelector(`.picture[aria-label="${label}"]`);
  picture?.setAttribute("data-theme", "light");
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
  for (let frame = 0; frame < 3; frame++) await new Promise(requestAnimationFrame);
  return () => {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((it) => it !== sheet);
    picture?.removeAttribute("data-theme");
  };
}

/**
 * @param {() => SVGSVGElement | undefined} find
 * @param {number} count how many steps, of which the first is step 0 and gets no page
 * @param {(index: number) => Promise<Caption>} show shows one; it rejects to stop
 * @param {Order} order
 * @returns {Promise<[Blob, string]>} the file, and any warning
 */
export async function handoutFile(find, count, show, { picture: label, title, paper, form, givens }) {
  const { size, margin, type, picture: room } = PAPERS[paper];
  const pdf = await newPdf(size, title);
  const [width, foot] = [size[0] - 2 * margin, size[1] - margin - CAPTION_LINES * 1.3 * type];
  const [top, small] = [margin + 1.4 * type, 0.85 * type];
  const settled = () => {
    const picture = find();
    if (!picture) throw new Error("that picture is not on show");
    for (const change of changes(picture)) change.finish();
    return picture;
  };
  const restore = await drawForPaper(label, room);
  try {
    await show(0);
    const partsOf = givenIn(settled());
    if (form !== "handout") {
      // The legend's entries that are words alone tell how to read the labels.
      const legend = [...(find()?.closest(".card")?.querySelectorAll(".legend li:has(.none)") ?? [])].map((it) => it.textContent).join(";  ");
      const runs = [...givens, ...(legend ? [["In the pictures", legend]] : [])].flatMap(([heading, text]) => [{ text: `\n${heading}. `, isBold: true }, { text }]);
      pdf.addPage();
      pdf.write([{ text: `${title}: ${form}   `, isBold: true }, { text: form === "key" ? "" : "Name: ____________________", colour: MUTED }], { x: margin, y: margin, width, height: 1.3 * type }, type);
      pdf.write(runs, { x: margin, y: top + type, width, height: size[1] - top - type - margin }, type);
    }
    for (let index = 1; index < count; index++) {
      const { step, phase, narration, note } = await show(index);
      const [hasBlanks, hasAnswers] = [form === "worksheet" && step > 0, form === "key" && step > 0];
      const drawing = frozenMarks(settled());
      for (const text of drawing.marks.querySelectorAll("text")) {
        const all = partsOf(text);
        if (!(hasBlanks || hasAnswers) || !all.some((it) => it.isAsked)) continue;
        if (hasBlanks) text.textContent = all.map((it) => (it.isAsked ? "___" : it.text)).join("");
        text.setAttribute("fill", hasBlanks ? MUTED : ASKED);
        // A pen needs a light ground.
        const badge = drawing.marks.querySelector(`rect[data-key="${text.getAttribute("data-key")}"]`);
        badge?.setAttribute("stroke", badge.getAttribute("fill") ?? "none");
        badge?.setAttribute("fill", "#fff");
      }
      const words = narration.flatMap(([text, isStrong, isName]) =>
        (isName ? [{ text, isAsked: false }] : parts(text)).map(({ text, isAsked }) => ({
          text: hasBlanks && isAsked ? "_____" : text,
          isBold: isStrong,
          colour: hasAnswers && isAsked ? ASKED : undefined,
        })),
      );
      if (note) words.push({ text: `\n${note}`, isBold: false, colour: "#0b5cad" });

      pdf.addPage();
      // A phase's name can hold an answer.
      const place = `Step ${step}${hasBlanks || !phase ? "" : ` · ${phase}`}`;
      const name = form === "handout" ? title : `${title}: ${form}`;
      const heading = [{ text: `${name}   `, isBold: true }, { text: place, colour: MUTED }];
      pdf.write(heading, { x: margin, y: margin, width, height: 1.3 * small }, small);
      await pdf.draw(drawing, { x: margin, y: top, width, height: foot - top });
      pdf.write(words, { x: margin, y: foot, width, height: size[1] - margin / 2 - foot }, type);
    }
  } finally {
    restore();
  }
  return pdf.finish();
}
