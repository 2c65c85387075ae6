// The kernel's side of searching and timing.
import { LaneSearcher, type ParallelMachines } from "@punctual/core-wasm/parallel";
import type { RunContext, Steps } from "../../engine/method.ts";
import type { Schedule } from "../../model/instance.ts";
import type { Plant } from "../plant/plant.ts";

/** The units of cost and of time by which a search sizes its steps. */
export interface Scales {
  roughness: number;
  meanDuration: number;
}

/** Of the jobs' shortest durations, in whole ticks and at least 1. */
export function meanDuration(plant: Plant): number {
  let work = 0;
  for (let job = 0; job < plant.operationCount; job++) work += plant.shortestDuration(job);
  return Math.max(1, Math.round(work / plant.operationCount));
}

export function searcherOf({ seed, thread }: RunContext, plant: Plant): LaneSearcher {
  return new LaneSearcher(parallelMachinesOf(plant), meanDuration(plant), seed, thread);
}

/** Gives each lane's order its best ends within `reach` of the present ones. Returns the work. */
export function* retime(searcher: LaneSearcher, reach: number): Steps<number> {
  const { calls } = searcher;
  let spent = 0;
  calls.beginTiming(reach);
  while (!calls.continueTiming()) {
    const work = searcher.endStep();
    spent += work;
    yield work;
  }
  calls.recount();
  calls.recordIfBest();
  const work = searcher.endStep();
  yield work;
  return spent + work;
}

/** The kernel's best schedule by start, which respects the links too. */
export function bestSchedule(searcher: LaneSearcher): Schedule {
  const { operations, lanes, starts, ends, cost } = searcher.best();
  const order = operations.map((_, position) => position).sort((one, other) => starts[one] - starts[other]);
  const schedule = {
    operations: order.slice(),
    lanes: order.slice(),
    starts: starts.slice(),
    ends: ends.slice(),
    cost,
  };
  order.forEach((from, position) => {
    schedule.operations[position] = operations[from];
    schedule.lanes[position] = lanes[from];
    schedule.starts[position] = starts[from];
    schedule.ends[position] = ends[from];
  });
  return schedule;
}

export function parallelMachinesOf({ instance, calendars }: Plant): ParallelMachines {
  const terms = { ...instance, duration: new Float64Array(instance.jobCount), availableFrom: 0, orderedTies: false };
  return { ...instance, terms, calendars };
}
