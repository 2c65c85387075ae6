// Where the latest paths have ended each job. Near the best multipliers their mix is the relaxation's fractional
// schedule.
import type { PathRelaxation } from "./relaxation.ts";

/** In evaluations. */
const MEMORY = 100;
/** A cell of difference between a job's ends counts as this share of its multiplier. */
const TIME_WEIGHT = 1e-5;

interface Visit {
  cell: number;
  weight: number;
}

/** The job ends by the cell, or else later or off the paths. */
export interface Cut {
  job: number;
  cell: number;
}

interface Limits {
  multipliers: Float64Array;
  firstCells: Int32Array;
  lastCells: Int32Array;
}

export class EndSpread {
  /** Rings of evaluations, each by job. */
  private readonly weights: Float64Array;
  private readonly cells: Float64Array;
  private readonly size: number;
  private count = 0;

  constructor(private readonly relaxation: PathRelaxation) {
    this.size = relaxation.slopes.length;
    this.weights = new Float64Array(MEMORY * this.size);
    this.cells = new Float64Array(MEMORY * this.size);
  }

  clear(): void {
    this.count = 0;
  }

  add(): void {
    const { visits, visitedCells } = this.relaxation.columns;
    const first = (this.count++ % MEMORY) * this.size;
    this.weights.set(visits, first);
    this.cells.set(visitedCells, first);
  }

  /** By mean start. Jobs that are mostly left out come last. */
  order(): Int32Array {
    const keys = Array.from({ length: this.size }, (_, job) => {
      const visits = this.visitsOf(job);
      const share = sumOf(visits, () => 1);
      return share > 0.3 ? this.relaxation.roughStart(job, sumOf(visits, ({ cell }) => cell) / share) : 1e18;
    });
    return Int32Array.from(keys.keys()).sort((one, other) => keys[one] - keys[other]);
  }

  /** The cut that parts a job's ends most in cost, or else in time. */
  widest({ multipliers, firstCells, lastCells }: Limits): Cut | undefined {
    let [best, most]: [Cut | undefined, number] = [undefined, 0];
    for (let job = 0; job < this.size; job++) {
      const visits = this.visitsOf(job).sort((one, other) => one.cell - other.cell);
      const costOf = ({ cell }: Visit): number => this.relaxation.roughCost(job, cell);
      const perCell = TIME_WEIGHT * Math.abs(multipliers[job]) + 1e-9;
      const share = sumOf(visits, () => 1);
      const [meanCost, meanCell] = [sumOf(visits, costOf) / share, sumOf(visits, ({ cell }) => cell) / share];
      let [costPull, cellPull] = [0, 0];
      for (let at = 0; at + 1 < visits.length; at++) {
        const [{ cell, weight }, next] = [visits[at], visits[at + 1].cell];
        costPull += weight * (meanCost - costOf(visits[at]));
        cellPull += weight * (meanCell - cell);
        const score = Math.abs(costPull) + perCell * cellPull;
        if (cell === next || score <= most || cell < firstCells[job] || next > lastCells[job]) continue;
        [best, most] = [{ job, cell: this.halfway(job, cell, next) }, score];
      }
    }
    return best;
  }

  /** The last cell from `early` on whose cost is nearer to its own than to that of `late`. */
  private halfway(job: number, early: number, late: number): number {
    const [first, last] = [early, late].map((cell) => this.relaxation.roughCost(job, cell));
    if (first === last) return Math.floor((early + late) / 2);
    let [low, high] = [early, late];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if ((this.relaxation.roughCost(job, middle) - first) / (last - first) < 0.5) low = middle;
      else high = middle;
    }
    return low;
  }

  /** The weights add up to the mean visits of an evaluation. */
  private visitsOf(job: number): Visit[] {
    const count = Math.min(this.count, MEMORY);
    const visits: Visit[] = [];
    for (let entry = job; entry < count * this.size; entry += this.size) {
      if (this.weights[entry] > 0) visits.push({ cell: this.cells[entry], weight: this.weights[entry] / count });
    }
    return visits;
  }
}

function sumOf(visits: Visit[], valueAt: (visit: Visit) => number): number {
  return visits.reduce((sum, visit) => sum + visit.weight * valueAt(visit), 0);
}
