// Estimates how much time the work of a problem takes. The problem is not validated yet.
import {
  type Duration,
  type Job,
  linksOf,
  type Machine,
  type Operation,
  type Problem,
  type Setups,
} from "../problem.ts";
import type { CommonHours } from "./common-hours.ts";
import { ownSteps, type Places } from "./places.ts";

/** Working time is laid out for this many times a machine's share of the work. */
const ROOM = 1.5;

const largestOf = (spans: Duration | number[] = 0): number =>
  typeof spans === "number" ? spans : Object.values(spans).reduce((most, span) => Math.max(most, span), 0);

/** The machines that can do an operation, each with its duration; null for any machine. */
function optionsOf({ machine, duration = {} }: Operation): [string | null, number][] {
  if (typeof duration === "number") return [[machine === undefined ? null : String(machine), duration]];
  return machine === undefined ? Object.entries(duration) : [[String(machine), duration[machine] ?? 0]];
}

function meanSetup({ times = [] }: Setups = {}): number {
  return times.reduce((sum, row) => row.reduce((own, time) => own + time, sum), 0) / Math.max(1, times.length ** 2);
}

function tablesOf({ setups }: Problem, machines: Machine[]): (Setups | undefined)[] {
  return [...new Set([setups, ...machines.map((machine) => machine.setups)])];
}

/** For each machine, generous working time: its share of the work and changeovers, and the longest job on top. */
export function machineLoads(problem: Problem, machines: Machine[]): number[] {
  const { jobs, factories = 1 } = problem;
  const tabled = largestOf(tablesOf(problem, machines).map(meanSetup));
  const shares = new Map<string | null, number>();
  let longest = 0;
  for (const job of jobs) {
    let length = 0;
    for (const step of ownSteps(job)) {
      const [options, setup] = [optionsOf(step), tabled + largestOf(step.setup)];
      for (const [id, duration] of options) shares.set(id, (shares.get(id) ?? 0) + (duration + setup) / options.length);
      length += options.reduce((most, [, duration]) => Math.max(most, duration), 0) + setup;
    }
    longest = Math.max(longest, length);
  }
  const common = (shares.get(null) ?? 0) / machines.length;
  return machines.map(({ id, unlimited }) =>
    unlimited ? longest : (ROOM * (common + (shares.get(String(id)) ?? 0))) / factories + longest,
  );
}

/**
 * The same for each set of hours that a machine shares with resources. Its longest operation is on top, so that work
 * that starts within the reach of a layout also ends within it.
 */
export function sharedLoads(problem: Problem, places: Places): Map<CommonHours, number> {
  if (!places.hasTimedResources) return new Map();
  const tabled = largestOf(tablesOf(problem, places.machines).map(meanSetup));
  const loads = new Map<CommonHours, { share: number; longest: number }>();
  for (const job of problem.jobs) {
    ownSteps(job).forEach((step, index) => {
      const all = places.of(job, index);
      for (const { machines, duration, work, changeover } of all) {
        const parts = [[work, duration] as const, [changeover, tabled + largestOf(step.setup)] as const];
        for (const [needs, time] of parts.filter(([needs]) => needs.length > 1)) {
          const hours = places.hoursOf(needs);
          const { share = 0, longest = 0 } = loads.get(hours) ?? {};
          const added = places.machines[machines[0]].unlimited ? 0 : time / all.length;
          loads.set(hours, { share: share + added, longest: Math.max(longest, time) });
        }
      }
    });
  }
  return new Map(Array.from(loads, ([hours, { share, longest }]) => [hours, ROOM * share + longest]));
}

/** The elapsed time that the job's shortest waits add up to. */
export function waitsOf(job: Job): number {
  const lag = (work: Job | Operation): number =>
    (work.minWait ?? 0) + (work.after ? largestOf(linksOf(work).map(({ minWait = 0 }) => minWait)) : 0);
  return job.operations?.reduce((sum, step) => sum + lag(step), lag(job)) ?? lag(job);
}

/** The most that all work, changeovers and shortest waits take one after another, with a tick between neighbours. */
export function serialLength(problem: Problem, machines: Machine[]): number {
  const longestIn = ({ times = [], initialTimes = [] }: Setups = {}): number =>
    largestOf([...times, initialTimes].map(largestOf));
  const between = largestOf(tablesOf(problem, machines).map(longestIn)) + (problem.timeStep ?? 1);
  let length = 0;
  for (const job of problem.jobs) {
    length += waitsOf(job);
    for (const { duration, setup } of ownSteps(job)) length += largestOf(duration) + largestOf(setup) + between;
  }
  return length;
}
