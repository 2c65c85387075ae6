// Lists of names: each name once, and no reference to one that is missing.
import { InputError, show } from "../input-error.ts";
import { nearest } from "../nearest.ts";
import type { Id, JobIndex } from "../problem.ts";

/** The position of each name in its list. */
export type NameIndex = Map<string, number>;

/** `list` is where the names stand, and `noun` what one is called there. */
export function indexNames(names: string[], list: string, noun: string): NameIndex {
  const index: NameIndex = new Map();
  names.forEach((name, position) => {
    if (index.set(name, position).size > position) return;
    const places = `entries ${names.indexOf(name) + 1} and ${position + 1}`;
    throw new InputError(`${list}: the ${noun} ${show(name)} is repeated, in ${places}; make each ${noun} unique`);
  });
  return index;
}

/** Large problems mostly number their jobs in order, and then need no table of a million names. */
export function indexJobs(jobIds: string[]): JobIndex {
  if (jobIds.some((id, index) => Number(id) !== index + 1)) return indexNames(jobIds, "jobs", "id");
  return { get: (id) => (jobIds[Number(id) - 1] === id ? Number(id) - 1 : undefined) };
}

export function faultOfName(field: string, name: Id | undefined, known: NameIndex, list: string): string | undefined {
  if (name === undefined || known.has(String(name))) return undefined;
  return `${field} is ${show(name)}, which is not in ${list}; ${remedyForName(name, known)}`;
}

export function remedyForName(unknown: Id, known: NameIndex): string {
  return known.size > 0 ? `did you mean ${show(nearest(String(unknown), [...known.keys()]))}?` : "add it there";
}
