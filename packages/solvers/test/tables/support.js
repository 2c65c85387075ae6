import { readFileSync } from "node:fs";
import { readTables } from "../../src/tables/index.ts";

export const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
export const example = (name) => readFileSync(new URL(`../../../../examples/${name}`, import.meta.url));

/** `further` holds the other files by their names. */
export function reading(content, options = {}, further = {}) {
  const others = Object.entries(further).map(([name, own]) => ({ name, content: own }));
  return readTables([{ content }, ...others], options);
}

export const problemOf = (...input) => reading(...input).problem;
export const jobsOf = (...input) => problemOf(...input).jobs;
export const notesOf = (...input) => reading(...input).notes.join("\n");
