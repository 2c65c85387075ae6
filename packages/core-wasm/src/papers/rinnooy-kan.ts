import binary from "#binaries/rinnooy-kan";
import { OUTCOMES, type Outcome } from "../assignment-outcome.ts";
import type { Pointer } from "../kernel.ts";
import { type MachineExports, MachineKernel, type OneMachine } from "../one-machine.ts";
import { byRising } from "./sorting.ts";

/** The exports of assembly/modules/rinnooy-kan.ts. */
interface TreeExports extends MachineExports {
  beginTree(shortestFirst: Pointer): void;
  beginShwimer(dueRanks: Pointer): void;
  addArc(first: number, second: number): void;
  fixAt(place: number, job: number): void;
  relate(rules: number, from: number, to: number): number;
  surelyLast(): number;
  beginAssignment(warmSize: number): void;
  advanceAssignment(limit: number): number;
  assignmentBound(): number;
  readAssignment(order: Pointer): number;
  listChildren(estimate: number, jobs: Pointer, bounds: Pointer): number;
}

/** In the order of `Rules` in assembly/papers/rinnooy-kan/dominance.ts. */
const RULES = ["theorems", "corollaries", "shwimer"] as const;

/** In the order of `Estimate` in assembly/papers/rinnooy-kan/children.ts. */
const ESTIMATES = ["duals", "shwimer", "fixed cost"] as const;

export type Rules = (typeof RULES)[number];
export type Estimate = (typeof ESTIMATES)[number];

/** One node of a search that fills the order from the back. All jobs have the same release, and no cost falls. */
export class BackwardTree {
  readonly #kernel: MachineKernel<TreeExports>;
  readonly #jobCount: number;
  readonly #order: Pointer;
  readonly #bounds: Pointer;
  #jobsView: Int32Array = new Int32Array(0);
  #boundsView: Float64Array = new Float64Array(0);

  constructor(problem: OneMachine) {
    const kernel = new MachineKernel<TreeExports>(binary, problem);
    this.#kernel = kernel;
    this.#jobCount = problem.jobCount;
    this.#order = kernel.putIntegers(byRising(problem.duration));
    this.#bounds = kernel.exports.newFloats(problem.jobCount);
    const dueRanks = new Int32Array(problem.jobCount);
    for (const [rank, job] of byRising(problem.jobs.dueTo).entries()) dueRanks[job] = rank;
    kernel.exports.beginTree(this.#order);
    kernel.exports.beginShwimer(kernel.putIntegers(dueRanks));
  }

  addArc(first: number, second: number): void {
    this.#kernel.exports.addArc(first, second);
  }

  /** Goes back to the ancestor whose last free place this is, and fixes the job there. */
  fixAt(place: number, job: number): void {
    this.#kernel.exports.fixAt(place, job);
  }

  /** Looks for new arcs out of the free jobs `from..to`, counted from the shortest. True if it found one. */
  relate(rules: Rules, from: number, to: number): boolean {
    return this.#kernel.exports.relate(RULES.indexOf(rules), from, to) !== 0;
  }

  /** A job that may take the last free place without loss, or -1. */
  surelyLast(): number {
    return this.#kernel.exports.surelyLast();
  }

  /** Starts from the assignment of the ancestor that had `warmSize` free jobs, or cold if that is 0. */
  beginAssignment(warmSize: number): void {
    this.#kernel.exports.beginAssignment(warmSize);
  }

  advanceAssignment(limit: number): Outcome {
    return OUTCOMES[this.#kernel.exports.advanceAssignment(limit)];
  }

  /** With the cost of the fixed jobs. */
  get assignmentBound(): number {
    return this.#kernel.exports.assignmentBound();
  }

  /** The optimal assignment as an order of all jobs, if that costs less than `cost`. It may break arcs. */
  assignedOrderBelow(cost: number): Int32Array | undefined {
    const kernel = this.#kernel;
    if (kernel.exports.readAssignment(kernel.indices) >= cost) return undefined;
    return kernel.integers(kernel.indices, this.#jobCount).slice();
  }

  /** The whole order, once no job is free. */
  order(): Int32Array {
    return this.#kernel.integers(this.#order, this.#jobCount).slice();
  }

  /** What `make` gives for each job without free successors, and its bound. */
  children<Child>(estimate: Estimate, make: (job: number, bound: number) => Child): Child[] {
    const kernel = this.#kernel;
    const count = kernel.exports.listChildren(ESTIMATES.indexOf(estimate), kernel.indices, this.#bounds);
    // Views cost as much as a small node, so they are kept until growing memory empties them.
    if (this.#jobsView.length === 0) {
      this.#jobsView = kernel.integers(kernel.indices, this.#jobCount);
      this.#boundsView = kernel.floats(this.#bounds, this.#jobCount);
    }
    const children: Child[] = [];
    for (let rank = 0; rank < count; rank++) children.push(make(this.#jobsView[rank], this.#boundsView[rank]));
    return children;
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
