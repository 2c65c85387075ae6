import { type Binary, Kernel, type Pointer, type RuntimeExports } from "./kernel.ts";

/** A problem on one machine, in whole ticks. Columns have one entry for each job. */
export interface OneMachine {
  jobCount: number;
  duration: Float64Array;
  jobs: {
    release: Float64Array;
    /** Infinity for none. */
    deadline: Float64Array;
    dueFrom: Float64Array;
    dueTo: Float64Array;
    earlyWeight: Float64Array;
    tardyWeight: Float64Array;
    completionWeight: Float64Array;
    /** Infinity for a job that must run, and for each of its predecessors. */
    rejectCost: Float64Array;
    setupClass: Int32Array;
    curveStart: Int32Array;
    predecessorStart: Int32Array;
    predecessors: Int32Array;
    topologicalOrder: Int32Array;
  };
  curves: { time: Float64Array; cost: Float64Array; slope: Float64Array };
  /** Matrices are row-major, `classCount` square. An empty table means zeros. */
  setups: {
    classCount: number;
    times: Float64Array;
    costs: Float64Array;
    initialTimes: Float64Array;
    initialCosts: Float64Array;
  };
  availableFrom: number;
  /** Each order has an optimal timing that ends by this tick. */
  horizon: number;
  penalty: "linear" | "squared" | "count";
  aggregate: "sum" | "max";
  idle: boolean;
  wholeCosts: boolean;
  /** Jobs of no duration that share an instant must run in the order of their indices. */
  orderedTies: boolean;
}

/** The jobs that run, in order, with their optimal ends. */
export interface TimedOrder {
  order: Int32Array;
  ends: Float64Array;
  cost: number;
  /** The largest cost of one job, or 0. */
  worst: number;
  /** The ticks by which the order misses deadlines. It is feasible only if this is 0. */
  overrun: number;
}

type Numbers = (...values: (number | boolean)[]) => void;

/** The exports of assembly/model/load.ts. */
export interface MachineExports extends RuntimeExports {
  beginProblem: Numbers;
  defineJob: Numbers;
  defineCurves: Numbers;
  defineSetups: Numbers;
  definePrecedence: Numbers;
  endProblem: Numbers;
}

export interface ProblemExports extends MachineExports {
  timeOrder(indices: Pointer, size: number, quickly: boolean): Pointer;
  planSize(plan: Pointer): number;
  planCost(plan: Pointer): number;
  planWorst(plan: Pointer): number;
  planOverrun(plan: Pointer): number;
  planEnds(plan: Pointer): Pointer;
  writePlanOrder(plan: Pointer, indices: Pointer): void;
}

const PENALTIES = ["linear", "squared", "count"];

/** A kernel that holds a one-machine problem. */
export class MachineKernel<Exports extends MachineExports> extends Kernel<Exports> {
  /** Room for one order, through which orders pass in both directions. */
  readonly indices: Pointer;

  constructor(binary: Binary, problem: OneMachine) {
    super(binary);
    const { jobCount, jobs, curves } = problem;
    const { exports } = this;
    exports.beginProblem(
      jobCount,
      problem.availableFrom,
      problem.horizon,
      PENALTIES.indexOf(problem.penalty),
      problem.aggregate === "max",
      problem.idle,
      problem.wholeCosts,
      problem.orderedTies,
    );
    for (let job = 0; job < jobCount; job++) {
      exports.defineJob(
        job,
        problem.duration[job],
        jobs.release[job],
        jobs.deadline[job],
        jobs.dueFrom[job],
        jobs.dueTo[job],
        jobs.earlyWeight[job],
        jobs.tardyWeight[job],
        jobs.completionWeight[job],
        jobs.rejectCost[job],
        jobs.setupClass[job],
        jobs.curveStart[job],
        jobs.curveStart[job + 1],
      );
    }
    exports.defineCurves(this.putFloats(curves.time), this.putFloats(curves.cost), this.putFloats(curves.slope));
    this.defineSetups(problem.setups);
    const links = [jobs.predecessorStart, jobs.predecessors, jobs.topologicalOrder];
    exports.definePrecedence(...links.map((column) => this.putIntegers(column)));
    exports.endProblem();
    this.indices = exports.newIntegers(jobCount);
  }

  putOrder(order: Int32Array): Pointer {
    this.integers(this.indices, order.length).set(order);
    return this.indices;
  }

  /** The layout is that of `Machine.setupTimes` in assembly/model/machine.ts. */
  private defineSetups({ classCount, times, costs, initialTimes, initialCosts }: OneMachine["setups"]): void {
    const hasCosts = costs.length + initialCosts.length > 0;
    if (!hasCosts && times.length + initialTimes.length === 0) return;
    const rowPerClass = times.length + costs.length > 0;
    const stride = classCount + 1;
    const putTable = (initial: Float64Array, matrix: Float64Array): Pointer => {
      const length = stride * (rowPerClass ? stride : 2);
      const pointer = this.exports.newFloats(length);
      const table = this.floats(pointer, length);
      table.set(initial);
      for (let row = 0; row * classCount < matrix.length; row++) {
        table.set(matrix.subarray(row * classCount, (row + 1) * classCount), (row + 1) * stride);
      }
      return pointer;
    };
    const costTable = hasCosts ? putTable(initialCosts, costs) : this.exports.newFloats(0);
    this.exports.defineSetups(classCount, rowPerClass, putTable(initialTimes, times), costTable);
  }
}

/** The work between two collections of garbage. */
const COLLECTION_WORK = 30;

/** One that can also time orders. */
export class ProblemKernel<Exports extends ProblemExports> extends MachineKernel<Exports> {
  #uncollectedWork = 0;

  /**
   * These kernels allocate little, and charge work when they do. A collection after each of their short steps would
   * have the engine optimise the collector, which takes longer than a small proof.
   */
  override endStep(): number {
    const work = this.exports.takeWork();
    this.#uncollectedWork += work;
    if (this.#uncollectedWork >= COLLECTION_WORK) {
      this.#uncollectedWork = 0;
      this.exports.__collect();
    }
    return work;
  }

  /** Times an order that the kernel has left in `indices`. */
  timeIndices(size: number, quickly = false): TimedOrder {
    return this.readPlan(this.exports.timeOrder(this.indices, size, quickly));
  }

  readPlan(plan: Pointer): TimedOrder {
    const { exports } = this;
    const size = exports.planSize(plan);
    exports.writePlanOrder(plan, this.indices);
    return {
      order: this.integers(this.indices, size).slice(),
      ends: this.floats(exports.planEnds(plan), size).slice(),
      cost: exports.planCost(plan),
      worst: exports.planWorst(plan),
      overrun: exports.planOverrun(plan),
    };
  }
}
