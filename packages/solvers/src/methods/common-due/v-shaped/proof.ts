// The proof for a common due window. Prices of time read off the incumbent settle most jobs on a side, and a branch
// and bound on the Lagrangian relaxation over V-shaped paths (Sourd 2009) settles the rest.
import { type CoreState, VShapes } from "@punctual/core-wasm/common-due";
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Schedule } from "../../../model/instance.ts";
import { boundComputedImprovements, cutoffOf } from "../../parts/cutoff.ts";
import { depthFirst, type TreeNode } from "../../parts/depth-first.ts";
import type { Frame } from "./frame.ts";
import { priceTime } from "./pricing.ts";

/** Beyond these a pass takes too long, or the open nodes too much room, for the tree to pay. */
const MOST_STATES = 40e6;
const MOST_OPEN_JOBS = 5000;
const MOST_STEPS = 2 ** 30;

/** Multipliers are tuned in rounds, until `patience` of them have closed less than `leastGain` of the gap. */
interface Tuning {
  round: number;
  leastGain: number;
  patience: number;
}

const ROOT: Tuning = { round: 20, leastGain: 0.03, patience: 5 };
const BELOW: Tuning = { round: 10, leastGain: 0.15, patience: 2 };

interface Node extends TreeNode {
  /** None at the root. */
  state?: CoreState;
}

export class VShapedProof {
  private readonly kernel: VShapes;

  constructor(
    private readonly context: RunContext,
    private readonly frame: Frame,
  ) {
    this.kernel = new VShapes(frame.batch, context.seed, context.thread);
  }

  /** Needs an incumbent. Returns with a proof, or with the price bound alone if the network would be too large. */
  *run(): Steps {
    const { context, frame, kernel } = this;
    const { calls } = kernel;
    const { operations, starts } = context.incumbent as Schedule;
    const block = frame.blockOf(operations, starts[0]);
    const bound = yield* priceTime(context, frame, kernel, frame.endsOf(block));
    const slack = Math.max(0, this.cutoff - calls.priceBound());
    if (frame.horizon >= MOST_STEPS || kernel.chooseCore(slack) > MOST_OPEN_JOBS) return;
    calls.beginCore(block.start);
    while (!calls.advanceCore()) yield kernel.endStep();
    const states = calls.beginRoot();
    if (states > Math.min(MOST_STATES, context.memoryBytes / 10)) return;
    if (states === 0) return context.proveOptimal();
    yield* depthFirst<Node>(
      context,
      { bound },
      { branch: (node) => this.branch(node), endStep: () => kernel.endStep() },
    );
  }

  /** In the batch's costs. */
  private get cutoff(): number {
    return cutoffOf(this.context) - this.frame.offset;
  }

  private *branch({ state }: Node): Steps<Node[]> {
    const { context, frame, kernel } = this;
    const { calls } = kernel;
    if (!kernel.beginNode(state)) return [];
    const { round, leastGain, patience } = state ? BELOW : ROOT;
    for (let stalls = 0, share = 1, gap = Infinity; ; ) {
      for (let iteration = 0; iteration < round; iteration++) {
        if (!this.staysOpen()) return [];
        // A round begins at the best multipliers, which prune the most.
        if (iteration > 0) calls.moveMultipliers(context.upperBound - frame.offset, share);
        else if (!calls.pruneNode(this.cutoff)) return [];
        if (!state) boundComputedImprovements(context, calls.nodeBound() + frame.offset);
        yield kernel.endStep();
      }
      const left = context.upperBound - frame.offset - calls.nodeBound();
      if (left > (1 - leastGain) * gap) {
        share /= 2;
        stalls++;
      }
      gap = left;
      calls.useBestMultipliers();
      if (stalls < patience) continue;
      const children = kernel.split();
      if (children.length > 0)
        return children.map((child) => ({ bound: calls.nodeBound() + frame.offset, state: child }));
    }
  }

  private staysOpen(): boolean {
    const outcome = this.kernel.findPath(this.cutoff);
    this.context.count("iterations");
    if (outcome === "solved") this.frame.offer(this.context, this.kernel.pathBlock());
    return outcome === "open";
  }
}
