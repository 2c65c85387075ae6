// Choices that alone cost more than a known plan: a rejection, a slow mode, a machine that comes too late. No cost may
// be negative here, so a schedule with such a choice is worse than that plan.

import { ownersOf } from "../../model/costs.ts";
import { ANY_MACHINE, type Instance, type OperationColumns, type Schedule } from "../../model/instance.ts";
import { spreadMustRun } from "../../model/precedence.ts";
import { changed, type Reduction, reductionTo } from "./reduction.ts";

/** A mode is suspected if it takes this many times as long as the operation's fastest. */
const SLOW = 10;

/** Whether a known plan could simplify the problem. O(modes + machines). */
export function mayHaveDearChoices({ features, operations, machines, aggregate, curves }: Instance): boolean {
  if (curves.time.length > 0) return false;
  if (features.includes("rejection")) return true;
  if (aggregate === "max" && (features.includes("breaks") || features.includes("deadlines"))) return true;
  if (machines.length === 1) return false;
  const { optionStart, optionMachine, optionDuration } = operations;
  const isUnused = !optionMachine.includes(ANY_MACHINE) && new Set(optionMachine).size < machines.length;
  if (isUnused || machines.some(({ availableFrom }) => availableFrom > 0)) return true;
  for (let operation = 0; operation + 1 < optionStart.length; operation++) {
    let [shortest, longest] = [Infinity, 0];
    for (let option = optionStart[operation]; option < optionStart[operation + 1]; option++) {
      shortest = Math.min(shortest, optionDuration[option]);
      longest = Math.max(longest, optionDuration[option]);
    }
    if (longest > SLOW * shortest) return true;
  }
  return false;
}

/** For each job, the last end that costs it no more than `limit`. */
export function lastEndsWithin({ jobs, penalty }: Instance, limit: number): Float64Array {
  return jobs.deadline.map((_, job) => {
    const share = jobs.tardyWeight[job] > 0 ? limit / jobs.tardyWeight[job] : Infinity;
    const tardiness =
      penalty === "linear" ? share : penalty === "squared" ? Math.sqrt(share) : share < 1 ? 0 : Infinity;
    const byCompletion = jobs.completionWeight[job] > 0 ? limit / jobs.completionWeight[job] : Infinity;
    return Math.min(Math.ceil(jobs.dueTo[job] + tardiness), Math.ceil(byCompletion));
  });
}

export function withoutDearRejections(instance: Instance, limit: number): Reduction | undefined {
  const { jobs } = instance;
  if (!jobs.rejectCost.some((cost) => cost > limit && cost < Infinity)) return undefined;
  const rejectCost = jobs.rejectCost.map((cost) => (cost > limit ? Infinity : cost));
  spreadMustRun(rejectCost, jobs);
  const reduce = (schedule: Schedule): Schedule | undefined => (schedule.cost <= limit ? schedule : undefined);
  return reductionTo(changed(instance, { jobs: { ...jobs, rejectCost } }), { reduce });
}

/** Drops the modes by which a job ends too late to cost at most `limit`, and the machines that are left without any. */
export function withoutSlowModes(instance: Instance, limit: number): Reduction | undefined {
  const { machines, jobs, operations } = instance;
  const isUseful = usefulModes(instance, limit);
  const kept = Array.from(machines.keys()).filter((machine) => isUseful.machines[machine]);
  if (kept.length === 0 || (kept.length === machines.length && !isUseful.options.includes(0))) return undefined;
  const places = new Int32Array(machines.length);
  for (const [place, machine] of kept.entries()) places[machine] = place;
  const simpler = changed(instance, {
    machines: kept.map((machine) => machines[machine]),
    operations: keptOptions(operations, isUseful.options, places, kept.length),
    jobs: {
      ...jobs,
      pinMachine: jobs.pinMachine.map((machine) => (machine === ANY_MACHINE ? machine : places[machine])),
    },
  });
  const renumbered = (schedule: Schedule, from: number, to: number, numbers: ArrayLike<number>): Schedule => ({
    ...schedule,
    lanes: schedule.lanes.map((lane) => Math.floor(lane / from) * to + numbers[lane % from]),
  });
  return reductionTo(simpler, {
    restore: (schedule) => renumbered(schedule, kept.length, machines.length, kept),
    reduce: (schedule) =>
      schedule.cost <= limit ? renumbered(schedule, machines.length, kept.length, places) : undefined,
  });
}

/** A job that has no useful mode for some operation can only be rejected. It keeps all its modes there. */
function usefulModes(instance: Instance, limit: number): { options: Uint8Array; machines: Uint8Array } {
  const { jobs, machines, operations } = instance;
  const { optionStart, optionMachine, optionDuration } = operations;
  const [owners, lastEnds] = [ownersOf(instance), lastEndsWithin(instance, limit)];
  const optionsOf = (operation: number): Float64Array =>
    optionDuration.subarray(optionStart[operation], optionStart[operation + 1]);
  const shortest = Float64Array.from(owners, (_, operation) =>
    optionsOf(operation).reduce((least, own) => Math.min(least, own)),
  );
  const useful = { options: new Uint8Array(optionMachine.length), machines: new Uint8Array(machines.length) };
  let lastStartAnywhere = -Infinity;
  for (let operation = owners.length - 1, lastEnd = 0; operation >= 0; lastEnd -= shortest[operation--]) {
    const job = owners[operation];
    if (owners[operation + 1] !== job) lastEnd = Math.min(lastEnds[job], jobs.deadline[job]);
    const [from, to] = [optionStart[operation], optionStart[operation + 1]];
    for (let option = from; option < to; option++) {
      const opens = Math.max(jobs.release[job], machines[optionMachine[option]]?.availableFrom ?? 0);
      useful.options[option] = Number(opens + optionDuration[option] <= lastEnd);
    }
    if (!useful.options.subarray(from, to).includes(1)) useful.options.fill(1, from, to);
    if (optionMachine[from] === ANY_MACHINE)
      lastStartAnywhere = Math.max(lastStartAnywhere, lastEnd - shortest[operation]);
  }
  for (const [option, machine] of optionMachine.entries())
    if (useful.options[option] && machine >= 0) useful.machines[machine] = 1;
  for (const machine of jobs.pinMachine) if (machine >= 0) useful.machines[machine] = 1;
  for (const [machine, { availableFrom }] of machines.entries())
    if (availableFrom <= lastStartAnywhere) useful.machines[machine] = 1;
  return useful;
}

/** An operation that takes equally long on all the machines that are left may run on any. */
function keptOptions(
  operations: OperationColumns,
  isKept: Uint8Array,
  places: Int32Array,
  machineCount: number,
): OperationColumns {
  const { optionStart, optionMachine, optionDuration } = operations;
  const [starts, machines, durations]: number[][] = [[0], [], []];
  for (let operation = 0; operation + 1 < optionStart.length; operation++) {
    const options: number[] = [];
    for (let option = optionStart[operation]; option < optionStart[operation + 1]; option++)
      if (isKept[option]) options.push(option);
    const isUniform =
      options.length === machineCount &&
      options.every((option) => optionDuration[option] === optionDuration[options[0]]);
    for (const option of isUniform ? options.slice(0, 1) : options) {
      machines.push(isUniform || optionMachine[option] === ANY_MACHINE ? ANY_MACHINE : places[optionMachine[option]]);
      durations.push(optionDuration[option]);
    }
    starts.push(machines.length);
  }
  return {
    ...operations,
    optionStart: Int32Array.from(starts),
    optionMachine: Int32Array.from(machines),
    optionDuration: Float64Array.from(durations),
  };
}
