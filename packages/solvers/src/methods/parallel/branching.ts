// Closes the gap that the relaxation leaves, by splitting the range in which a job may end. The part with the least
// bound goes first, so the bound of the whole rises all along.
import type { RunContext, Steps } from "../../engine/method.ts";
import { cutoffOf, raiseComputedBound } from "../parts/cutoff.ts";
import type { Plant } from "../plant/plant.ts";
import { type Dual, dilateSpace } from "./ascent.ts";
import { orderTrier } from "./kicks.ts";
import type { PathRelaxation } from "./relaxation.ts";

interface Part extends Dual {
  firstCells: Int32Array;
  lastCells: Int32Array;
}

/** The weight of the latest paths in the running means of where each job ends. */
const RECENCY = 0.03;
/** With more parts open than this, a proof is out of reach. */
const MOST_OPEN = 2000;
/** Splitting cannot close the part of a gap that comes from these, so with them it goes on only from a small gap. */
const UNSEEN = ["setup times", "setup costs", "precedence"];
const SMALL_GAP = 0.02;
/** It gives up when this many parts in a row have closed less than a twentieth of the gap. */
const PATIENCE = 100;

/** The order in which a part's paths end the jobs is also made into a schedule, as it is often a very good one. */
export function* branchOnEnds(context: RunContext, plant: Plant, relaxation: PathRelaxation, root: Dual): Steps {
  const { columns } = relaxation;
  const tryOrder = orderTrier(context, plant);
  const spread = new EndSpread(relaxation);
  const open: Part[] = [{ ...root, firstCells: columns.firstCells.slice(), lastCells: columns.lastCells.slice() }];
  const isBlurred = relaxation.grid > 1 || context.instance.features.some((feature) => UNSEEN.includes(feature));
  const gap = (): number => context.upperBound - context.lowerBound;
  for (let stalled = 0, landmark = Infinity; open.length < MOST_OPEN && stalled < PATIENCE; stalled++) {
    if (gap() < 0.95 * landmark) [landmark, stalled] = [gap(), 0];
    const part = open.pop();
    raiseComputedBound(context, part?.bound ?? Infinity);
    if (!part) return;
    if (part.bound > cutoffOf(context)) continue;
    columns.firstCells.set(part.firstCells);
    columns.lastCells.set(part.lastCells);
    spread.clear();
    const othersBound = open.at(-1)?.bound ?? Infinity;
    const observe = (): void => {
      spread.add();
      raiseComputedBound(context, Math.min(part.bound, othersBound));
    };
    yield* dilateSpace({ context, relaxation, observe }, part);
    if (part.bound <= cutoffOf(context)) yield* tryOrder(spread.order());
    context.count("nodes");
    if (part.bound > cutoffOf(context)) continue;
    const cut = spread.widest(part);
    // Without a cut its paths agree, and what the relaxation cannot see keeps them from being a schedule.
    if (!cut || (isBlurred && gap() > SMALL_GAP * Math.abs(context.upperBound))) return;
    const early = { ...part, multipliers: part.multipliers.slice(), lastCells: part.lastCells.with(cut.job, cut.cell) };
    const late = { ...part, firstCells: part.firstCells.with(cut.job, cut.cell + 1) };
    open.splice(open.findLastIndex(({ bound }) => bound >= part.bound) + 1, 0, early, late);
  }
}

/** Running moments of the cells at which the paths end each job. */
class EndSpread {
  private readonly moments: Float64Array[];

  constructor(private readonly relaxation: PathRelaxation) {
    this.moments = [0, 1, 2].map(() => new Float64Array(relaxation.slopes.length));
  }

  clear(): void {
    for (const moment of this.moments) moment.fill(0);
  }

  add(): void {
    const { visits, visitedCells, visitedSquares } = this.relaxation.columns;
    [visits, visitedCells, visitedSquares].forEach((latest, order) => {
      const moment = this.moments[order];
      for (let job = 0; job < moment.length; job++) moment[job] += RECENCY * (latest[job] - moment[job]);
    });
  }

  /** By mean start. Jobs that are mostly left out come last. */
  order(): Int32Array {
    const [visits, sums] = this.moments;
    const { relaxation } = this;
    const keys = visits.map((share, job) => (share > 0.3 ? relaxation.roughStart(job, sums[job] / share) : 1e18));
    return Int32Array.from(keys.keys()).sort((one, other) => keys[one] - keys[other]);
  }

  /** The job whose ends differ most in cost, or else in time, and their mean. */
  widest({ multipliers, firstCells, lastCells }: Part): { job: number; cell: number } | undefined {
    const [visits, sums, squares] = this.moments;
    let [best, most] = [-1, 0];
    for (let job = 0; job < visits.length; job++) {
      const variance = squares[job] / visits[job] - (sums[job] / visits[job]) ** 2;
      const [mean, deviation] = [sums[job] / visits[job], Math.sqrt(variance)];
      if (!(variance > 1e-4)) continue;
      const [early, middle, late] = [-1, 0, 1].map((side) => this.relaxation.roughCost(job, mean + side * deviation));
      const score =
        Math.abs(early - middle) + Math.abs(late - middle) + 1e-4 * deviation * Math.abs(multipliers[job]) + 1e-9;
      if (score > most && firstCells[job] < lastCells[job]) [best, most] = [job, score];
    }
    if (best < 0) return undefined;
    const mean = Math.floor(sums[best] / visits[best]);
    return { job: best, cell: Math.max(firstCells[best], Math.min(lastCells[best] - 1, mean)) };
  }
}
