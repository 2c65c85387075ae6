// Bundles the command and its worker, then saves the bytecode of a small solve for bin/load.cjs.
import { mkdirSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { cacheFile, load } from "../bin/load.cjs";

/** The kernels are half of the bundle's text, and a run needs one or two. So each is a file, read when it is used. */
const kernelsBeside = {
  name: "kernels-beside",
  setup({ onLoad }) {
    mkdirSync("dist/kernels", { recursive: true });
    onLoad({ filter: /[\\/]generated[\\/]release[\\/]/ }, async ({ path }) => {
      const { default: binary } = await import(pathToFileURL(path));
      const file = `kernels/${basename(path, ".js")}.wasm`;
      writeFileSync(`dist/${file}`, Buffer.from(binary(), "base64"));
      return { contents: `export default () => require("node:fs").readFileSync(__dirname + "/${file}");` };
    });
  },
};

await build({
  plugins: [kernelsBeside],
  entryPoints: ["src/main.ts", "src/worker.ts"],
  bundle: true,
  platform: "node",
  format: "cjs",
  // The CommonJS build of jsonc-parser hides its imports from a bundler.
  mainFields: ["module", "main"],
  // HiGHS finds its WASM file beside itself. It is required when needed: a cached script cannot use `import()`.
  external: ["highs"],
  supported: { "dynamic-import": false },
  charset: "ascii",
  // Start-up grows with the length of the text.
  minify: true,
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
});

const sample = "dist/sample.json";
writeFileSync(sample, JSON.stringify({ jobs: [3, 1, 2].map((duration) => ({ duration, due: 3 })) }));
process.argv.splice(2, Infinity, "solve", sample);
const script = load({ cached: false });
process.on("exit", () => writeFileSync(cacheFile, script.createCachedData()));
