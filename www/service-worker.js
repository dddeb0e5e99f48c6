// Keeps the site for use offline, and adds the headers that threads need. The network always comes
// first, so a new version is picked up by the next load.

/** @type {{version: string, kept: string[], other: string[]}} scripts/assemble.js fills this in. */
const SITE = { version: "", kept: [], other: [] };
/** A connection that says nothing for this long counts as none, if there is a copy to fall back on. */
const PATIENCE_MS = 8000;

const scope = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
const base = new URL("./", location.href).href;
const prefix = `replicaflow ${base} `;
const cacheName = prefix + SITE.version;

/** All or nothing, so that files of two versions are never mixed. */
async function keepSite() {
  const cache = await caches.open(cacheName);
  if (!(await cache.match("index.html"))) await cache.addAll(SITE.kept.map((path) => new Request(path, { cache: "no-cache" })));
  const older = (await caches.keys()).filter((name) => name.startsWith(prefix) && name !== cacheName);
  await Promise.all(older.map((name) => caches.delete(name)));
}

/**
 * The host is asked just what the visitor asked, and its redirects and refusals reach them as they are.
 * @param {Request} request
 * @param {string} path
 */
async function respond(request, path) {
  const fetching = fetch(request, { cache: "no-cache" });
  const patience = new Promise((resolve) => setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([fetching.catch(() => undefined), patience]);
  const isFailure = !fresh || fresh.status >= 500 || (request.mode !== "navigate" && !fresh.ok);
  const copy = isFailure ? await caches.match(base + path).catch(() => undefined) : undefined;
  const response = copy ?? (await fetching);
  if (response.status !== 200) return response;
  const headers = new Headers(response.headers);
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cross-Origin-Embedder-Policy", "require-corp");
  return new Response(response.body, { headers });
}

scope.addEventListener("install", () => scope.skipWaiting());
scope.addEventListener("activate", (event) => event.waitUntil(scope.clients.claim()));

// The page asks once it has started, so that keeping the site never delays it.
scope.addEventListener("message", (event) => {
  event.source?.postMessage({ version: SITE.version });
  event.waitUntil(keepSite().catch(() => {}));
});

scope.addEventListener("fetch", (event) => {
  const address = event.request.url.split(/[?#]/)[0];
  const path = address.slice(base.length) || "index.html";
  // Someone's own pages may share the folder, and the headers could break them.
  const isOurs = address.startsWith(base) && (SITE.kept.includes(path) || SITE.other.includes(path));
  if (isOurs && event.request.method === "GET") event.respondWith(respond(event.request, path));
});
