// A static server for dist/, on loopback only.
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { isMain } from "./is-main.js";

const dist = fileURLToPath(new URL("../dist", import.meta.url));

/**
 * @typedef {(request: import("node:http").IncomingMessage, response: import("node:http").ServerResponse, next: () => void) => unknown} Middleware
 * @typedef {object} Options
 * @property {number} [port] 0 takes any free one
 * @property {boolean} [isolated] sends the headers that allow shared memory
 * @property {string} [base] the sub-path to serve under
 * @property {string} [folder]
 * @property {Middleware} [before] sees each request before the folder does
 */

/**
 * @param {Options} [options]
 * @returns {Promise<{url: string, close: () => void}>}
 */
export function serve({ port = 0, isolated = true, base = "/", folder = dist, before = (_request, _response, next) => next() } = {}) {
  const files = sirv(folder, { dev: true, etag: true });
  const server = createServer((request, response) => {
    // Lets a page on another origin embed from this one.
    response.setHeader("Access-Control-Allow-Origin", "*");
    response.setHeader("Cross-Origin-Resource-Policy", "cross-origin");
    if (isolated) {
      response.setHeader("Cross-Origin-Opener-Policy", "same-origin");
      response.setHeader("Cross-Origin-Embedder-Policy", "require-corp");
    }
    if (request.url?.startsWith(base)) {
      request.url = request.url.slice(base.length - 1);
      before(request, response, () => files(request, response));
    } else {
      response.writeHead(404).end("Not found");
    }
  });
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => {
      const address = /** @type {import("node:net").AddressInfo} */ (server.address());
      const close = () => void server.close().closeAllConnections();
      resolve({ url: `http://127.0.0.1:${address.port}${base}`, close });
    });
  });
}

/** Serves on the port that PORT names. @param {Options} [options] */
export async function serveOrExit(options) {
  const port = Number(process.env.PORT ?? 8080);
  try {
    console.log(`Replicaflow is at ${(await serve({ ...options, port })).url} (Ctrl+C stops it)`);
  } catch (error) {
    console.error(`Cannot serve on port ${port}: ${error}\nChoose another with PORT=8081 scripts/serve`);
    process.exit(1);
  }
}

if (isMain(import.meta)) await serveOrExit();
