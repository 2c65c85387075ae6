// The bound on parallel machines.
import type { RunContext, Steps } from "../../engine/method.ts";
import { jobCost } from "../../model/costs.ts";
import type { Schedule } from "../../model/instance.ts";
import { raiseComputedBound } from "../parts/cutoff.ts";
import type { Plant } from "../plant/plant.ts";
import { type Dual, followMeanSlope } from "./ascent.ts";
import { branchOnEnds } from "./branching.ts";
import { PathRelaxation } from "./relaxation.ts";

/** Up to here a square matrix of the jobs costs less than a scan, and branching has a chance. */
const MOST_JOBS_REFINED = 250;

export function* boundByPaths(context: RunContext, plant: Plant): Steps {
  const { jobCount } = context.instance;
  const relaxation = yield* PathRelaxation.of(context, plant, context.incumbent as Schedule);
  if (!relaxation) return;
  const dual = { multipliers: pricesOf(plant, context.incumbent as Schedule, relaxation), bound: -Infinity };
  const observe = ({ bound }: Dual): void => raiseComputedBound(context, bound);
  const ascent = { context, relaxation, observe };
  const isSmall = jobCount <= MOST_JOBS_REFINED;
  yield* followMeanSlope(ascent, dual, isSmall ? 25 : 400);
  if (!isSmall) return;
  relaxation.isSparse = false;
  yield* branchOnEnds(context, plant, relaxation, dual);
}

/** First multipliers: what each job costs in the schedule, and what its length costs the jobs that it holds up. */
function pricesOf(
  plant: Plant,
  { operations, lanes, starts, ends }: Schedule,
  relaxation: PathRelaxation,
): Float64Array {
  const { instance } = plant;
  const prices = instance.jobs.rejectCost.slice();
  const pressures = new Float64Array(plant.laneCount);
  const following = new Int32Array(plant.laneCount).fill(-1);
  for (let position = operations.length - 1; position >= 0; position--) {
    const [job, lane, end] = [operations[position], lanes[position], ends[position]];
    const [machine, next] = [lane % plant.machineCount, following[lane]];
    const calendar = plant.calendars[machine];
    const free = next < 0 ? 0 : calendar.finish(end, plant.gap(machine, job, operations[next]));
    if (next >= 0 && calendar.firstStart(free, 0) < starts[next]) pressures[lane] = 0;
    const [duration, cost] = [plant.durationOn(job, machine), jobCost(instance, job, end)];
    prices[job] = cost + duration * pressures[lane];
    const slope = (cost - jobCost(instance, job, end - duration)) / (duration || 1);
    pressures[lane] = Math.max(0, pressures[lane] + slope);
    following[lane] = position;
  }
  return prices.map((price, job) => Math.min(price, relaxation.columns.outside[job]));
}
