// Branch and bound over V-shaped orders, filled from both ends, longest job first. A node fixes positions and no times,
// and each complete order is timed optimally, as the best schedule need not start at once.
import type { RunContext, Steps } from "../../../engine/method.ts";
import { cutoffOf } from "../../parts/cutoff.ts";
import { depthFirst, type Tree, type TreeNode } from "../../parts/depth-first.ts";
import type { Matching } from "../parts/matching-dual.ts";

/** The ranks below `placed` have their positions. The last of them went to the front. */
interface Node extends TreeNode {
  parent: Node | null;
  placed: number;
  frontCount: number;
  frontWork: number;
  /** What the placed jobs add to the Lagrangian cost. */
  weight: number;
}

const POSITIONS_PER_WORK = 300_000;

class VTree implements Tree<Node> {
  private positions = 0;
  /** More than rounding can add to a bound, in cost units. */
  private readonly margin: number;

  constructor(
    private readonly context: RunContext,
    private readonly matching: Matching,
  ) {
    const { jobs, cost, price } = matching;
    const magnitude = cost + price * jobs.room + context.upperBound / jobs.costUnit;
    this.margin = magnitude <= Number.MAX_SAFE_INTEGER ? 0 : magnitude * (jobs.count + 4) * Number.EPSILON;
  }

  /** Each child sends the next few jobs to the back and the one after them to the front. */
  *branch(node: Node): Steps<Node[]> {
    const { count, durations, room } = this.matching.jobs;
    const { placed, frontCount, frontWork } = node;
    const children: Node[] = [];
    this.offerRestAtBack(node);
    // A job in front starts before the date, and the shortest job needs no side.
    for (let rank = placed, weight = node.weight; rank < count - 1 && frontWork < room; rank++) {
      if (rank === placed || durations[rank] < durations[rank - 1]) {
        if (this.boundOf(weight, rank, frontCount) > cutoffOf(this.context)) break;
        const childWeight = weight + durations[rank] * this.weightAt(frontCount);
        const bound = this.boundOf(childWeight, rank + 1, frontCount + 1);
        if (bound <= cutoffOf(this.context)) {
          children.push({
            parent: node,
            bound,
            placed: rank + 1,
            frontCount: frontCount + 1,
            frontWork: frontWork + durations[rank],
            weight: childWeight,
          });
        }
        if (this.positions > POSITIONS_PER_WORK) yield this.endStep();
      }
      weight += durations[rank] * this.weightAt(count - 1 - (rank - frontCount));
    }
    return children;
  }

  endStep(): number {
    const work = this.positions / POSITIONS_PER_WORK;
    this.positions = 0;
    return work;
  }

  /** However the order is timed, the position weighs at least the lighter of its early and its tardy weight. */
  private weightAt(position: number): number {
    const { jobs, price } = this.matching;
    return Math.min(price + jobs.early * position, jobs.tardy * (jobs.count - position));
  }

  /** Matches the other jobs to the open positions, whose lightest is always at one of their ends. O(n). */
  private boundOf(weight: number, placed: number, frontCount: number): number {
    const { jobs, price } = this.matching;
    let total = weight;
    for (let rank = placed, front = frontCount, back = jobs.count - 1 - (placed - front); front <= back; rank++) {
      total += jobs.durations[rank] * this.weightAt(this.weightAt(front) < this.weightAt(back) ? front++ : back--);
    }
    this.positions += jobs.count - placed;
    return jobs.costUnit * (total - price * jobs.room - this.margin);
  }

  private offerRestAtBack(node: Node): void {
    const { jobs, price } = this.matching;
    let total = node.weight;
    for (let rank = node.placed; rank < jobs.count; rank++) {
      total += jobs.durations[rank] * this.weightAt(jobs.count - 1 - (rank - node.frontCount));
    }
    this.positions += 100 + jobs.count - node.placed;
    if (jobs.costUnit * (total - price * jobs.room - this.margin) > cutoffOf(this.context)) return;
    const inFront = new Uint8Array(jobs.count);
    for (let step = node; step.parent; step = step.parent) inFront[step.placed - 1] = 1;
    this.context.offer(jobs.schedule(jobs.orderOf(inFront)));
    this.positions += 300 + 8 * jobs.count;
  }
}

/** Needs an incumbent. Every node is bounded at the price of `matching`. */
export function branchAndBound(context: RunContext, matching: Matching): Steps {
  const root = { parent: null, bound: matching.bound(), placed: 0, frontCount: 0, frontWork: 0, weight: 0 };
  return depthFirst<Node>(context, root, new VTree(context, matching));
}
