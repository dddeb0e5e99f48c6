// Safari cannot animate a path's shape from CSS, so there an arc follows its rising node by SVG's own means.

/** @type {WeakSet<Node>} */
const watched = new WeakSet();

/** @param {MutationRecord} change */
function glide({ target, oldValue }) {
  const path = /** @type {SVGPathElement} */ (target);
  // The style sheet's own rules say how long, and when not at all.
  const seconds = path.classList.contains("gliding") && parseFloat(getComputedStyle(path).transitionDuration);
  if (!seconds || !oldValue) return;
  const motion = document.createElementNS("http://www.w3.org/2000/svg", "animate");
  const attributes = { attributeName: "d", from: oldValue, to: path.getAttribute("d"), dur: seconds, begin: "indefinite", calcMode: "spline", keyTimes: "0;1", keySplines: ".42 0 .58 1" };
  for (const [name, value] of Object.entries(attributes)) motion.setAttribute(name, String(value));
  path.querySelector("animate")?.remove();
  path.appendChild(motion).beginElement();
  setTimeout(() => motion.remove(), seconds * 1000);
}

/** @param {Node} root */
export function glideWithoutCss(root) {
  if (CSS.supports("d", "none") || watched.has(root)) return;
  watched.add(root);
  new MutationObserver((changes) => changes.forEach(glide)).observe(root, { subtree: true, attributeFilter: ["d"], attributeOldValue: true });
}
