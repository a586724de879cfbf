// Serves this folder, and a folder of baked tables under /baked, on localhost.
import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

/**
 * @param {string} bakedFolder @param {number} port 0 takes a free one.
 * @returns {Promise<{ url: string, server: import("node:http").Server }>}
 */
export async function serve(bakedFolder, port) {
  const page = sirv(fileURLToPath(new URL(".", import.meta.url)), { dev: true });
  const baked = sirv(bakedFolder, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url?.startsWith("/baked/")) return page(request, response);
    request.url = request.url.slice("/baked".length);
    return baked(request, response);
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = /** @type {import("node:net").AddressInfo} */ (server.address());
  return { url: `http://127.0.0.1:${address.port}/`, server };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { url } = await serve(fileURLToPath(new URL("baked", import.meta.url)), Number(process.env.PORT ?? 8080));
  console.log(`Serving ${url}`);
}
