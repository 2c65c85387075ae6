// The Lagrangian relaxation with one path a lane: its value at given multipliers.
import { LanePaths, type PathColumns, type PathGrid } from "@punctual/core-wasm/parallel";
import type { Steps } from "../../engine/method.ts";
import { jobCost } from "../../model/costs.ts";
import type { Plant } from "../plant/plant.ts";
import { buildNetworks, NO_LAST_CELL, scan } from "./networks.ts";
import { parallelMachinesOf } from "./searcher.ts";

export class PathRelaxation {
  /** The slope of the bound in each multiplier, at the last evaluation. */
  readonly slopes: Float64Array;
  readonly columns: PathColumns;
  /** Whether a scan passes over jobs where they cannot earn. That is faster and stronger, but the bound not concave. */
  isSparse: boolean;
  private readonly outside: Float64Array;

  private constructor(
    private readonly plant: Plant,
    private readonly paths: LanePaths,
    readonly grid: PathGrid,
  ) {
    this.columns = paths.columns();
    this.slopes = new Float64Array(plant.operationCount);
    this.isSparse = grid.mayWait;
    this.outside = this.columns.outside.slice();
  }

  static *of(plant: Plant, grid: PathGrid): Steps<PathRelaxation> {
    const paths = LanePaths.of(parallelMachinesOf(plant));
    yield* buildNetworks(plant, paths, grid, [false]);
    return new PathRelaxation(plant, paths, grid);
  }

  /** The share of the pairs of a job and a cell that a sparse scan looks at, at the last multipliers. */
  listedShare(): number {
    return this.paths.listedShare();
  }

  /** Keeps each job within its cells. One that has a last cell must be on a path. */
  confine(firstCells: Int32Array, lastCells: Int32Array): void {
    const { columns } = this;
    columns.firstCells.set(firstCells);
    columns.lastCells.set(lastCells);
    columns.outside.set(this.outside.map((cost, job) => (lastCells[job] < NO_LAST_CELL ? Infinity : cost)));
  }

  /** The job's cost for ending at a cell of the first machine. */
  roughCost(job: number, cell: number): number {
    const { instance, calendars } = this.plant;
    return jobCost(
      instance,
      job,
      calendars[0].finish(instance.machines[0].availableFrom, Math.max(0, cell) * this.grid.ticks),
    );
  }

  /** In working time. */
  roughStart(job: number, cell: number): number {
    return cell * this.grid.ticks - this.plant.shortestDuration(job);
  }

  /** If the grid rounds down: a bound, safe from rounding error, on the schedules that keep to the allowed cells. */
  *evaluate(multipliers: Float64Array): Steps<number> {
    const { paths, slopes, isSparse } = this;
    const { visits, outside } = this.columns;
    this.columns.multipliers.set(multipliers);
    visits.fill(0);
    let [value, magnitude] = [0, 0];
    for (let network = 0; network < this.grid.classes.length; network++) {
      yield* scan(paths, network, isSparse);
      const length = paths.trace(network, isSparse);
      value += length;
      magnitude -= length;
      yield paths.takeWork() + 2e-3 + 3e-5 * slopes.length;
    }
    for (let job = 0; job < slopes.length; job++) {
      value += Math.min(multipliers[job], outside[job]);
      magnitude += Math.abs(multipliers[job]);
      slopes[job] = Number(multipliers[job] <= outside[job]) - visits[job];
    }
    return value - (slopes.length + 10) * Number.EPSILON * magnitude;
  }
}
