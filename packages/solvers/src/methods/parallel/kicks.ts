// Iterated quenching for small problems. Annealing favours schedules that leave much freedom, and so can miss one in
// which many jobs just keep their due dates. A kick moves a few jobs in the order of all starts and deals that order
// out again, which shifts every machine at once.
import type { LaneSearcher } from "@punctual/core-wasm/parallel";
import type { RunContext, Steps } from "../../engine/method.ts";
import type { Instance, Schedule } from "../../model/instance.ts";
import type { Plant } from "../plant/plant.ts";
import { bestSchedule, meanDuration, retime, type Scales, searcherOf } from "./searcher.ts";

/** In units of the roughness: the stages of a quench, and the temperature at which its outcome is accepted. */
const QUENCH = [0.03, 0.012, 0.005, 0.002];
const TOLERANCE = 0.03;
/** The penalty for a job's length past a deadline or a pin, in the same units. */
const OVERRUN_WEIGHT = 1000;
/** For each job, in nanoseconds. */
const STAGE_WORK = 4000;
const MOST_JOBS_KICKED = 3;

/** Deals out an order of all jobs and settles it. The outcome is the kernel's best. Returns the work. */
function* quench(searcher: LaneSearcher, scales: Scales, order: Int32Array): Steps<number> {
  const { calls } = searcher;
  let spent = 0;
  searcher.dispatch(order, 0, -Infinity);
  calls.forgetBest();
  calls.recordIfBest();
  calls.sortByTime();
  for (const heat of QUENCH) {
    calls.anneal(STAGE_WORK * (order.length + 10), scales.roughness * heat, 0);
    spent += yield* retime(searcher, scales.meanDuration);
  }
  return spent;
}

/** A way to offer the schedule that an order quenches to. With links it does nothing, as an order may break them. */
export function orderTrier(context: RunContext, plant: Plant): (order: Int32Array) => Steps {
  const searcher = searcherOf(context, plant);
  const { calls } = searcher;
  searcher.load(context.incumbent as Schedule);
  const scales = { roughness: calls.measureRoughness(), meanDuration: meanDuration(plant) };
  calls.weighOverruns((OVERRUN_WEIGHT * scales.roughness) / scales.meanDuration);
  return function* (order) {
    if (plant.instance.features.includes("precedence")) return;
    yield* quench(searcher, scales, order);
    if (calls.bestCost() < context.upperBound) context.offer(bestSchedule(searcher));
  };
}

/** Walks from the incumbent for about `work`. The problem must have no links. */
export function* kickAndQuench(context: RunContext, searcher: LaneSearcher, scales: Scales, work: number): Steps {
  const { calls } = searcher;
  const { instance } = context;
  const below = (count: number): number => Math.floor(count * calls.randomShare());
  let current = context.incumbent;
  for (let spent = 0; current && spent < work; ) {
    spent += yield* quench(searcher, scales, kicked(instance, current, below));
    context.count("kicks");
    if (calls.bestCost() > current.cost - TOLERANCE * scales.roughness * Math.log(1 - calls.randomShare())) continue;
    current = bestSchedule(searcher);
    context.offer(current);
  }
}

/** Half of the jobs that move are late ones, and half of those go to where they would be on time. */
function kicked(
  { jobs, jobCount }: Instance,
  { operations, ends }: Schedule,
  below: (count: number) => number,
): Int32Array {
  const order = Array.from(operations);
  const late = order.filter((job, position) => ends[position] > jobs.dueTo[job]);
  const homeOf = (job: number): number => ends.findIndex((end) => end >= jobs.dueTo[job]);
  const running = new Set(order);
  for (let job = 0; job < jobCount; job++) if (!running.has(job)) order.splice(homeOf(job), 0, job);
  for (let left = 1 + below(MOST_JOBS_KICKED); left > 0; left--) {
    const from = late.length > 0 && below(2) === 0 ? order.indexOf(late[below(late.length)]) : below(jobCount);
    const [job] = order.splice(from, 1);
    const home = homeOf(job);
    const goesHome = home >= 0 && home < from - 2 && below(2) === 0;
    order.splice(goesHome ? Math.max(0, home - below(5)) : below(jobCount), 0, job);
  }
  return Int32Array.from(order);
}
