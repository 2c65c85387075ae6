// Closes the gap that the relaxation leaves, by splitting the range in which a job may end. The part with the least
// bound goes first, so the bound of the whole rises all along.
import type { RunContext, Steps } from "../../engine/method.ts";
import { cutoffOf, raiseComputedBound } from "../parts/cutoff.ts";
import { type Dual, followMeanSlope } from "./ascent.ts";
import type { PathRelaxation } from "./relaxation.ts";

interface Part extends Dual {
  firstCells: Int32Array;
  lastCells: Int32Array;
}

const PATIENCE = 60;
/** The weight of the latest paths in the running means of where each job ends. */
const RECENCY = 0.03;
/** With more parts open than this, a proof is out of reach. */
const MOST_OPEN = 2000;

/** `root` has been tuned. The search is left to find any better schedule: a part that holds one stays open. */
export function* branchOnEnds(context: RunContext, relaxation: PathRelaxation, root: Dual): Steps {
  const { columns } = relaxation;
  const spread = new EndSpread(relaxation);
  const open: Part[] = [{ ...root, firstCells: columns.firstCells.slice(), lastCells: columns.lastCells.slice() }];
  while (open.length < MOST_OPEN) {
    const part = open.pop();
    raiseComputedBound(context, part?.bound ?? Infinity);
    if (!part) return;
    if (part.bound > cutoffOf(context)) continue;
    columns.firstCells.set(part.firstCells);
    columns.lastCells.set(part.lastCells);
    spread.clear();
    yield* followMeanSlope({ context, relaxation, observe: () => spread.add() }, part, PATIENCE);
    context.count("nodes");
    if (part.bound > cutoffOf(context)) continue;
    const cut = spread.widest(part);
    if (!cut) {
      // Its paths agree, so it holds a better schedule, or what the relaxation cannot see keeps them from being one.
      raiseComputedBound(context, Math.min(part.bound, open.at(-1)?.bound ?? Infinity));
      for (let waited = 0; part.bound <= cutoffOf(context); waited++) {
        if (waited > 100) return;
        yield 1;
      }
      continue;
    }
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

  /** The job whose ends differ most, weighted by its multiplier, and their mean. */
  widest({ multipliers, firstCells, lastCells }: Part): { job: number; cell: number } | undefined {
    const [visits, sums, squares] = this.moments;
    let [best, most] = [-1, 0];
    for (let job = 0; job < visits.length; job++) {
      const variance = squares[job] / visits[job] - (sums[job] / visits[job]) ** 2;
      const score = Math.sqrt(variance) * visits[job] * (Math.abs(multipliers[job]) + 1e-9);
      if (variance > 1e-4 && score > most && firstCells[job] < lastCells[job]) [best, most] = [job, score];
    }
    if (best < 0) return undefined;
    const mean = Math.floor(sums[best] / visits[best]);
    return { job: best, cell: Math.max(firstCells[best], Math.min(lastCells[best] - 1, mean)) };
  }
}
