// Bundles the command and its worker, then saves the bytecode of a small solve for bin/load.cjs.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";
import { cacheFile, load } from "../bin/load.cjs";

await build({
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
  minifyWhitespace: true,
  minifySyntax: true,
  outdir: "dist",
  outExtension: { ".js": ".cjs" },
});

const sample = "dist/sample.json";
writeFileSync(sample, JSON.stringify({ jobs: [3, 1, 2].map((duration) => ({ duration, due: 3 })) }));
process.argv.splice(2, Infinity, "solve", sample);
const script = load({ cached: false });
process.on("exit", () => writeFileSync(cacheFile, script.createCachedData()));
