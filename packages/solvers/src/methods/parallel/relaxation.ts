// The Lagrangian relaxation with one path a lane: its networks, and its value at given multipliers.
import { LanePaths, type PathColumns } from "@punctual/core-wasm/parallel";
import type { RunContext, Steps } from "../../engine/method.ts";
import { jobCost, largest } from "../../model/costs.ts";
import { greatestCommonDivisor } from "../../model/decimals.ts";
import { ANY_MACHINE, type Instance, type Schedule } from "../../model/instance.ts";
import type { Plant } from "../plant/plant.ts";
import { shopOf } from "../plant/shop.ts";
import { meanDuration } from "./searcher.ts";

/** Pairs of a job and a cell, over all networks. Each takes 8 bytes, and about a nanosecond in a scan. */
const MOST_ENTRIES = 6e6;
/** With fewer cells than this for a mean job, a path sees too little of the work. */
const FEWEST_CELLS_PER_JOB = 3;
/** More cells than this for a mean job add little but work. */
const MOST_CELLS_PER_JOB = 200;

const WAITING_FEATURES = ["release dates", "breaks", "pins", "precedence", "setup times"];

export class PathRelaxation {
  /** The slope of the bound in each multiplier, at the last evaluation. */
  readonly slopes: Float64Array;
  /** Whether a scan passes over jobs where they cannot earn. That is faster and stronger, but the bound not concave. */
  isSparse: boolean;

  private constructor(
    private readonly plant: Plant,
    private readonly paths: LanePaths,
    private readonly networkCount: number,
    readonly columns: PathColumns,
    /** Ticks in a cell. */
    readonly grid: number,
    readonly mayWait: boolean,
  ) {
    this.slopes = new Float64Array(columns.visits.length);
    this.isSparse = mayWait;
    columns.lastCells.fill(2 ** 30);
  }

  /** None if it would be too coarse to tell anything. It looks a little past the end of the schedule. */
  static *of(context: RunContext, plant: Plant, schedule: Schedule): Steps<PathRelaxation | undefined> {
    const { instance } = plant;
    const { jobCount, features } = instance;
    const mean = meanDuration(plant);
    const classes = classesOf(plant);
    const mostEntries = Math.min(MOST_ENTRIES, context.memoryBytes / 32);
    const leastCells = Math.max(32, (FEWEST_CELLS_PER_JOB * schedule.operations.length) / plant.laneCount);
    if (leastCells * classes.length * jobCount > mostEntries) return undefined;

    const paths = new LanePaths(shopOf(plant));
    const until = Math.min(instance.horizon, largest(schedule.ends) + 2 * largest(instance.operations.optionDuration));
    const spans = classes.map(([machine]) => paths.workUntil(machine, until));
    const entries = jobCount * spans.reduce((sum, span) => sum + span, 0);
    const grid = gridFor(instance, Math.max(entries / mostEntries, mean / MOST_CELLS_PER_JOB));
    if (grid > 1 && grid * FEWEST_CELLS_PER_JOB > mean) return undefined;
    const mayWait =
      instance.idle ||
      features.some((feature) => WAITING_FEATURES.includes(feature)) ||
      instance.operations.optionDuration.some((duration) => duration % grid !== 0);
    paths.begin(grid, Math.ceil(largest(Float64Array.from(spans)) / grid), mayWait);
    const [times, costs] = [leastSetups(instance, "times"), leastSetups(instance, "costs")];
    for (const [network, machines] of classes.entries()) {
      paths.addNetwork(machines[0], machines.length * instance.factoryCount, until);
      for (let job = 0; job < jobCount; job++) {
        const family = instance.jobs.setupClass[job];
        const time = Math.min(times[family], plant.setup("times", machines[0], -1, job));
        paths.addJob(network, job, time, Math.min(costs[family], plant.setup("costs", machines[0], -1, job)));
        yield paths.takeWork();
      }
    }
    return new PathRelaxation(plant, paths, classes.length, paths.columns(), grid, mayWait);
  }

  /** The job's cost for ending at a cell of the first machine. */
  roughCost(job: number, cell: number): number {
    const { instance, calendars } = this.plant;
    return jobCost(
      instance,
      job,
      calendars[0].finish(instance.machines[0].availableFrom, Math.max(0, cell) * this.grid),
    );
  }

  /** In working time. */
  roughStart(job: number, cell: number): number {
    return cell * this.grid - this.plant.shortestDuration(job);
  }

  /** A bound, safe from rounding error, on the schedules that keep to the cells allowed in `columns`. */
  *evaluate(multipliers: Float64Array): Steps<number> {
    const { paths, slopes, isSparse } = this;
    const { visits, visitedCells, visitedSquares, outside } = this.columns;
    this.columns.multipliers.set(multipliers);
    for (const column of [visits, visitedCells, visitedSquares]) column.fill(0);
    let [value, magnitude] = [0, 0];
    for (let network = 0; network < this.networkCount; network++) {
      for (let chunk = paths.scan(network, 0, isSparse); chunk >= 0; chunk = paths.scan(network, chunk, isSparse)) {
        yield paths.takeWork();
      }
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

/** At least `finest`. A common divisor of the durations loses none of their length. */
function gridFor({ operations }: Instance, finest: number): number {
  const divisor = operations.optionDuration.reduce(greatestCommonDivisor);
  let grid = Math.max(1, Math.ceil(finest));
  if (grid > 1 && grid <= divisor && divisor <= 1e6) while (divisor % grid !== 0) grid++;
  return grid;
}

/** The machines, in groups that no job can tell apart. */
function classesOf({ instance }: Plant): number[][] {
  const { optionStart, optionMachine, optionDuration } = instance.operations;
  const traits = instance.machines.map((machine) => [JSON.stringify(machine)]);
  instance.jobs.pinMachine.forEach((pinned, job) => {
    if (pinned >= 0) traits[pinned].push(`${job}`);
    for (let option = optionStart[job]; option < optionStart[job + 1]; option++) {
      if (optionMachine[option] !== ANY_MACHINE) traits[optionMachine[option]].push(`${job}:${optionDuration[option]}`);
    }
  });
  const classes = new Map<string, number[]>();
  traits.forEach((own, machine) => {
    const key = own.join();
    if (!classes.get(key)?.push(machine)) classes.set(key, [machine]);
  });
  return [...classes.values()];
}

/** For each family, the least setup into it from any other job. */
function leastSetups({ setups, jobs }: Instance, kind: "times" | "costs"): Float64Array {
  const { classCount } = setups;
  const least = new Float64Array(classCount).fill(setups[kind].length > 0 ? Infinity : 0);
  const members = new Int32Array(classCount);
  for (const family of jobs.setupClass) members[family]++;
  setups[kind].forEach((amount, entry) => {
    const [from, to] = [Math.floor(entry / classCount), entry % classCount];
    if (members[from] > Number(from === to)) least[to] = Math.min(least[to], amount);
  });
  return least;
}
