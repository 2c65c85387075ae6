// The scans and the annealing of assembly/search in plain TypeScript, for plain jobs without idle time.
import { costAt, type Prepared, type Workload } from "./workload.ts";

/** Positions count from 1, as in the kernel's span. */
class Line {
  readonly count: number;
  readonly jobs: Int32Array;
  readonly ends: Float64Array;
  readonly prices: Float64Array;
  readonly slopesFrom: Float64Array;

  constructor(readonly workload: Workload) {
    this.count = workload.order.length;
    this.jobs = Int32Array.from([0, ...workload.order]);
    [this.ends, this.prices, this.slopesFrom] = [0, 0, 0].map(() => new Float64Array(this.count + 2));
    this.settle(1, this.count + 1);
  }

  get total(): number {
    return this.prices.reduce((sum, price) => sum + price, 0);
  }

  /** The work of the positions `from..to`. */
  length(from: number, to: number): number {
    return this.ends[to - 1] - this.ends[from - 1];
  }

  shiftCost(from: number, to: number, shift: number): number {
    let change = 0;
    for (let k = from; k < to; k++)
      change += costAt(this.workload, this.jobs[k], this.ends[k] + shift) - this.prices[k];
    return change;
  }

  shiftEstimate(from: number, to: number, shift: number): number {
    return to - from > 3 ? shift * (this.slopesFrom[from] - this.slopesFrom[to]) : this.shiftCost(from, to, shift);
  }

  /** Rebuilds the columns after the jobs of `from..to` have changed places. */
  settle(from: number, to: number): void {
    const { duration, due, earlyWeight, tardyWeight } = this.workload;
    const { jobs, ends, prices, slopesFrom } = this;
    for (let k = from; k < to; k++) {
      ends[k] = ends[k - 1] + duration[jobs[k]];
      prices[k] = costAt(this.workload, jobs[k], ends[k]);
    }
    const before = slopesFrom[from];
    for (let k = to - 1; k >= from; k--) {
      const job = jobs[k];
      slopesFrom[k] =
        slopesFrom[k + 1] + (ends[k] > due[job] ? tardyWeight[job] : ends[k] < due[job] ? -earlyWeight[job] : 0);
    }
    const rise = slopesFrom[from] - before;
    if (rise !== 0) for (let k = 1; k < from; k++) slopesFrom[k] += rise;
  }
}

function swapChange(line: Line, left: number, right: number, best: number): number {
  const { workload, jobs, ends, prices, slopesFrom } = line;
  const shift = workload.duration[jobs[right]] - workload.duration[jobs[left]];
  let change =
    costAt(workload, jobs[right], ends[left] + shift) +
    costAt(workload, jobs[left], ends[right]) -
    prices[left] -
    prices[right];
  for (let k = left + 1; k < right; k++) {
    if (change + shift * (slopesFrom[k] - slopesFrom[right]) >= best) return best;
    change += costAt(workload, jobs[k], ends[k] + shift) - prices[k];
  }
  return Math.min(best, change);
}

/** Tries every insertion and swap of each job. Returns the cost after the best of them. */
export function neighbourhoodScan(workload: Workload): Prepared {
  return () => {
    const line = new Line(workload);
    const { count, jobs, ends, prices } = line;
    let best = 0;
    for (let position = 1; position <= count; position++) {
      const job = jobs[position];
      const duration = workload.duration[job];
      for (let k = position + 1, passed = -prices[position]; k <= count; k++) {
        passed += costAt(workload, jobs[k], ends[k] - duration) - prices[k];
        best = Math.min(best, passed + costAt(workload, job, ends[k]));
        best = swapChange(line, position, k, best);
      }
      for (let k = position - 1, passed = -prices[position]; k >= 1; k--) {
        passed += costAt(workload, jobs[k], ends[k] + duration) - prices[k];
        best = Math.min(best, passed + costAt(workload, job, ends[k - 1] + duration));
        best = swapChange(line, k, position, best);
      }
    }
    return line.total + best;
  };
}

function estimate(line: Line, first: number, middle: number, back: number, stop: number): number {
  const [front, between, rear] = [line.length(first, middle), line.length(middle, back), line.length(back, stop)];
  return (
    line.shiftEstimate(first, middle, between + rear) +
    line.shiftEstimate(middle, back, rear - front) +
    line.shiftEstimate(back, stop, -front - between)
  );
}

/** Returns the kernel's charge for the move, negated if it lowered the cost. */
function tryExchange(line: Line, first: number, middle: number, back: number, stop: number, threshold: number): number {
  const [front, between, rear] = [line.length(first, middle), line.length(middle, back), line.length(back, stop)];
  const change =
    line.shiftCost(first, middle, between + rear) +
    line.shiftCost(middle, back, rear - front) +
    line.shiftCost(back, stop, -front - between);
  if (change >= threshold) return 10 + 1.2 * (stop - first);
  const old = line.jobs.slice(first, stop);
  let position = first;
  for (let k = back; k < stop; k++) line.jobs[position++] = old[k - first];
  for (let k = middle; k < back; k++) line.jobs[position++] = old[k - first];
  for (let k = first; k < middle; k++) line.jobs[position++] = old[k - first];
  line.settle(first, stop);
  return (change < 0 ? -1 : 1) * (50 + 8.2 * (stop - first) + 0.25 * first);
}

const OCTAVES = 10;
const CLASSES = 4 * OCTAVES;

/** The adaptive mix of assembly/search/mix.ts. */
class Mix {
  readonly tickets = new Uint8Array(1024);
  readonly rewards = new Float64Array(CLASSES);
  readonly efforts = new Float64Array(CLASSES);
  readonly batches = new Float64Array(CLASSES);

  deal(): void {
    const yields = this.rewards.map((reward, k) => (reward * Math.sqrt(2 ** (k % OCTAVES))) / (this.efforts[k] + 1));
    const best = Math.max(...yields);
    for (const column of [this.rewards, this.efforts, this.batches]) for (let k = 0; k < CLASSES; k++) column[k] *= 0.9;
    const weights = yields.map((value, k) => {
      const share = best > 0 ? (value / best) ** 0.4 : 1 / (1 + (k % OCTAVES));
      return ((share + 0.03) * (this.batches[k] + 0.01)) / (this.efforts[k] + 5);
    });
    const sum = weights.reduce((total, weight) => total + weight);
    for (let ticket = 0, k = 0, covered = weights[0]; ticket < 1024; ticket++) {
      while (covered < ((ticket + 0.5) / 1024) * sum) covered += weights[++k];
      this.tickets[ticket] = k;
    }
  }
}

/** Anneals for the same counted work as the kernel. Returns the cost at the end. */
export function annealing(workload: Workload): Prepared {
  const exponentials = Float64Array.from({ length: 1024 }, (_, k) => -Math.log((k + 0.5) / 1024));
  return () => {
    const line = new Line(workload);
    const mix = new Mix();
    const [firsts, thresholds] = [new Int32Array(16), new Float64Array(16)];
    let state = 1;
    const below = (count: number): number => {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      return Math.floor(((state >>> 0) / 2 ** 32) * count);
    };
    const blockLength = (): number => 2 + below(1 + below(1 + below(16)));
    for (let spent = 0, batch = 0; spent < workload.work * 1e6; batch++) {
      if (batch % 512 === 0) mix.deal();
      const moveClass = mix.tickets[below(1024)];
      const kind = Math.floor(moveClass / OCTAVES);
      const distance = 2 ** (moveClass % OCTAVES) + below(2 ** (moveClass % OCTAVES));
      const between = kind % 2 === 1 ? distance : 0;
      const one = kind >= 2 ? blockLength() : 1;
      const other = kind === 3 ? blockLength() - 1 : kind === 1 ? 1 : distance;
      const front = below(2) === 0 ? one : other;
      const width = one + between + other;
      let effort = 16 * 18;
      let count = 0;
      for (let attempt = 0; attempt < 16 && width <= line.count; attempt++) {
        const first = 1 + below(line.count - width + 1);
        firsts[count] = first;
        thresholds[count] = workload.temperature * exponentials[below(1024)];
        if (estimate(line, first, first + front, first + front + between, first + width) < thresholds[count]) count++;
      }
      for (let k = 0; k < count; k++) {
        const first = firsts[k];
        const charge = tryExchange(line, first, first + front, first + front + between, first + width, thresholds[k]);
        effort += Math.abs(charge);
        if (charge < 0) mix.rewards[moveClass]++;
      }
      mix.efforts[moveClass] += effort;
      mix.batches[moveClass]++;
      spent += effort;
    }
    return line.total;
  };
}
