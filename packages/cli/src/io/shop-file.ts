// Finds the shop that a file of due dates names.
import { readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "@punctual/solvers";
import { describeFileError } from "./file-error.ts";

const ENDINGS = [".txt", ".fjs", ""];

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** Looks beside the due dates, and then one folder up. */
export function shopNear(dueFile: string, base: string): { name: string; content: Uint8Array } {
  const folders = [dirname(dueFile), join(dirname(dueFile), "..")];
  const name = folders.flatMap((folder) => ENDINGS.map((ending) => join(folder, base + ending))).find(isFile);
  if (name === undefined) {
    const fault = `its shop ${JSON.stringify(`${base.slice(0, 60)}.txt`)} is neither in its folder nor in the one above`;
    throw new InputError(`${fault}; name the shop's file with --shop`);
  }
  try {
    return { name, content: readFileSync(name) };
  } catch (error) {
    throw new InputError(`its shop ${name} cannot be read: ${describeFileError(error)}`);
  }
}
