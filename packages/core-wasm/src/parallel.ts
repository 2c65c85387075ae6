import binary from "#binaries/parallel";
import type { Pointer } from "./kernel.ts";
import { type MachineExports, MachineKernel } from "./one-machine.ts";
import type { Shop } from "./plant.ts";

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
}

interface Exports extends MachineExports, Calls {
  defineLanes: Numbers;
  defineCalendar: Numbers<Pointer>;
  defineMachine: Numbers;
  seedRandom: Numbers;
  prepareSearch: Numbers;
  keepBestIn: Numbers;
  bestSize: Numbers<number>;
  loadSchedule: Numbers;
  dispatch: Numbers;
  wishForEnds: Numbers;
  workUntil: Numbers<number>;
  beginRelaxation: Numbers;
  newNetwork: Numbers<Pointer>;
  addToNetwork: Numbers;
  scanChunks: Numbers<number>;
  tracePath: Numbers<number>;
}

/** Each job must have one operation. */
function kernelOf(shop: Shop, meanDuration: number): MachineKernel<Exports> {
  const { terms, jobs, operations, machines } = shop;
  const kernel = new MachineKernel<Exports>(binary, terms);
  const { exports } = kernel;
  const integers = [operations.optionStart, operations.optionMachine, jobs.pinMachine, Int32Array.from(jobs.pausable)];
  exports.defineLanes(
    machines.length,
    shop.factoryCount,
    meanDuration,
    ...integers.map((column) => kernel.putIntegers(column)),
    ...[operations.optionDuration, jobs.pinStart].map((column) => kernel.putFloats(column)),
  );
  const rowPerClass = terms.setups.times.length + terms.setups.costs.length > 0;
  const calendars = new Map<string, Pointer>();
  machines.forEach(({ availableFrom, initialClass }, machine) => {
    const { from, to } = shop.calendars[machine];
    const key = `${from} ${to}`;
    const calendar = calendars.get(key) ?? exports.defineCalendar(kernel.putFloats(from), kernel.putFloats(to));
    calendars.set(key, calendar);
    exports.defineMachine(machine, calendar, availableFrom, Math.min(initialClass + 1, rowPerClass ? Infinity : 1));
  });
  return kernel;
}

/** Search and timing on parallel machines. It holds a present schedule and the best feasible one that it has recorded. */
export class LaneSearcher {
  readonly calls: Calls;
  readonly #kernel: MachineKernel<Exports>;
  readonly #loaded: [lanes: Pointer, starts: Pointer];
  readonly #best: [jobs: Pointer, lanes: Pointer, starts: Pointer, ends: Pointer];

  constructor(shop: Shop, meanDuration: number, seed: number, stream: number) {
    this.#kernel = kernelOf(shop, meanDuration);
    const { exports } = this.#kernel;
    const [integers, floats] = [exports.newIntegers, exports.newFloats].map((make) => () => make(shop.terms.jobCount));
    this.calls = exports;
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
const FLOAT_COLUMNS = ["multipliers", "outside", "visits", "visitedCells", "visitedSquares"] as const;
const INTEGER_COLUMNS = ["firstCells", "lastCells"] as const;

export type PathColumns = Record<(typeof FLOAT_COLUMNS)[number], Float64Array> &
  Record<(typeof INTEGER_COLUMNS)[number], Int32Array>;

/** One shortest path for each class of lanes, as assembly/parallel/paths.ts explains. Networks go by their order. */
export class LanePaths {
  readonly #kernel: MachineKernel<Exports>;
  readonly #jobCount: number;
  readonly #columns: Pointer[];
  readonly #networks: Pointer[] = [];

  constructor(shop: Shop) {
    this.#kernel = kernelOf(shop, 1);
    const { newFloats, newIntegers } = this.#kernel.exports;
    const count = shop.terms.jobCount;
    this.#jobCount = count;
    this.#columns = [...FLOAT_COLUMNS.map(() => newFloats(count)), ...INTEGER_COLUMNS.map(() => newIntegers(count))];
  }

  /** The working time that the lane has before the real time `until`. */
  workUntil(lane: number, until: number): number {
    return this.#kernel.exports.workUntil(lane, until);
  }

  begin(grid: number, mostCells: number, mayWait: boolean): void {
    this.#kernel.exports.beginRelaxation(grid, mostCells, mayWait, ...this.#columns);
  }

  addNetwork(lane: number, copies: number, until: number): void {
    this.#networks.push(this.#kernel.exports.newNetwork(lane, copies, until));
  }

  addJob(network: number, job: number, leastSetupTime: number, leastSetupCost: number): void {
    this.#kernel.exports.addToNetwork(this.#networks[network], job, leastSetupTime, leastSetupCost);
  }

  /** Views into the kernel. They last until the next network is added. */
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

  takeWork(): number {
    return this.#kernel.exports.takeWork();
  }
}
