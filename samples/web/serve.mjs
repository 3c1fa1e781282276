// Serves the built site to this machine alone.
//     node samples/web/serve.mjs FOLDER [PORT]
// With no port it takes 8000, or a free one if that is in use; 0 is any free one.
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, posix } from "node:path";

const USUAL_PORT = 8000;

/** @type {Record<string, string>} */
const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".json": "application/json",
  ".png": "image/png",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const [folder, port] = process.argv.slice(2);
if (!folder || (port !== undefined && !(/^\d+$/.test(port) && Number(port) < 2 ** 16))) {
  console.error("usage: serve.mjs FOLDER [PORT], with a port from 0 to 65535");
  process.exit(2);
}

const server = createServer(async (request, response) => {
  try {
    // Normalised from the root, a path cannot climb out of the folder.
    const asked = decodeURIComponent((request.url ?? "/").split("?")[0]).replaceAll("\\", "/");
    const path = posix.join("/", asked, asked.endsWith("/") ? "index.html" : "");
    const body = await readFile(join(folder, path));
    const type = TYPES[extname(path)] ?? "text/plain";
    response.writeHead(200, { "Content-Type": type, "Cache-Control": "no-cache" }).end(body);
  } catch {
    response.writeHead(404, { "Content-Type": "text/plain" }).end("There is no such file.\n");
  }
});

/** @param {number} wanted */
function listen(wanted) {
  return once(server.listen(wanted, "127.0.0.1"), "listening");
}

try {
  await (port === undefined ? listen(USUAL_PORT).catch(() => listen(0)) : listen(Number(port)));
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The playground is at http://127.0.0.1:${address.port}/ (Ctrl+C stops it)`);
} catch (error) {
  console.error(`cannot serve the playground: ${/** @type {Error} */ (error).message}`);
  process.exit(1);
}
