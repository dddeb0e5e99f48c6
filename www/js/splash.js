// What index.html shows while the page loads, and says if it cannot.

const splash = document.querySelector(".splash");
/** @type {(text: string) => void} */
const say = (text) => splash?.querySelector(".state")?.replaceChildren(text);

const isRecent = globalThis.WebAssembly && globalThis.CompressionStream && CSS.supports("selector(:has(a))") && CSS.supports("color", "color-mix(in srgb, red, red)");
say(isRecent ? "Loading…" : "Replicaflow needs WebAssembly, and Safari 16.4, Chrome 111 or Firefox 121, or later.");
for (const name of ["error", "unhandledrejection"]) {
  addEventListener(name, () => isRecent && say("Replicaflow could not be loaded. Check the connection, and reload."), true);
}

new MutationObserver((_, observer) => {
  if (!document.querySelector(".app > :is(main, .not-loaded)")) return;
  document.querySelector(".app > .masthead")?.after(...document.querySelectorAll(".start"));
  splash?.remove();
  observer.disconnect();
}).observe(document.body, { childList: true, subtree: true });
