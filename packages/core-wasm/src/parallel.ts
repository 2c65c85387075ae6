import binary from "#binaries/parallel";
import type { Pointer } from "./kernel.ts";
import { MachineKernel } from "./one-machine.ts";
import { type CalendarExports, defineMachines, type ParallelMachines } from "./parallel-machines.ts";

export type { ParallelMachines } from "./parallel-machines.ts";

/** The jobs that run, lane after lane and in each lane's order, in real time. */
export interface LaneSchedule {
  operations: Int32Array;
  lanes: Int32Array;
  starts: Float64Array;
  ends: Float64Array;
  cost: number;
}

type Numbers<Result = void> = (...values: (number | boolean)[]) => Result;

/** The calls that pass only numbers. They are documented in assembly/parallel. */
interface Calls {
  randomShare(): number;
  sortByTime(): void;
  wakeAll(): void;
  anneal(nanoseconds: number, temperature: number, extraShare: number): void;
  spreadHeat(unit: number): void;
  weighOverruns(weight: number): void;
  measureRoughness(): number;
  beginTiming(reach: number): void;
  continueTiming(): number;
  recount(): void;
  recordIfBest(): void;
  forgetBest(): void;
  bestCost(): number;
  energy(): number;
  overruns(): number;
  prepareCrossing(): void;
  setAside(isRival: boolean): void;
  crossPlans(overlapRate: number, favour: number): number;
  prepareSweeps(mostWidth: number): void;
  aimGuide(isForward: boolean): void;
  guideJob(job: number, tolerance: number): void;
  beginSweep(skipped: number, jobs: number, width: number): void;
  continueSweep(): number;
}

interface Exports extends CalendarExports, Calls {
  defineLanes: Numbers;
  seedRandom: Numbers;
  prepareSearch: Numbers;
  keepBestIn: Numbers;
  bestSize: Numbers<number>;
  loadSchedule: Numbers;
  dispatch: Numbers;
  wishForEnds: Numbers;
  defineKind: Numbers;
  defineGrid: Numbers;
  preparePaths: Numbers;
  defineChange: Numbers;
  prepareGuide: Numbers;
  newNetwork: Numbers<Pointer>;
  addToNetwork: Numbers;
  scanChunks: Numbers<number>;
  listedShare: Numbers<number>;
  tracePath: Numbers<number>;
}

/** Each job must have one operation. */
function kernelOf(problem: ParallelMachines, meanDuration: number): MachineKernel<Exports> {
  const { terms, jobs, operations, machines } = problem;
  const kernel = new MachineKernel<Exports>(binary, terms);
  const { exports } = kernel;
  const integers = [operations.optionStart, operations.optionMachine, jobs.pinMachine, Int32Array.from(jobs.pausable)];
  exports.defineLanes(
    machines.length,
    problem.factoryCount,
    meanDuration,
    ...integers.map((column) => kernel.putIntegers(column)),
    ...[operations.optionDuration, jobs.pinStart].map((column) => kernel.putFloats(column)),
  );
  defineMachines(kernel, problem);
  return kernel;
}

/**
 * Search and timing on parallel machines. It holds a present schedule and the best feasible one that it has recorded.
 */
export class LaneSearcher {
  readonly calls: Calls;
  readonly #kernel: MachineKernel<Exports>;
  readonly #jobCount: number;
  readonly #loaded: [lanes: Pointer, starts: Pointer];
  readonly #best: [jobs: Pointer, lanes: Pointer, starts: Pointer, ends: Pointer];

  constructor(problem: ParallelMachines, meanDuration: number, seed: number, stream: number) {
    this.#kernel = kernelOf(problem, meanDuration);
    const { exports } = this.#kernel;
    const [integers, floats] = [exports.newIntegers, exports.newFloats].map(
      (make) => () => make(problem.terms.jobCount),
    );
    this.calls = exports;
    this.#jobCount = problem.terms.jobCount;
    this.#loaded = [integers(), floats()];
    this.#best = [integers(), integers(), floats(), floats()];
    exports.keepBestIn(...this.#best);
    exports.seedRandom(seed, stream);
    exports.prepareSearch();
  }

  /** The schedule may miss deadlines and pins. */
  load({ operations, lanes, starts }: Omit<LaneSchedule, "ends" | "cost">): void {
    const kernel = this.#kernel;
    kernel.integers(this.#loaded[0], lanes.length).set(lanes);
    kernel.floats(this.#loaded[1], starts.length).set(starts);
    kernel.exports.loadSchedule(kernel.putOrder(operations), ...this.#loaded, operations.length);
  }

  dispatch(order: Int32Array, setupWeight: number, lookahead: number): void {
    this.#kernel.exports.dispatch(this.#kernel.putOrder(order), setupWeight, lookahead);
  }

  /** For the dispatches that follow: an end for each job, or -1; or no entries at all. */
  wishForEnds(ends: Float64Array): void {
    this.#kernel.exports.wishForEnds(this.#kernel.putFloats(ends));
  }

  /** Paths in this kernel, which its sweeps can follow. Call it once. */
  paths(): LanePaths {
    return new LanePaths(this.#kernel, this.#jobCount);
  }

  best(): LaneSchedule {
    const kernel = this.#kernel;
    const [jobs, lanes, starts, ends] = this.#best;
    const size = kernel.exports.bestSize();
    return {
      operations: kernel.integers(jobs, size).slice(),
      lanes: kernel.integers(lanes, size).slice(),
      starts: kernel.floats(starts, size).slice(),
      ends: kernel.floats(ends, size).slice(),
      cost: kernel.exports.bestCost(),
    };
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}

/** By job. */
const FLOAT_COLUMNS = ["multipliers", "outside", "visits", "visitedCells"] as const;
const INTEGER_COLUMNS = ["firstCells", "lastCells"] as const;

export type PathColumns = Record<(typeof FLOAT_COLUMNS)[number], Float64Array> &
  Record<(typeof INTEGER_COLUMNS)[number], Int32Array>;

/** What the networks have in common. They are explained in assembly/parallel/network.ts. */
export interface PathGrid {
  ticks: number;
  /** Lengths are rounded down, so that paths give bounds, or else to the nearest cell. */
  roundsDown: boolean;
  /** Schedules that cost more are of no interest. */
  ceiling: number;
  mayWait: boolean;
  /** By job, from 0 up. */
  groups: Int32Array;
  groupCount: number;
  /** The machines, in classes that no job can tell apart. */
  classes: number[][];
  factoryCount: number;
  /** The real time that they reach, and the most ticks of a job with its setup. */
  until: number;
  longest: number;
  /** The costs that each may cache. */
  mostCosts: number;
}

/** One shortest path for each class of lanes, as assembly/parallel/paths.ts explains. Networks go by their order. */
export class LanePaths {
  readonly #kernel: MachineKernel<Exports>;
  readonly #jobCount: number;
  readonly #columns: Pointer[];
  readonly #networks: Pointer[] = [];

  /** In a kernel of their own. */
  static of(problem: ParallelMachines): LanePaths {
    return new LanePaths(kernelOf(problem, 1), problem.terms.jobCount);
  }

  constructor(kernel: MachineKernel<Exports>, count: number) {
    const { newFloats, newIntegers } = kernel.exports;
    this.#kernel = kernel;
    this.#jobCount = count;
    this.#columns = [...FLOAT_COLUMNS.map(() => newFloats(count)), ...INTEGER_COLUMNS.map(() => newIntegers(count))];
  }

  begin({ ticks, roundsDown, ceiling, mayWait, groups, groupCount, classes }: PathGrid): void {
    const kernel = this.#kernel;
    const [multipliers, outside, ...others] = this.#columns;
    kernel.exports.defineGrid(
      ticks,
      roundsDown ? 0 : 0.5,
      ceiling,
      groupCount,
      kernel.putIntegers(groups),
      multipliers,
      outside,
    );
    kernel.exports.preparePaths(mayWait, ...others);
    for (const [kind, machines] of classes.entries()) {
      for (const machine of machines) kernel.exports.defineKind(machine, kind);
    }
  }

  /** Returns its number. */
  addNetwork(grid: PathGrid, machines: number[], isMirrored: boolean): number {
    const { factoryCount, until, longest, mostCosts } = grid;
    const copies = machines.length * factoryCount;
    const network = this.#kernel.exports.newNetwork(machines[0], copies, until, longest, mostCosts, isMirrored);
    return this.#networks.push(network) - 1;
  }

  addChange(network: number, from: number, to: number, extraTime: number, extraCost: number): void {
    this.#kernel.exports.defineChange(this.#networks[network], from, to, extraTime, extraCost);
  }

  /** The networks must be one for each class, and then their mirrors. */
  prepareGuide(): void {
    this.#kernel.exports.prepareGuide(this.#kernel.putIntegers(Int32Array.from(this.#networks)));
  }

  addJob(network: number, job: number, leastSetupTime: number, leastSetupCost: number): void {
    this.#kernel.exports.addToNetwork(this.#networks[network], job, leastSetupTime, leastSetupCost);
  }

  /** Views into the kernel. They last until it next takes memory, which scans and traces do not. */
  columns(): PathColumns {
    const kernel = this.#kernel;
    const pointers = this.#columns;
    return Object.fromEntries([
      ...FLOAT_COLUMNS.map((name, at) => [name, kernel.floats(pointers[at], this.#jobCount)]),
      ...INTEGER_COLUMNS.map((name, at) => [
        name,
        kernel.integers(pointers[FLOAT_COLUMNS.length + at], this.#jobCount),
      ]),
    ]);
  }

  /** Scans for about a step from `chunk` on. Returns the chunk to go on with, or -1 at the end. */
  scan(network: number, chunk: number, sparse: boolean): number {
    return this.#kernel.exports.scanChunks(this.#networks[network], chunk, sparse, 1e6);
  }

  trace(network: number, sparse: boolean): number {
    return this.#kernel.exports.tracePath(this.#networks[network], sparse);
  }

  /** Of the pairs of a job and a cell, the share that a sparse scan looks at. */
  listedShare(): number {
    const shares = this.#networks.map((network) => this.#kernel.exports.listedShare(network));
    return shares.reduce((sum, share) => sum + share) / shares.length;
  }

  takeWork(): number {
    return this.#kernel.exports.takeWork();
  }
}
