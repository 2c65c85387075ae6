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

/** JSON without quotes, details and the due date that most cases share. */
const brief = (value) =>
  JSON.stringify(value, (key, own) => (key === "details" || (key === "due" && own === "2027-01-08") ? undefined : own))
    .replaceAll('"', "")
    .replace(/,(?=\S)/g, ", ");

/** A line for each job, for each other field that says more than the machines' names, and for each warning or error. */
export function outcomeOf(files) {
  try {
    const isDated = /2027|time_required/.test(files[0].content);
    const { problem, warnings } = readTables(files, isDated ? { planStart: "2027-01-11 06:00" } : {});
    const { jobs, planStart: _, machines = [], ...fields } = problem;
    if (machines.some((machine) => Object.keys(machine).length > 1)) fields.machines = machines;
    return [
      ...jobs.map(({ id, ...job }) => `= ${id} ${brief(job)}`),
      ...Object.entries(fields).map(([name, value]) => `= ${name} ${brief(value)}`),
      ...warnings.map((warning) => `! ${warning}`),
    ];
  } catch (error) {
    if (error.name !== "InputError") throw error;
    return [`x ${error.message}`];
  }
}
