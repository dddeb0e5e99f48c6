// Starts the service worker. It runs before the page's module has loaded, so that the one reload which
// turns threads on comes before there is anything to lose.

const workers = /** @type {ServiceWorkerContainer | undefined} */ (globalThis.window?.isSecureContext && window === top ? navigator.serviceWorker : undefined);
let hasBeenUsed = false;

function reloadForThreads() {
  const [navigation] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  // A reloaded page never reloads itself, so there can be no loop.
  if (!crossOriginIsolated && !hasBeenUsed && navigation && navigation.type !== "reload") location.reload();
}

/**
 * Has the site kept for use offline.
 * @param {() => void} onNewVersion called if the site has changed since this page was loaded
 */
export function keepOffline(onNewVersion) {
  const version = document.querySelector('meta[name="version"]')?.getAttribute("content");
  const ask = () => void workers?.ready.then(({ active }) => active?.postMessage("keep"));
  let hasChanged = false;
  workers?.addEventListener("message", ({ data }) => hasChanged && data.version !== version && onNewVersion());
  workers?.addEventListener("controllerchange", () => {
    hasChanged = true;
    ask();
  });
  ask();
}

if (workers) {
  for (const name of ["pointerdown", "keydown"]) addEventListener(name, () => (hasBeenUsed = true), { once: true, capture: true });
  if (!workers.controller) workers.addEventListener("controllerchange", reloadForThreads, { once: true });
  // Without it, as where storage is blocked, the site still works: online, and on one thread.
  const registering = workers.register("service-worker.js").catch(() => undefined);
  document.addEventListener("visibilitychange", () => document.hidden || registering.then((it) => it?.update()).catch(() => {}));
}
