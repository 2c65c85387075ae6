// Adds to dist what the compiler does not make: the JSON Schemas, and HiGHS for browser bundles.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { jsonSchemas } from "../dist/json-schema/index.js";

for (const [name, schema] of Object.entries(jsonSchemas())) {
  writeFileSync(`dist/${name}`, `${JSON.stringify(schema, null, 2)}\n`);
}

const withoutNode = {
  name: "without-node",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace: "nothing" }));
    onLoad({ filter: /./, namespace: "nothing" }, () => ({ contents: "" }));
  },
};

await build({
  plugins: [withoutNode],
  entryPoints: ["scripts/highs-in-browser.js"],
  outdir: "dist/lp",
  bundle: true,
  format: "esm",
  minify: true,
  target: "es2022",
  loader: { ".wasm": "binary" },
  // With these two the loader takes no path of Node's, and a later bundler looks for no file beside it.
  define: { "globalThis.process": "undefined", "import.meta.url": '""' },
  banner: { js: `/*! HiGHS\n${readFileSync(new URL("../LICENSE", import.meta.resolve("highs")), "utf8")}*/` },
});
