import type { Requirement } from "../../../engine/method.ts";
import type { Instance } from "../../../model/instance.ts";

function hasWeight({ jobs }: Instance, job: number): boolean {
  return jobs.earlyWeight[job] + jobs.tardyWeight[job] > 0;
}

/** The first job with a weight. The dates of the jobs without one mean nothing. */
function leaderOf(instance: Instance): number {
  const leader = instance.jobs.dueFrom.findIndex((_, job) => hasWeight(instance, job));
  return Math.max(0, leader);
}

export function windowOf(instance: Instance): [from: number, to: number] {
  const leader = leaderOf(instance);
  return [instance.jobs.dueFrom[leader], instance.jobs.dueTo[leader]];
}

export const commonWindow: Requirement = (instance, nameOf) => {
  const { dueFrom, dueTo } = instance.jobs;
  const [from, to] = windowOf(instance);
  const other = dueFrom.findIndex((_, job) => hasWeight(instance, job) && (dueFrom[job] !== from || dueTo[job] !== to));
  if (other < 0) return undefined;
  return `needs a common due date or window (due), but jobs ${nameOf(leaderOf(instance))} and ${nameOf(other)} differ`;
};
