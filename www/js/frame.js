// The iframe's page: one element, whose attributes come from the address's fragment.
import { PLAYBACK, VIEW } from "./attributes.js";
import { ReplicaFlowElement } from "./element.js";
import { readLink } from "./link.js";

async function show() {
  const { hash } = location;
  const fields = new URLSearchParams(hash.slice(hash.indexOf("?") + 1));
  const element = new ReplicaFlowElement();
  try {
    for (const [name, value] of fields) {
      if (["example", ...VIEW, ...PLAYBACK].includes(name)) element.setAttribute(name, value);
    }
    if (!fields.has("example")) element.scenario = new TextDecoder().decode((await readLink(hash)).file);
    document.body.replaceChildren(element);
  } catch (error) {
    const textContent = `This demo's link could not be opened: ${error instanceof Error ? error.message : error}.`;
    document.body.replaceChildren(Object.assign(document.createElement("p"), { role: "alert", textContent }));
  }
}

addEventListener("hashchange", show);
await show();
