// What a problem's features say of where an optimal date and schedule lie.
import { quotesOffGrid } from "../../../model/costs.ts";
import { featuresOf } from "../../../model/features.ts";
import type { Instance } from "../../../model/instance.ts";
import { hasAny, needsNoGaps } from "./scope.ts";

/** Where some optimal schedule is known to be. */
export interface DateSpace {
  /** The problem, or one with the same optimum and fewer schedules. */
  model: Instance;
  from: number;
  to: number;
  /** The problem's ticks in one of the model's. */
  scale?: number;
  /** A schedule and its date can move later for no more than the price of the date. */
  movesFreely?: boolean;
}

/** Up to here the proof for the max aggregate is quick even where no job may wait. */
const FEW_JOBS = 8;

function allDates(model: Instance): DateSpace {
  return { model, from: 0, to: model.horizon };
}

/** Where a schedule and its date can move later at no cost, one late date, or one tick of them, stands for all. */
function lateDates(model: Instance): DateSpace | undefined {
  if (model.quoteWeight !== 0 || hasAny(model, "no idle time", "deadlines", "completion weights", "cost curves"))
    return undefined;
  return { model, from: model.horizon, to: model.horizon + Number(quotesOffGrid(model)) };
}

/**
 * The problem with a free date and without what makes later dates dear, if there is such a relaxation. Its optimum and
 * the price of a date bound all schedules from that date on.
 */
export function freeDateSpaceOf({ model, movesFreely }: DateSpace): DateSpace | undefined {
  if (movesFreely || !model.idle || lateDates(model)) return undefined;
  const { jobCount } = model;
  const [deadline, completionWeight] = [new Float64Array(jobCount).fill(Infinity), new Float64Array(jobCount)];
  const free = { ...model, quoteWeight: 0, jobs: { ...model.jobs, deadline, completionWeight } };
  return lateDates({ ...free, features: featuresOf(free) });
}

export function dateSpaceOf(instance: Instance): DateSpace {
  const late = lateDates(instance);
  if (!needsNoGaps(instance)) return late ?? allDates(instance);
  // Fitting jobs into windows is far easier where they may wait.
  const waitingHelps = instance.aggregate === "max" && instance.jobCount > FEW_JOBS;
  return late ?? allDates(waitingHelps ? instance : { ...instance, idle: false });
}

/** For linear summed costs and nothing else. */
export function plainSpaceOf(instance: Instance): DateSpace {
  return { ...allDates({ ...instance, idle: true }), movesFreely: true };
}

/** Equal jobs, with their duration as the tick, so that they fit their windows or not by one greedy pass. */
export function slotSpaceOf(instance: Instance): DateSpace {
  const { jobCount, jobs, operations, quoteWeight } = instance;
  const scale = operations.optionDuration[0];
  const [earlyWeight, tardyWeight] = [jobs.earlyWeight, jobs.tardyWeight].map((column) =>
    column.map((weight) => weight * scale),
  );
  const model = {
    ...instance,
    jobs: { ...jobs, earlyWeight, tardyWeight },
    operations: { ...operations, optionDuration: new Float64Array(jobCount).fill(1) },
    quoteWeight: (quoteWeight ?? 0) * scale,
    idle: true,
    features: instance.features.filter((feature) => feature !== "no idle time"),
    horizon: jobCount,
  };
  const deadline = new Float64Array(jobCount).fill(jobCount);
  return { ...(lateDates(model) ?? allDates({ ...model, jobs: { ...model.jobs, deadline } })), scale };
}
