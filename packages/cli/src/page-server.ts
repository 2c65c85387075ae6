// Serves the built page, on loopback only. The page does all its work in the browser, so this only hands out files.
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join } from "node:path";
import { InputError } from "@punctual/solvers";

const LOOPBACK = "127.0.0.1";

const TYPES: Record<string, string> = {
  ".css": "text/css; charset=utf-8",
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".txt": "text/plain; charset=utf-8",
  ".wasm": "application/wasm",
};

const CAUSES: Record<string, string> = { EADDRINUSE: "is in use", EACCES: "is not open to this user" };

/** Every file below `folder`, by its path in a URL. */
function* filesBelow(folder: string, path: string): Generator<[string, Buffer]> {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    const file = join(folder, entry.name);
    if (entry.isDirectory()) yield* filesBelow(file, `${path}${entry.name}/`);
    else yield [path + entry.name, readFileSync(file)];
  }
}

/** Resolves with the page's address once it listens. The files are read here, so no request reaches the disk. */
export async function servePage(port: number): Promise<string> {
  const files = new Map(filesBelow(join(__dirname, "web"), "/"));
  const server = createServer(({ method, url = "" }, response) => {
    const path = url.split("?")[0].replace(/^\/$/, "/index.html");
    const content = files.get(path);
    if (method !== "GET" && method !== "HEAD") return void response.writeHead(405, { Allow: "GET, HEAD" }).end();
    if (!content) return void response.writeHead(404, { "Content-Type": TYPES[".txt"] }).end("Not found\n");
    response.writeHead(200, {
      "Content-Type": TYPES[extname(path)] ?? "application/octet-stream",
      "Content-Length": content.length,
      // The names of the assets hold a hash of their content.
      "Cache-Control": path.startsWith("/assets/") ? "max-age=31536000, immutable" : "no-cache",
      "X-Content-Type-Options": "nosniff",
    });
    response.end(content);
  });
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new InputError(`port ${port} ${CAUSES[code] ?? `cannot be used (${message})`}; choose another with --port`);
  }
  return `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`;
}
