// A static server for dist/, on loopback only.
import { realpathSync } from "node:fs";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

const dist = fileURLToPath(new URL("../dist", import.meta.url));

/**
 * @param {{port?: number, isolated?: boolean, base?: string, folder?: string}} [options] `isolated` sends
 *   the headers that allow shared memory; `base` is the sub-path to serve under; port 0 takes any free one.
 * @returns {Promise<{url: string, close: () => void}>}
 */
export function serve({ port = 0, isolated = true, base = "/", folder = dist } = {}) {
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
      files(request, response);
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

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  const port = Number(process.env.PORT ?? 8080);
  try {
    console.log(`Replicaflow is at ${(await serve({ port })).url} (Ctrl+C stops it)`);
  } catch (error) {
    console.error(`Cannot serve on port ${port}: ${error}\nChoose another with PORT=8081 scripts/serve`);
    process.exitCode = 1;
  }
}
