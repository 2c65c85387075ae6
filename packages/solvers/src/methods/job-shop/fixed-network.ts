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

/** The cost of one operation after another: its slope before all corners, and each corner's time and rise, in order. */
class Corners {
  slope = 0;
  count = 0;
  readonly times: number[] = [];
  readonly rises: number[] = [];

  constructor(private readonly plant: Plant) {}

  read(operation: number): void {
    const { plant } = this;
    const { jobs, operations, curves } = plant.instance;
    this.slope = 0;
    this.count = 0;
    if (plant.costs.isLast(operation)) {
      const job = plant.owners[operation];
      const [from, to] = [jobs.curveStart[job], jobs.curveStart[job + 1]];
      this.slope = jobs.completionWeight[job] + (from < to ? curves.slope[from] : 0);
      for (let point = from + 1; point < to; point++) {
        this.add(curves.time[point], curves.slope[point] - curves.slope[point - 1]);
      }
      this.addDue(jobs, job);
    }
    if (operations.dues) this.addDue(operations.dues, operation);
  }

  private addDue(dues: DueColumns, index: number): void {
    this.slope -= dues.earlyWeight[index];
    if (dues.earlyWeight[index] > 0) this.add(dues.dueFrom[index], dues.earlyWeight[index]);
    if (dues.tardyWeight[index] > 0) this.add(dues.dueTo[index], dues.tardyWeight[index]);
  }

  /** A curve's corners come in order, so at most four others have to sink. */
  private add(time: number, rise: number): void {
    const { times, rises } = this;
    let slot = this.count++;
    for (; slot > 0 && times[slot - 1] > time; slot--) {
      times[slot] = times[slot - 1];
      rises[slot] = rises[slot - 1];
    }
    times[slot] = time;
    rises[slot] = rise;
  }
}

/** The arcs of jobs, links and releases. */
function arcsOf(plant: Plant): Pick<FixedNetwork, "tails" | "heads" | "releases"> {
  const [tails, heads]: number[][] = [[], []];
  const releases = new Float64Array(plant.operationCount);
  const add = (tail: number, head: number): void => {
    tails.push(tail);
    heads.push(head);
  };
  for (let job = 0; job < plant.instance.jobCount; job++) {
    const [first, last] = [plant.firstOf(job), plant.lastOf(job)];
    for (let operation = first; operation <= last; operation++) releases[operation] = plant.releaseOf(operation);
    for (const other of plant.predecessorsOf(job)) add(plant.lastOf(other), first);
    if (releases[first] > 0) add(NONE, first);
    for (let operation = first; operation < last; operation++) add(operation, operation + 1);
  }
  return { tails: new Int32Array(tails), heads: new Int32Array(heads), releases };
}

/** `latestEnd` may demand more of an operation than its job's deadline does. */
export function networkOf(plant: Plant, latestEnd = (_operation: number): number => Infinity): CostedNetwork {
  const { jobs, horizon } = plant.instance;
  const corners = new Corners(plant);
  const pieces: number[] = [];
  const pieceStart = new Int32Array(plant.operationCount);
  let total = 0;
  for (let operation = 0; operation < plant.operationCount; operation++) {
    const isLast = plant.costs.isLast(operation);
    const deadline = isLast ? Math.min(horizon, jobs.deadline[plant.owners[operation]]) : Infinity;
    const latest = Math.min(deadline, latestEnd(operation));
    corners.read(operation);
    let { slope } = corners;
    pieceStart[operation] = pieces.length / 2;
    pieces.push(-Infinity, slope);
    for (let corner = 0; corner < corners.count && corners.times[corner] < latest; corner++) {
      slope += corners.rises[corner];
      if (corners.times[corner] === pieces[pieces.length - 2]) pieces[pieces.length - 1] = slope;
      else pieces.push(corners.times[corner], slope);
    }
    total += Math.max(Math.abs(corners.slope), Math.abs(slope));
    if (latest < Infinity) pieces.push(latest, Infinity);
    pieces.push(Infinity, 0);
  }
  let barrier = 2 ** -60;
  while (barrier <= 2 * total) barrier *= 2;
  if (total === 0) barrier = 1;
  const grain = plant.instance.wholeCosts ? Math.max(1, barrier * 2 ** -52) : barrier * 2 ** -GRAIN_BITS;
  for (let index = 1; index < pieces.length; index += 2) pieces[index] = Math.min(barrier, pieces[index]);
  return {
    machineCount: plant.laneCount,
    ...arcsOf(plant),
    pieceStart,
    pieces: inGrains(pieces, grain),
    grain,
    barrier,
  };
}

/** The pieces with each slope rounded to a multiple of `grain`. They stay convex. */
export function inGrains(pieces: ArrayLike<number>, grain: number): Float64Array {
  const rounded = new Float64Array(pieces);
  for (let index = 1; index < rounded.length; index += 2) rounded[index] = grain * Math.round(rounded[index] / grain);
  return rounded;
}
