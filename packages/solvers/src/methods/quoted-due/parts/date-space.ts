// What a problem's features say of where an optimal date and schedule lie.
import { quotesOffGrid } from "../../../model/costs.ts";
import type { Instance } from "../../../model/instance.ts";
import type { DateSpace } from "./date-tree.ts";
import { hasAny, needsNoGaps } from "./quoter.ts";

/** Up to here the proof for the max aggregate is quick even where no job may wait. */
const FEW_JOBS = 8;

export function allDates(model: Instance): DateSpace {
  return { model, from: 0, to: model.horizon };
}

/** Where a schedule and its date can move later at no cost, one late date, or one tick of them, stands for all. */
function lateDates(model: Instance): DateSpace | undefined {
  if (model.quoteWeight !== 0 || hasAny(model, "no idle time", "deadlines", "completion weights", "cost curves"))
    return undefined;
  return { model, from: model.horizon, to: model.horizon + Number(quotesOffGrid(model)) };
}

export function dateSpaceOf(instance: Instance): DateSpace {
  const late = lateDates(instance);
  if (!needsNoGaps(instance)) return late ?? allDates(instance);
  // Fitting jobs into windows is far easier where they may wait.
  const waitingHelps = instance.aggregate === "max" && instance.jobCount > FEW_JOBS;
  return late ?? allDates(waitingHelps && instance.quoteWeight !== 0 ? instance : { ...instance, idle: false });
}

/** Equal jobs without gaps, with their duration as the tick and the end of the last as a deadline: windows of slots. */
export function slotSpaceOf(instance: Instance): DateSpace {
  const { jobCount, jobs, operations, quoteWeight } = instance;
  const scale = operations.optionDuration[0];
  const [earlyWeight, tardyWeight] = [jobs.earlyWeight, jobs.tardyWeight].map((column) =>
    column.map((weight) => weight * scale),
  );
  const model = {
    ...instance,
    jobs: { ...jobs, earlyWeight, tardyWeight, deadline: new Float64Array(jobCount).fill(jobCount) },
    operations: { ...operations, optionDuration: new Float64Array(jobCount).fill(1) },
    quoteWeight: (quoteWeight ?? 0) * scale,
    idle: true,
    horizon: jobCount,
  };
  return { ...allDates(model), scale };
}
