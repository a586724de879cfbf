// Serves a folder on localhost. As a program it serves the package with its page, on port 8080 or $PORT.
import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

export const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

/** Only an isolated page gets a clock that is fine enough for the benchmark. @param {import("node:http").ServerResponse} response */
function isolate(response) {
  response.setHeader("Cross-Origin-Opener-Policy", "same-origin").setHeader("Cross-Origin-Embedder-Policy", "credentialless");
}

/**
 * @param {string} folder @param {number} port 0 takes a free one.
 * @returns {Promise<{ url: string, close: () => void }>}
 */
export async function serve(folder, port = 0) {
  const server = createServer(sirv(folder, { dev: true, setHeaders: isolate }));
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}/`, close: () => server.close().closeAllConnections() };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serve(PACKAGE, Number(process.env.PORT ?? 8080));
  console.log(`Serving ${url}page/`);
}
