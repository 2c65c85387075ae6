// Bundles the command and its worker, adds the page, then saves the bytecode of a small solve for bin/load.cjs.
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "rolldown";
import { notices } from "../../web/scripts/notices.js";
import { load, saveBytecode } from "../bin/load.cjs";

/** The kernels would be half of the bundle's text, and a run needs one or two. So each is a file, read when used. */
const kernelsBeside = {
  name: "kernels-beside",
  load: {
    filter: { id: /[\\/]generated[\\/]release[\\/]/ },
    async handler(path) {
      const { default: binary } = await import(pathToFileURL(path));
      const file = `kernels/${basename(path, ".js")}.wasm`;
      writeFileSync(`dist/${file}`, Buffer.from(binary(), "base64"));
      return `export default () => require("node:fs").readFileSync(__dirname + "/${file}");`;
    },
  },
};

/** One letter beyond Latin-1 would make V8 hold a whole file in two bytes a letter. */
const asciiOnly = {
  name: "ascii-only",
  generateBundle(_options, chunks) {
    const escaped = (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, "0")}`;
    for (const chunk of Object.values(chunks)) chunk.code = chunk.code.replace(/[\u0080-\uffff]/g, escaped);
  },
};

rmSync("dist", { recursive: true, force: true });
mkdirSync("dist/kernels", { recursive: true });

// Start-up grows with the length of the text that is loaded. Rolldown can split a CommonJS bundle; esbuild cannot.
await build({
  plugins: [kernelsBeside, asciiOnly],
  input: ["src/main.ts", "src/worker.ts"],
  platform: "node",
  // The CommonJS build of jsonc-parser hides its imports from a bundler.
  resolve: { mainFields: ["module", "main"] },
  // HiGHS finds its WASM file beside itself.
  external: ["highs"],
  output: {
    dir: "dist",
    format: "cjs",
    entryFileNames: "[name].cjs",
    chunkFileNames: "[name].cjs",
    minify: true,
    // A script with saved bytecode cannot use `import()`.
    dynamicImportInCjs: false,
    codeSplitting: {
      groups: [{ name: "library", test: /[\\/](solvers|core-wasm|zod)[\\/]/, tags: ["$initial"] }],
    },
  },
});

cpSync("../web/dist", "dist/web", { recursive: true });

const { devDependencies } = JSON.parse(readFileSync("package.json", "utf8"));
writeFileSync("dist/NOTICES.txt", notices(Object.keys(devDependencies).filter((name) => name !== "rolldown")));

const sample = "dist/sample.json";
// Enough jobs that the proof's code runs too.
const jobs = Array.from({ length: 24 }, (_, k) => ({ duration: 1 + ((7 * k) % 11), due: (37 * k) % 101 }));
writeFileSync(sample, JSON.stringify({ jobs }));
process.argv.splice(2, Infinity, "solve", sample, "--threads", "1");
load("main.cjs");
process.on("exit", () => {
  saveBytecode();
  rmSync(sample);
});
