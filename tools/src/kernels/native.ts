import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { scratchPath } from "../command.ts";

/** Compiles a file of native/, and returns the program's path. */
export function compileNative(name: string): string {
  const source = fileURLToPath(new URL(`../../native/${name}.cpp`, import.meta.url));
  execFileSync("c++", ["-O3", "-std=c++17", "-o", scratchPath(name), source]);
  return scratchPath(name);
}
