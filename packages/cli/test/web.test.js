// `punctual web` hands out the page's files and nothing else. The page itself is tested in its own package.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { COMMAND, ROOT, workspace } from "./support.js";

const PAGE = join(ROOT, "packages/web/dist");
const { cwd, punctual } = workspace();
let server;
let address;

beforeAll(async () => {
  server = spawn(COMMAND, ["web", "--port", "0"], { cwd });
  address = new URL(/http:\S+/.exec(await once(server.stdout, "data"))[0]);
});
afterAll(() => server.kill());

/** Unlike `fetch`, this sends the path as it is written. */
async function statusOf(path) {
  const [response] = await once(get({ host: address.hostname, port: address.port, path }), "response");
  response.resume();
  return response.statusCode;
}

test("it serves the page on loopback, with the types that a browser insists on", async () => {
  expect(address.hostname).toBe("127.0.0.1");
  expect(await (await fetch(new URL("?from=mail", address))).text()).toBe(
    readFileSync(join(PAGE, "index.html"), "utf8"),
  );
  const files = readdirSync(PAGE, { recursive: true });
  for (const [ending, type] of Object.entries({ js: "text/javascript", css: "text/css", wasm: "application/wasm" })) {
    const file = files.find((name) => name.endsWith(`.${ending}`));
    expect((await fetch(new URL(file, address))).headers.get("content-type")).toContain(type);
  }
});

test.each(["/../main.cjs", "/%2e%2e/main.cjs", "/..%2f..%2fpackage.json", "/examples/paint-line.json/", "//", "/%"])(
  "%s is not found",
  async (path) => expect(await statusOf(path)).toBe(404),
);

test("it takes no uploads", async () => {
  expect((await fetch(address, { method: "POST", body: "orders" })).status).toBe(405);
});

test("a port in use is named, with the remedy", () => {
  expect(punctual(`web --port ${address.port}`)).toMatchObject({
    status: 2,
    stderr: `error: port ${address.port} is in use; choose another with --port\n`,
  });
});

test("Ctrl-C ends it without an error", async () => {
  server.kill("SIGINT");
  expect(await once(server, "exit")).toEqual([0, null]);
});
