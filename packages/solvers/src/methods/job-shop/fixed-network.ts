// A plant with convex piecewise linear costs, as the timing kernel takes it.
import type { FixedNetwork } from "@punctual/core-wasm/job-shop";
import type { DueColumns } from "../../model/instance.ts";
import { NONE, type Plant } from "../plant/plant.ts";

/** Slopes are whole multiples of a power of two, the grain, and this many grains hold their sum: flows are exact. */
const GRAIN_BITS = 46;

export interface CostedNetwork extends FixedNetwork {
  grain: number;
  /** The slope beyond an operation's latest end. It outweighs all others, so an order that can keep those ends does. */
  barrier: number;
}

/** The slope of an operation's cost before all its corners, and the time and the rise of each corner. */
function cornersOf(plant: Plant, operation: number): { slope: number; corners: [number, number][] } {
  const { jobs, operations, curves } = plant.instance;
  const corners: [number, number][] = [];
  let slope = 0;
  const addDue = (dues: DueColumns, index: number): void => {
    slope -= dues.earlyWeight[index];
    if (dues.earlyWeight[index] > 0) corners.push([dues.dueFrom[index], dues.earlyWeight[index]]);
    if (dues.tardyWeight[index] > 0) corners.push([dues.dueTo[index], dues.tardyWeight[index]]);
  };
  if (operations.dues) addDue(operations.dues, operation);
  if (plant.costs.isLast(operation)) {
    const job = plant.owners[operation];
    const [from, to] = [jobs.curveStart[job], jobs.curveStart[job + 1]];
    addDue(jobs, job);
    slope += jobs.completionWeight[job] + (from < to ? curves.slope[from] : 0);
    for (let point = from + 1; point < to; point++) {
      corners.push([curves.time[point], curves.slope[point] - curves.slope[point - 1]]);
    }
  }
  return { slope, corners: corners.sort(([one], [other]) => one - other) };
}

/** `latestEnd` may demand more of an operation than its job's deadline does. */
export function networkOf(plant: Plant, latestEnd = (_operation: number): number => Infinity): CostedNetwork {
  const { jobs, horizon } = plant.instance;
  const count = plant.operationCount;
  const [tails, heads, pieces]: number[][] = [[], [], []];
  const [pieceStart, releases] = [new Int32Array(count), new Float64Array(count)];
  let total = 0;
  for (let operation = 0; operation < count; operation++) {
    const job = plant.owners[operation];
    const isFirst = operation === plant.firstOf(job);
    const before = isFirst ? Array.from(plant.predecessorsOf(job), (other) => plant.lastOf(other)) : [operation - 1];
    releases[operation] = plant.releaseOf(operation);
    if (isFirst && releases[operation] > 0) before.push(NONE);
    for (const tail of before) {
      tails.push(tail);
      heads.push(operation);
    }
    const deadline = plant.costs.isLast(operation) ? Math.min(horizon, jobs.deadline[job]) : Infinity;
    const latest = Math.min(deadline, latestEnd(operation));
    let { slope, corners } = cornersOf(plant, operation);
    pieceStart[operation] = pieces.length / 2;
    pieces.push(-Infinity, slope);
    const firstSlope = slope;
    for (const [time, rise] of corners) {
      if (time >= latest) break;
      slope += rise;
      if (time === pieces[pieces.length - 2]) pieces[pieces.length - 1] = slope;
      else pieces.push(time, slope);
    }
    total += Math.max(Math.abs(firstSlope), Math.abs(slope));
    if (latest < Infinity) pieces.push(latest, Infinity);
    pieces.push(Infinity, 0);
  }
  let barrier = 2 ** -60;
  while (barrier <= 2 * total) barrier *= 2;
  if (total === 0) barrier = 1;
  const grain = plant.instance.wholeCosts ? Math.max(1, barrier * 2 ** -52) : barrier * 2 ** -GRAIN_BITS;
  const exact = Float64Array.from(pieces, (value, index) => (index % 2 === 1 ? Math.min(barrier, value) : value));
  const arcs = { tails: Int32Array.from(tails), heads: Int32Array.from(heads) };
  return {
    machineCount: plant.laneCount,
    ...arcs,
    releases,
    pieceStart,
    pieces: inGrains(exact, grain),
    grain,
    barrier,
  };
}

/** The pieces with each slope rounded to a multiple of `grain`. They stay convex. */
export function inGrains(pieces: Float64Array, grain: number): Float64Array {
  return pieces.map((value, index) => (index % 2 === 1 ? grain * Math.round(value / grain) : value));
}
