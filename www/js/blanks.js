// Which of a page's numbers a student has to work out. The rest are given: they were there at step 0, or are names.

/** A number that stands alone, and so is not the 1 of "d1". In brackets, so that splitting keeps it. */
const NUMBER = /((?<![\p{L}\d_]|[\p{L}\d][.,-])[-−]?\d+(?:[.,]\d+)*(?![\p{L}\d_]))/u;

/** @typedef {{text: string, isStrong?: boolean, isAsked?: boolean}} Part */

/**
 * @param {string} text
 * @param {string} [given] what the same label said at step 0
 * @returns {Part[]}
 */
export function parts(text, given) {
  const [now, before] = [text.split(NUMBER), given?.split(NUMBER) ?? []];
  // In "0/16", the flow that is still 0 is asked for as much as one that has changed.
  const isShare = now[2] === "/";
  return now.map((part, at) => {
    if (at % 2 === 0 || (isShare && at === 1)) return { text: part, isAsked: at % 2 === 1 };
    // Each given number accounts for one: in "$2 (2)", the second is still asked for.
    const place = before.indexOf(part);
    if (place >= 0) before.splice(place, 1);
    return { text: part, isAsked: place < 0 };
  });
}

/**
 * @param {SVGSVGElement} picture at step 0
 * @returns {(label: Element) => Part[]} for a label of a later step
 */
export function givenIn(picture) {
  const labels = new Map([...picture.querySelectorAll("text")].map((it) => [it.dataset.key, it.textContent ?? ""]));
  const names = new Set([...picture.querySelectorAll("text:is(.node, .solid, .terminal)")].map((it) => it.textContent));
  return (label) => {
    const [text, key] = [label.textContent ?? "", label.getAttribute("data-key") ?? ""];
    const isName = /^(node|callout|tick|level)-/.test(key) || (names.has(text) && !/^(capacity|cost|note|excess)-/.test(key));
    return isName ? [{ text }] : parts(text, labels.get(key));
  };
}
