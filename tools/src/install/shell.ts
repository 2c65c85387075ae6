import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { scratchPath } from "../command.ts";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

/** `npm run` tells its children about this checkout and puts its programs on the path. A stranger has neither. */
export const STRANGER_ENV: NodeJS.ProcessEnv = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle)|prefix$/.test(name))),
  PATH: process.env.PATH?.split(":")
    .filter((folder) => !folder.endsWith("node_modules/.bin"))
    .join(":"),
};

/** Gives the standard output, and throws unless the program succeeds. */
export function shell(cwd: string, program: string, ...args: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, env: STRANGER_ENV, encoding: "utf8" });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${error?.message ?? stdout + stderr}`);
  return stdout;
}

/** An empty folder outside the checkout, with `packages` installed. */
export function installed(name: string, packages: string[]): string {
  const folder = scratchPath(name);
  mkdirSync(folder);
  shell(folder, "npm", "install", "--prefix", folder, "--no-audit", "--no-fund", "--prefer-offline", ...packages);
  return folder;
}
