// Chromium, and a server on loopback that holds the built page under a sub-path, as any static host would.
import { once } from "node:events";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import sirv from "sirv";

export { browserPath, launch, NO_BROWSER } from "../../../../tools/dist/chromium.js";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));

const SUB_PATH = "/tools/planning/";

/** `served` lists each file that was sent in full. A file for which `isBroken` holds is not found. */
export async function serve() {
  const files = sirv(DIST, { etag: true, maxAge: 600 });
  const site = { served: [], strays: [], isBroken: () => false };
  const server = createServer((request, response) => {
    const file = request.url.slice(SUB_PATH.length) || "index.html";
    const isInside = request.url.startsWith(SUB_PATH);
    if (!isInside) site.strays.push(request.url);
    if (!isInside || site.isBroken(file)) return response.writeHead(404, { "cache-control": "no-store" }).end();
    response.on("finish", () => response.statusCode === 200 && site.served.push(file));
    request.url = `/${file}`;
    files(request, response);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const close = () => server.close().closeAllConnections();
  return Object.assign(site, { url: `http://127.0.0.1:${server.address().port}${SUB_PATH}`, close });
}
