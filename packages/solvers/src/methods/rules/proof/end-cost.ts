// What a job pays for the end of one of its steps, as a function of that tick. No question here walks through ticks.
import { deviationCost, jobCost } from "../../../model/costs.ts";
import type { Instance } from "../../../model/instance.ts";
import type { Rules } from "../../../model/rules.ts";

export type Plant = Instance & { rules: Rules };

/** Undefined for a step whose end has no price. */
export function endCostOf(plant: Plant, step: number): EndCost | undefined {
  const { jobs, operations, rules } = plant;
  const { job } = rules.steps[step];
  const isLast = step === jobs.operationStart[job + 1] - 1;
  const hasDue = !!operations.dues && operations.dues.earlyWeight[step] + operations.dues.tardyWeight[step] > 0;
  const hasWeights = jobs.earlyWeight[job] + jobs.tardyWeight[job] + jobs.completionWeight[job] > 0;
  const paysForJob = isLast && (hasWeights || jobs.curveStart[job] < jobs.curveStart[job + 1]);
  return hasDue || paysForJob ? new EndCost(plant, step, isLast) : undefined;
}

/** The step's own due date and, for a job's last step, the cost of the completion. */
export class EndCost {
  /** Rising. From each to the next, the cost only rises or only falls, and is linear but for its squares. */
  readonly knots: number[] = [];
  /** The cost is convex in a window that holds no such tick together with the next one. */
  readonly cuts: number[] = [];
  readonly job: number;
  private readonly tail: number;

  constructor(
    private readonly plant: Plant,
    readonly step: number,
    private readonly isLast: boolean,
  ) {
    const { jobs, operations, curves, rules, penalty } = plant;
    this.job = rules.steps[step].job;
    this.tail = rules.tails[this.job];
    if (operations.dues) this.addDue(operations.dues.dueFrom[step], operations.dues.dueTo[step]);
    if (isLast) {
      this.addDue(jobs.dueFrom[this.job] - this.tail, jobs.dueTo[this.job] - this.tail);
      for (let point = jobs.curveStart[this.job] + 1; point < jobs.curveStart[this.job + 1]; point++) {
        this.knots.push(curves.time[point] - this.tail);
        if (curves.slope[point] < curves.slope[point - 1]) this.cuts.push(curves.time[point] - this.tail);
      }
    }
    this.knots.sort((one, other) => one - other);
    if (penalty === "squared") this.addLowPoints();
  }

  at(end: number): number {
    const { penalty, operations } = this.plant;
    const own = operations.dues ? deviationCost(penalty, operations.dues, this.step, end) : 0;
    return this.isLast ? own + jobCost(this.plant, this.job, end + this.tail) : own;
  }

  /** The part of the cost that a squared penalty brings. It is convex. */
  squaresAt(end: number): number {
    const { penalty, operations, jobs } = this.plant;
    if (penalty !== "squared") return 0;
    const own = operations.dues ? deviationCost(penalty, operations.dues, this.step, end) : 0;
    return this.isLast ? own + deviationCost(penalty, jobs, this.job, end + this.tail) : own;
  }

  /** A tick of `first..last` at which the cost is least. O(knots). */
  cheapest(first: number, last: number): number {
    let best = first;
    let least = this.at(first);
    for (const knot of this.knots) {
      if (knot <= first || knot >= last) continue;
      const cost = this.at(knot);
      if (cost < least) {
        best = knot;
        least = cost;
      }
    }
    return this.at(last) < least ? last : best;
  }

  /** The tick nearest to `from`, on the way to `to`, that costs at most `most`. `to` must be such a tick. */
  firstWithin(from: number, to: number, most: number): number {
    if (this.at(from) <= most) return from;
    let dear = from;
    let cheap = to;
    // Once no knot between the two is cheap, the dear ticks between them all lie on one side.
    for (const knot of this.knots) if ((knot - dear) * (cheap - knot) > 0 && this.at(knot) <= most) cheap = knot;
    while (Math.abs(cheap - dear) > 1) {
      const middle = Math.floor((cheap + dear) / 2);
      if (this.at(middle) <= most) cheap = middle;
      else dear = middle;
    }
    return cheap;
  }

  private addDue(from: number, to: number): void {
    this.knots.push(from, to);
    if (this.plant.penalty !== "count") return;
    this.knots.push(from - 1, to + 1);
    this.cuts.push(from - 1, to);
  }

  /** A square and a slope against it have their least sum between two knots. */
  private addLowPoints(): void {
    const edges = [0, ...this.knots.filter((knot) => knot > 0), Infinity];
    for (let piece = 1; piece < edges.length; piece++) {
      let [low, high] = [edges[piece - 1], Math.min(edges[piece], this.plant.horizon)];
      if (low >= high || this.at(low + 1) >= this.at(low) || this.at(high) <= this.at(high - 1)) continue;
      while (low < high) {
        const middle = Math.floor((low + high) / 2);
        if (this.at(middle + 1) < this.at(middle)) low = middle + 1;
        else high = middle;
      }
      this.knots.push(low);
    }
    this.knots.sort((one, other) => one - other);
  }
}
