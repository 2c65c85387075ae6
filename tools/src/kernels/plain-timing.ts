// The timing kernels of assembly/timing in plain TypeScript, for plain jobs.
import { costAt, type Prepared, type Workload } from "./workload.ts";

/** The work up to and including each position. */
function offsetsOf({ order, duration }: Workload): Float64Array {
  const offsets = new Float64Array(order.length);
  for (let k = 0, sum = 0; k < order.length; k++) {
    sum += duration[order[k]];
    offsets[k] = sum;
  }
  return offsets;
}

class Kinks {
  size = 0;
  readonly positions: Float64Array;
  readonly rises: Float64Array;

  constructor(capacity: number) {
    this.positions = new Float64Array(capacity + 2);
    this.rises = new Float64Array(capacity + 2);
  }

  raise(from: number, position: number, rise: number): void {
    let hole = from;
    for (; hole > 1 && this.positions[hole >> 1] < position; hole >>= 1) this.move(hole, hole >> 1);
    this.positions[hole] = position;
    this.rises[hole] = rise;
  }

  pop(): void {
    const last = this.size--;
    let hole = 1;
    for (let child = 2; child < last; child = 2 * hole) {
      if (child + 1 < last && this.positions[child + 1] > this.positions[child]) child++;
      this.move(hole, child);
      hole = child;
    }
    this.raise(hole, this.positions[last], this.rises[last]);
  }

  private move(to: number, from: number): void {
    this.positions[to] = this.positions[from];
    this.rises[to] = this.rises[from];
  }
}

export function linearTiming(workload: Workload): Prepared {
  const { order, due, earlyWeight, tardyWeight } = workload;
  const kinks = new Kinks(order.length);
  return () => {
    const offsets = offsetsOf(workload);
    const ends = new Float64Array(order.length);
    kinks.size = 0;
    for (let k = 0; k < order.length; k++) {
      const job = order[k];
      if (due[job] > offsets[k]) kinks.raise(++kinks.size, due[job] - offsets[k], earlyWeight[job] + tardyWeight[job]);
      let slope = tardyWeight[job];
      for (; kinks.size > 0 && kinks.rises[1] <= slope; kinks.pop()) slope -= kinks.rises[1];
      kinks.rises[1] -= slope;
      ends[k] = kinks.size > 0 ? kinks.positions[1] : 0;
    }
    let cost = 0;
    for (let k = order.length - 1, cap = Infinity; k >= 0; k--) {
      cap = Math.min(cap, ends[k]);
      ends[k] = cap + offsets[k];
      cost += costAt(workload, order[k], ends[k]);
    }
    return cost;
  };
}

export function squaredTiming(workload: Workload): Prepared {
  const { order, due, horizon } = workload;
  const squared = (job: number, end: number): number => costAt(workload, job, end) * Math.abs(end - due[job]);
  return () => {
    const offsets = offsetsOf(workload);
    const ends = new Float64Array(order.length);
    const settle = (from: number, to: number, low: number, high: number): void => {
      if (from === to) return;
      if (low === high) {
        for (let k = from; k < to; k++) ends[k] = low + offsets[k];
        return;
      }
      const threshold = Math.floor((low + high) / 2);
      let split = to;
      for (let k = to - 1, change = 0, best = 0; k >= from; k--) {
        change += squared(order[k], threshold + offsets[k] + 1) - squared(order[k], threshold + offsets[k]);
        if (change >= best) continue;
        best = change;
        split = k;
      }
      settle(from, split, low, threshold);
      settle(split, to, threshold + 1, high);
    };
    settle(0, order.length, 0, horizon - offsets[order.length - 1]);
    return ends.reduce((cost, end, k) => cost + squared(order[k], end), 0);
  };
}

export function minimaxTiming(workload: Workload): Prepared {
  const { order, duration, due, earlyWeight } = workload;
  const worstWithin = (level: number, ends: Float64Array): number => {
    let worst = 0;
    for (let k = 0, time = 0; k < order.length; k++) {
      const job = order[k];
      time = Math.max(time + duration[job], due[job] - Math.floor(level / earlyWeight[job]));
      ends[k] = time;
      worst = Math.max(worst, costAt(workload, job, time));
      if (worst > level) return Infinity;
    }
    return worst;
  };
  return () => {
    let [ends, trial] = [new Float64Array(order.length), new Float64Array(order.length)];
    let reached = worstWithin(Infinity, ends);
    for (let low = 0; low < reached; ) {
      const level = Math.floor((low + reached) / 2);
      const worst = worstWithin(level, trial);
      if (worst === Infinity) low = level + 1;
      else [reached, ends, trial] = [worst, trial, ends];
    }
    let worst = 0;
    for (let k = order.length - 1, nextStart = Infinity; k >= 0; k--) {
      ends[k] = Math.max(ends[k], Math.min(due[order[k]], nextStart));
      nextStart = ends[k] - duration[order[k]];
      worst = Math.max(worst, costAt(workload, order[k], ends[k]));
    }
    return worst;
  };
}
