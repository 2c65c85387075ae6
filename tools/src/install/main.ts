// Installs Punctual as strangers do, from git and from tarballs, and uses what arrives. Git gives the last commit, and
// the tarballs hold the last build.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { scratchPath } from "../command.ts";
import { installed, ROOT, shell } from "./shell.ts";
import { tryCommand } from "./try-command.ts";
import { tryLibrary } from "./try-library.ts";

const tarballs = scratchPath("tarballs");
mkdirSync(tarballs);

function packed(workspace: string): string {
  const listing = shell(ROOT, "npm", "pack", "--workspace", workspace, "--pack-destination", tarballs, "--silent");
  return join(tarballs, listing.trim());
}

const WAYS: Record<string, () => Promise<void>> = {
  command: () => tryCommand(installed("command", [packed("punctual")])),
  library: () => tryLibrary(installed("library", [packed("@punctual/core-wasm"), packed("@punctual/solvers")])),
  git: () => tryCommand(installed("git", [`git+${pathToFileURL(join(ROOT, "."))}`])),
};

const chosen = process.argv.slice(2);
for (const way of chosen.length > 0 ? chosen : Object.keys(WAYS)) {
  if (!Object.hasOwn(WAYS, way)) throw new Error(`there is no way "${way}"; choose of ${Object.keys(WAYS).join(", ")}`);
  const start = performance.now();
  await WAYS[way]();
  console.log(`${way}: installs and works (${Math.round((performance.now() - start) / 1000)} s)`);
}
