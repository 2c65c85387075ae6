// The licences of the packages that are bundled into the command and the page, which must travel with their code.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const MODULES = join(import.meta.dirname, "..", "..", "..", "node_modules");
const manifestOf = (name) => JSON.parse(readFileSync(join(MODULES, name, "package.json"), "utf8"));

function noticeOf(name) {
  const file = readdirSync(join(MODULES, name)).find((candidate) => /^licen[cs]e/i.test(candidate));
  const { version, license } = manifestOf(name);
  return `${name} ${version}\n\n${file ? readFileSync(join(MODULES, name, file), "utf8").trim() : license}\n`;
}

/** One text for `packages` and all that they depend on. */
export function notices(packages) {
  const names = new Set(packages);
  for (const name of names) for (const needed of Object.keys(manifestOf(name).dependencies ?? {})) names.add(needed);
  const others = [...names].filter((name) => !/^@(punctual|types)\//.test(name));
  return others
    .sort()
    .map(noticeOf)
    .join(`\n${"-".repeat(80)}\n\n`);
}
