// Whether the page around an element is light or dark. Docs sites have their own switches, so the
// reader's preference alone would often be wrong.

/**
 * Light text means a dark page.
 * @param {Element} element
 */
export function themeAround(element) {
  const root = element.getRootNode();
  const parent = element.parentElement ?? (root instanceof ShadowRoot ? root.host : document.documentElement);
  // A canvas turns any notation of colour into bytes.
  const canvas = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
  if (!canvas) return "light";
  canvas.fillStyle = getComputedStyle(parent).color;
  canvas.fillRect(0, 0, 1, 1);
  const [red, green, blue] = canvas.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.59 * green + 0.11 * blue > 140 ? "dark" : "light";
}

/**
 * @param {() => void} check called whenever the page's theme may have changed
 * @param {AbortSignal} signal
 */
export function watchTheme(check, signal) {
  const observer = new MutationObserver(check);
  for (const element of [document.documentElement, document.body]) observer.observe(element, { attributes: true });
  signal.addEventListener("abort", () => observer.disconnect());
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", check, { signal });
  document.addEventListener("transitionend", (event) => event.propertyName === "color" && check(), { signal });
}
