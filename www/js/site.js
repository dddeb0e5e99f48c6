// What the page's Rust calls: see crates/page/src/site/script.rs.
import "./element.js";
import { fetchFile, once } from "./fetching.js";

export { animationFile, pictureFile } from "./export.js";
export { useSiteFigures } from "./figures.js";
export { handoutFile } from "./handout.js";
export { readLink, writeLink } from "./link.js";
export { keepOffline } from "./offline.js";
export { textsIn } from "./readers.js";
export { SolverClient } from "./solver-client.js";

export const loadLessons = once(async () => (await fetchFile("lessons.json")).json());
