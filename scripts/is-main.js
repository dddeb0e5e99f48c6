import { realpathSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Whether a module was run, rather than imported. @param {ImportMeta} meta */
export const isMain = (meta) => Boolean(process.argv[1]) && realpathSync(process.argv[1]) === fileURLToPath(meta.url);
