// What lessons ask of an element beyond its attributes. docs/lessons.md describes it.

/** @type {(rules: string) => CSSStyleSheet} */
function sheetOf(rules) {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(rules);
  return sheet;
}

/**
 * Leaves only the named pictures, side by side, with any answer, narration and player.
 * @param {string[]} labels
 */
function onlyPictures(labels) {
  const picture = `:is(${labels.map((label) => `.picture[aria-label="${label}"]`)})`;
  return `
    .frame { display: grid; grid-template: auto minmax(11rem, 1fr) auto auto / repeat(${labels.length}, minmax(0, 1fr)); overflow: hidden; }
    .frame :is(.column, :has(${picture})) { display: contents !important; }
    .frame :is(.column, :has(${picture})) > :not(.column, .step, .player, ${picture}, :has(${picture})) { display: none !important; }
    .frame > .answer, .column > :is(.step, .player) { grid-column: 1 / -1; }
    .column > .step { grid-row: 3; }
    .column > .player { grid-row: 4; }
    ${labels.map((label, at) => `.picture[aria-label="${label}"] { grid-area: 2 / ${at + 1}; margin: 0.5rem; }`).join("")}
    .picture.grows { place-self: center; width: ${labels.length > 1 ? "94%" : "14rem"}; }`;
}

/** The site's own rules for Present, which do not reach into a shadow root. */
function projectorRules() {
  const rules = [...document.styleSheets].filter((sheet) => /projected\.css/.test(sheet.href ?? "")).flatMap((sheet) => [...sheet.cssRules]);
  return rules.map((rule) => rule.cssText).join("");
}

/** @type {(mount: import("./labs.js").Mount) => import("./labs.js").Mount} */
export function withFigures(mount) {
  return (kind, parent, request, ...rest) => {
    const root = /** @type {ShadowRoot} */ (parent.getRootNode());
    const host = /** @type {HTMLElement} */ (root.host);
    const { pictures, view } = host.dataset;
    const isProjected = parent.classList.toggle("projected", host.closest(".slides") !== null);
    const embedded = mount(kind, parent, { ...request, hide: isProjected ? "answer" : undefined }, ...rest);
    const rules = (isProjected ? projectorRules() : "") + (pictures ? onlyPictures(pictures.split(", ")) : "");
    root.adoptedStyleSheets = [...root.adoptedStyleSheets, sheetOf(rules)];
    parent.querySelector(`[data-choice="${view}"]`)?.dispatchEvent(new MouseEvent("click", { bubbles: true, composed: true }));
    return embedded;
  };
}
