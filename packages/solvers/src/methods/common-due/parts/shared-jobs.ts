// Jobs with one due date and shared weights, longest first. A job goes by its rank in that order.

import { byFalling } from "@punctual/core-wasm/papers/sorting";
import { greatestCommonDivisor } from "../../../model/decimals.ts";
import type { Instance, Schedule } from "../../../model/instance.ts";
import { readyTime } from "../../parts/common-release.ts";

/** Far below the share by which two costs that are not whole count as different. */
const RATIO_ERROR = 1e-14;

/** Coprime whole numbers in the ratio of two weights: the first convergent that is as good as the weights are. */
function wholeRatio(first: number, second: number): [number, number] {
  if (first === 0 || second === 0) return [Math.sign(first), Math.sign(second)];
  if (Number.isInteger(first) && Number.isInteger(second)) {
    const divisor = greatestCommonDivisor(first, second);
    return [first / divisor, second / divisor];
  }
  let [top, bottom, lastTop, lastBottom] = [1, 0, 0, 1];
  for (let [rest, divisor] = [first, second]; divisor > 0; [rest, divisor] = [divisor, rest % divisor]) {
    const times = Math.round((rest - (rest % divisor)) / divisor);
    [top, bottom, lastTop, lastBottom] = [times * top + lastTop, times * bottom + lastBottom, top, bottom];
    if (Math.abs(top * second - bottom * first) <= RATIO_ERROR * top * second) break;
  }
  return [top, bottom];
}

export class SharedJobs {
  readonly count: number;
  readonly durations: Float64Array;
  /** The time from the first possible start to the due date. */
  readonly room: number;
  /** The weights as coprime whole numbers, in units of `costUnit`. */
  readonly early: number;
  readonly tardy: number;
  readonly costUnit: number;
  private readonly jobOfRank: Int32Array;

  constructor(private readonly instance: Instance) {
    const { jobs, jobCount, operations } = instance;
    const duration = operations.optionDuration;
    this.count = jobCount;
    this.jobOfRank = byFalling(duration);
    this.durations = new Float64Array(jobCount).map((_, rank) => duration[this.jobOfRank[rank]]);
    this.room = jobs.dueFrom[0] - readyTime(instance, 0);
    [this.early, this.tardy] = wholeRatio(jobs.earlyWeight[0], jobs.tardyWeight[0]);
    this.costUnit = this.tardy > 0 ? jobs.tardyWeight[0] / this.tardy : jobs.earlyWeight[0];
  }

  /** Shortest first from the first possible start is optimal: no job can be early, or none minds. */
  get isRegular(): boolean {
    return this.early === 0 || this.room <= 0;
  }

  /** The V-shaped order in which the ranks that `inFront` marks come first. */
  orderOf(inFront: Uint8Array): Int32Array {
    const order = new Int32Array(this.count);
    for (let rank = 0, front = 0, back = this.count - 1; rank < this.count; rank++) {
      order[inFront[rank] ? front++ : back--] = rank;
    }
    return order;
  }

  /** Optimal timing, O(n): one block, with as many jobs before the date as balance the weights, or as fit. */
  schedule(order: Int32Array): Schedule {
    const { count, durations, early, tardy, instance } = this;
    let wait = this.isRegular ? 0 : this.room;
    for (let position = 0; position < count && early * position < tardy * (count - position); position++) {
      wait -= durations[order[position]];
    }
    const [starts, ends] = [new Float64Array(count), new Float64Array(count)];
    const { dueFrom, earlyWeight, tardyWeight } = instance.jobs;
    let [earliness, tardiness] = [0, 0];
    for (let position = 0, time = readyTime(instance, 0) + Math.max(0, wait); position < count; position++) {
      starts[position] = time;
      time += durations[order[position]];
      ends[position] = time;
      if (time < dueFrom[0]) earliness += dueFrom[0] - time;
      else tardiness += time - dueFrom[0];
    }
    const cost = earlyWeight[0] * earliness + tardyWeight[0] * tardiness;
    return { operations: order.map((rank) => this.jobOfRank[rank]), lanes: new Int32Array(count), starts, ends, cost };
  }
}
