import binary from "#binaries/akjiratikarl";
import type { Pointer } from "../kernel.ts";
import { MachineKernel, type OneMachine } from "../one-machine.ts";
import { type PackedExports, PackedOrder } from "./no-idle.ts";
import { byFalling, ratiosOf } from "./sorting.ts";

/** The exports of assembly/modules/akjiratikarl.ts. */
interface Exports extends PackedExports {
  beginPass(swapping: boolean): void;
  advancePass(): number;
  beginTree(byEarlyRatio: Pointer, byTardyRatio: Pointer, rules: number, mostBytes: number): Pointer;
  enter(depth: number, job: number): void;
  prefixCost(): number;
  priceSetups(): number;
  rootBound(): number;
  expand(cutoff: number): number;
}

export class PassSearch extends PackedOrder<Exports> {
  constructor(problem: OneMachine) {
    super(binary, problem);
  }

  beginPass(kind: "insertion" | "swap"): void {
    this.kernel.exports.beginPass(kind === "swap");
  }

  /** Returns whether the pass has ended. */
  advancePass(): boolean {
    return this.kernel.exports.advancePass() !== 0;
  }
}

/** The bounds, dominance rules and additions, in the order of their bits. */
const RULES = ["earliness", "tardiness", "setup", "adjacent", "non-adjacent", "revisit", "subset", "best-bound"];

/** The prefix of `depth` jobs that ends with `job`. */
export interface Prefix {
  depth: number;
  job: number;
  bound: number;
}

/** The nodes of a depth-first search over prefixes, for linear earliness and tardiness and setup costs. */
export class PrefixTree {
  readonly #kernel: MachineKernel<Exports>;
  readonly #childTable: Pointer;
  #children: Float64Array = new Float64Array(0);
  #depth = 0;

  /** `mostBytes` limits the table of the rule "revisit". */
  constructor(problem: OneMachine, rules: readonly string[], mostBytes = 0) {
    const { duration, jobs } = problem;
    const kernel = new MachineKernel<Exports>(binary, problem);
    // Among equal ratios the job that is further off its due date goes first, which gives the higher bound.
    const byEarlyRatio = byFalling(ratiosOf(jobs.earlyWeight, duration), jobs.dueFrom);
    const byTardyRatio = byFalling(
      ratiosOf(jobs.tardyWeight, duration),
      jobs.dueTo.map((due) => -due),
    );
    const bits = RULES.reduce((sum, rule, bit) => (rules.includes(rule) ? sum + 2 ** bit : sum), 0);
    this.#childTable = kernel.exports.beginTree(
      kernel.putIntegers(byEarlyRatio),
      kernel.putIntegers(byTardyRatio),
      bits,
      mostBytes,
    );
    this.#kernel = kernel;
    kernel.exports.enter(0, -1);
  }

  /** Before any other node is entered. Null if the step ended first: call it again. */
  rootBound(): number | null {
    const { exports } = this.#kernel;
    return exports.priceSetups() ? exports.rootBound() : null;
  }

  /** Its parent must be the node that was expanded last at the depth before. */
  enter({ depth, job }: Prefix): void {
    this.#depth = depth;
    this.#kernel.exports.enter(depth, job);
  }

  /** Of the node that was entered last. */
  get prefixCost(): number {
    return this.#kernel.exports.prefixCost();
  }

  /** The children that no rule cuts, in the order of their visit. Null if the step ended first: call it again. */
  expand(cutoff: number): Prefix[] | null {
    const count = this.#kernel.exports.expand(cutoff);
    if (count < 0) return null;
    // A view of memory that has grown since is empty.
    if (this.#children.length < 3 * count) this.#children = this.#kernel.floats(this.#childTable, 3 * count);
    const children: Prefix[] = [];
    for (let slot = 0; slot < 3 * count; slot += 3) {
      children.push({ depth: this.#depth + 1, job: this.#children[slot] | 0, bound: this.#children[slot + 2] });
    }
    return children;
  }

  endStep(): number {
    return this.#kernel.endStep();
  }
}
