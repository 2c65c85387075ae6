// Projects: activities that compete for renewable resources alone. The resources are crews, and one unlimited machine
// takes all the work.
import { InputError } from "../../model/input-error.ts";
import type { Job, Problem } from "../../model/problem.ts";

/** A number of the file, with its line for messages. */
export interface Entry {
  value: number;
  line: number;
}

export interface Activity {
  duration: Entry;
  /** One for each resource. */
  demands: Entry[];
  /** Activities, counted from 1. */
  successors: Entry[];
}

export function wholeNumber({ value, line }: Entry, meaning: string, least = 0, most = Infinity): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  const range = most === Infinity ? `, ${least} or more` : ` from ${least} to ${most}`;
  throw new InputError(`line ${line}: ${meaning} is ${value}; it must be a whole number${range}`);
}

/** Without an objective. The jobs' ids are the numbers of the activities, and the dummies are jobs like any other. */
export function projectOf(capacities: Entry[], activities: Activity[]): Problem {
  const resources = capacities.map((capacity, k) => ({
    id: `R${k + 1}`,
    kind: "crew" as const,
    capacity: wholeNumber(capacity, `the capacity of resource ${k + 1}`, 1),
  }));
  const jobs = activities.map(({ duration, demands }, index): Job => {
    const needs = resources.flatMap(({ id, capacity }, k) => {
      const amount = wholeNumber(demands[k], `the demand of activity ${index + 1} for resource ${k + 1}`, 0, capacity);
      return amount > 0 ? [[id, amount]] : [];
    });
    return {
      duration: wholeNumber(duration, `the duration of activity ${index + 1}`),
      ...(needs.length > 0 && { uses: Object.fromEntries(needs) }),
    };
  });
  activities.forEach(({ successors }, index) => {
    for (const successor of successors) {
      const job = jobs[wholeNumber(successor, `a successor of activity ${index + 1}`, 1, jobs.length) - 1];
      job.after ??= [];
      if (job.after.at(-1) !== index + 1) job.after.push(index + 1);
    }
  });
  return { machines: [{ id: "project", unlimited: true }], resources, jobs };
}

export function describeProject({ resources = [] }: Problem): string {
  return `a project with ${resources.length} resources, as crews`;
}
