// Compiles each file of assembly/modules to a JavaScript module that holds its bytes, once for release and once with
// bounds checks and self-checks. With --check it only type-checks.
import { mkdir, readdir, writeFile } from "node:fs/promises";
import { basename } from "node:path";
import asc from "assemblyscript/asc";

// The minimal runtime collects garbage only when the host asks, between calls, so kernels pay for no write barriers.
// Warning 112 is about vectors in exports, and fires for those between source files too.
const COMMON = ["--enable", "simd", "--runtime", "minimal", "--exportRuntime", "--disableWarning", "112"];
const BUILDS = {
  release: ["-O3", "--noAssert", "--uncheckedBehavior", "always", "--use", "SELF_CHECK=0"],
  debug: ["--debug", "--use", "SELF_CHECK=1"],
};

/** V8 inlines nothing in WASM, and -O3 only the tiniest functions: inline the kernels' helpers before it runs. */
class InlineHelpers {
  afterCompile(module) {
    if (this.program.options.optimizeLevelHint === 0) return;
    this.binaryen.setAlwaysInlineMaxSize(90);
    this.binaryen.setOneCallerInlineMaxSize(1000);
    module.runPasses([
      "remove-unused-module-elements",
      "precompute",
      "simplify-locals",
      "vacuum",
      "inlining-optimizing",
    ]);
  }
}

async function compile(source, flags) {
  let bytes;
  const { error } = await asc.main([source, ...COMMON, ...flags, "--outFile", "module.wasm"], {
    stderr: process.stderr,
    transforms: [InlineHelpers],
    writeFile: (_name, contents) => {
      bytes = contents;
    },
  });
  if (error) process.exit(1);
  return bytes;
}

for (const file of await readdir("assembly/modules")) {
  const source = `assembly/modules/${file}`;
  if (process.argv.includes("--check")) {
    await compile(source, [...BUILDS.debug, "--noEmit"]);
    continue;
  }
  for (const [build, flags] of Object.entries(BUILDS)) {
    const text = Buffer.from(await compile(source, flags)).toString("base64");
    await mkdir(`generated/${build}`, { recursive: true });
    await writeFile(`generated/${build}/${basename(file, ".ts")}.js`, `export default "${text}";\n`);
  }
}
