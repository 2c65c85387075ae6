// Proofs that a problem has no schedule, from the few jobs that clash.

import type { Conflict, RunContext, Steps } from "../../engine/method.ts";
import { runFor } from "../../engine/steps.ts";
import type { Feature } from "../../model/features.ts";
import type { Instance } from "../../model/instance.ts";
import { Draft } from "../plant/draft.ts";
import { BASIC_FEATURES } from "../plant/features.ts";
import { Plant, type Routing } from "../plant/plant.ts";
import { Enumeration } from "./enumeration.ts";

export const CLASH_FEATURES: readonly Feature[] = [...BASIC_FEATURES, "a quoted due date", "the max aggregate"];

/** The most operations of a suspected clash, and the work for trying one. */
const MOST_SUSPECTED = 14;
const TRIAL_WORK = 100;

export function conflictOf({ jobs }: Instance, members: readonly number[]): Conflict {
  const isPinned = (job: number): boolean => jobs.pinStart[job] >= 0 || jobs.pinMachine[job] >= 0;
  return { kind: members.some(isPinned) ? "pins" : "deadlines", jobs: members.toSorted((one, other) => one - other) };
}

/** Under a common job order in one factory, every job must visit each machine that some job cannot do without. */
export function clashOfRoutes(plant: Plant): Conflict | undefined {
  const { jobs, factoryCount } = plant.instance;
  if (!plant.hasCommonOrder || factoryCount > 1) return undefined;
  const mustRun = Array.from(jobs.rejectCost.keys()).filter((job) => jobs.rejectCost[job] === Infinity);
  const neededBy = new Map<number, number>();
  for (const job of mustRun) {
    for (const machines of choicesOf(plant, job)) if (machines.length === 1) neededBy.set(machines[0], job);
  }
  for (const job of mustRun) {
    const usable = new Set(choicesOf(plant, job).flat());
    for (const [machine, other] of neededBy) {
      if (!usable.has(machine)) return { kind: "common order", jobs: [Math.min(job, other), Math.max(job, other)] };
    }
  }
  return undefined;
}

/** The machines of each of the job's operations. */
function choicesOf(plant: Plant, job: number): (readonly number[])[] {
  const first = plant.firstOf(job);
  return Array.from({ length: plant.lastOf(job) - first + 1 }, (_, step) => plant.machinesOf(first + step));
}

function isBound({ jobs }: Instance, job: number): boolean {
  return jobs.rejectCost[job] === Infinity && (jobs.deadline[job] < Infinity || jobs.pinStart[job] >= 0);
}

/** Whether the jobs, which are in topological order, cannot be scheduled even with no other job about. */
function* clash(plant: Plant, jobs: readonly number[]): Steps<boolean> {
  const judge = { instance: plant.instance, upperBound: Infinity, count: () => {} };
  const steps = new Enumeration(judge, plant, function* () {
    judge.upperBound = -Number.MAX_VALUE;
    yield 0;
  }).run(jobs);
  while (judge.upperBound === Infinity)
    if (yield* runFor(steps, Number.MIN_VALUE)) return judge.upperBound === Infinity;
  return false;
}

/** With only these jobs' deadlines and pinned starts. */
function waived(instance: Instance, kept: readonly number[]): Instance {
  const deadline = instance.jobs.deadline.map((tick, job) => (kept.includes(job) ? tick : Infinity));
  const pinStart = instance.jobs.pinStart.map((tick, job) => (kept.includes(job) ? tick : NaN));
  return { ...instance, jobs: { ...instance.jobs, deadline, pinStart } };
}

/** For a problem that the enumeration has found to have no schedule: names as few jobs as it can. */
export function* explainInfeasible(context: RunContext): Steps {
  const { instance } = context;
  const all = Array.from(instance.jobs.topologicalOrder);
  const clashes = (kept: readonly number[]): Steps<boolean> => clash(new Plant(waived(instance, kept)), all);
  const bound = all.filter((job) => isBound(instance, job));
  const mustRun = all.filter((job) => instance.jobs.rejectCost[job] === Infinity);
  if (instance.permutation && (bound.length === 0 || (yield* clashes([])))) {
    return context.proveInfeasible({ kind: "common order", jobs: mustRun.sort((one, other) => one - other) });
  }
  yield* shrink(context, bound.length > 0 ? bound : mustRun, clashes);
}

function* shrink(context: RunContext, suspects: number[], clashes: (jobs: number[]) => Steps<boolean>): Steps {
  let members = suspects;
  context.proveInfeasible(conflictOf(context.instance, members));
  for (const job of suspects) {
    const rest = members.filter((other) => other !== job);
    if (rest.length === 0 || !(yield* runFor(clashes(rest), TRIAL_WORK))?.outcome) continue;
    members = rest;
    context.proveInfeasible(conflictOf(context.instance, members));
  }
}

/**
 * Looks for a clash around the jobs that a routing makes late: each with the bound jobs whose deadlines are nearest to
 * its own on the machines that it may use. Leaving jobs out is a relaxation only without setups and with idle time.
 */
export function* huntClash(context: RunContext, plant: Plant, routing: Routing): Steps {
  const { instance } = context;
  const { jobs } = instance;
  const none = new Float64Array(0);
  const setups = { classCount: 1, times: none, costs: none, initialTimes: none, initialCosts: none };
  const relaxed = new Plant({ ...instance, setups, idle: true, permutation: false });
  const ranks = new Int32Array(instance.jobCount);
  jobs.topologicalOrder.forEach((job, rank) => {
    ranks[job] = rank;
  });
  const limitOf = (job: number): number =>
    Math.min(jobs.deadline[job], jobs.pinStart[job] >= 0 ? jobs.pinStart[job] : Infinity);
  const machinesOf = (job: number): number[] => choicesOf(plant, job).flat();
  const bound = Array.from(ranks.keys()).filter((job) => isBound(instance, job));
  const draft = new Draft(plant);
  for (const [position, operation] of routing.operations.entries()) {
    draft.push(operation, routing.lanes[position]);
    const late = plant.owners[operation];
    if (!draft.isLate(operation) || !isBound(instance, late)) continue;
    const machines = new Set(machinesOf(late));
    const distance = (job: number): number => (job === late ? -1 : Math.abs(limitOf(job) - limitOf(late)));
    const rivals = bound.filter((job) => machinesOf(job).some((machine) => machines.has(machine)));
    rivals.sort((one, other) => distance(one) - distance(other));
    yield 1e-3 * bound.length;
    const suspects = new Set<number>();
    let size = 0;
    for (const rival of rivals) {
      for (const job of [rival, ...plant.predecessorsOf(rival)].filter((other) => !suspects.has(other))) {
        size += plant.lastOf(job) - plant.firstOf(job) + 1;
        suspects.add(job);
      }
      if (size > MOST_SUSPECTED && suspects.size > 3) break;
      const members = [...suspects].sort((one, other) => ranks[one] - ranks[other]);
      const trial = yield* runFor(clash(relaxed, members), TRIAL_WORK);
      if (trial?.outcome) return yield* shrink(context, members, (rest) => clash(relaxed, rest));
      if (!trial) break;
    }
  }
}
