// A short makespan for a flow shop in several factories: Naderi and Ruiz's NEH2 with Taillard's heads and tails, in
// O(n^2 m). A generator sets due dates by it and a paper's search starts from it, so it lies below both.

interface Shop {
  jobCount: number;
  machineCount: number;
  factoryCount: number;
  /** By job, then machine. */
  durations: Float64Array;
  availableFrom: Float64Array;
  jobs: { release: Float64Array };
}

/** The jobs of each factory, in order. */
type Plan = number[][];

const CELL_WORK = 8e-6;

/**
 * Yields its work, as a method does. Once `isHurried`, the jobs that are left go to the ends of the factories in turn,
 * and the makespan omits them.
 */
export function* shortMakespan(
  shop: Shop,
  isHurried = () => false,
): Generator<number, { plan: Plan; makespan: number }, void> {
  const { jobCount, machineCount, factoryCount, durations } = shop;
  const totals = Array.from({ length: jobCount }, (_, job) =>
    durations.subarray(job * machineCount, (job + 1) * machineCount).reduce((sum, duration) => sum + duration, 0),
  );
  const order = Array.from(totals.keys()).sort((one, other) => totals[other] - totals[one]);
  const plan: Plan = Array.from({ length: factoryCount }, () => []);
  const inserter = new Inserter(shop);
  let [makespan, hurries] = [0, false];
  for (const [rank, job] of order.entries()) {
    hurries ||= isHurried();
    if (hurries) {
      plan[rank % factoryCount].push(job);
      continue;
    }
    let best = { line: plan[0], position: 0, end: Infinity };
    for (const line of plan) {
      const place = inserter.bestPlace(line, job);
      if (place.end < best.end) best = place;
      if (line.length === 0) break;
    }
    best.line.splice(best.position, 0, job);
    makespan = Math.max(makespan, best.end);
    yield 2 * CELL_WORK * (rank + 1) * (machineCount + 2);
  }
  return { plan, makespan };
}

class Inserter {
  /** By position: the work from each machine's start to the line's end, and the end that the releases force. */
  private readonly tails: Float64Array;
  private readonly forced: Float64Array;
  private readonly heads: Float64Array;

  constructor(private readonly shop: Shop) {
    this.tails = new Float64Array((shop.jobCount + 1) * shop.machineCount);
    this.forced = new Float64Array(shop.jobCount + 1);
    this.heads = new Float64Array(shop.machineCount);
  }

  /** The first position with the least makespan. */
  bestPlace(line: number[], job: number): { line: number[]; position: number; end: number } {
    const { tails, forced, heads } = this;
    const { machineCount, durations, jobs, availableFrom } = this.shop;
    this.findTails(line);
    heads.set(availableFrom);
    const best = { line, position: 0, end: Infinity };
    for (let position = 0; position <= line.length; position++) {
      let [end, makespan] = [jobs.release[job], forced[position]];
      for (let machine = 0; machine < machineCount; machine++) {
        end = Math.max(end, heads[machine]) + durations[job * machineCount + machine];
        makespan = Math.max(makespan, end + tails[position * machineCount + machine]);
      }
      if (makespan < best.end) [best.position, best.end] = [position, makespan];
      if (position === line.length) break;
      end = jobs.release[line[position]];
      for (let machine = 0; machine < machineCount; machine++) {
        end = Math.max(end, heads[machine]) + durations[line[position] * machineCount + machine];
        heads[machine] = end;
      }
    }
    return best;
  }

  private findTails(line: number[]): void {
    const { tails, forced } = this;
    const { machineCount, durations, jobs } = this.shop;
    tails.fill(0, line.length * machineCount, (line.length + 1) * machineCount);
    forced[line.length] = 0;
    for (let position = line.length - 1; position >= 0; position--) {
      let tail = 0;
      for (let machine = machineCount - 1; machine >= 0; machine--) {
        const cell = position * machineCount + machine;
        tail = Math.max(tail, tails[cell + machineCount]) + durations[line[position] * machineCount + machine];
        tails[cell] = tail;
      }
      forced[position] = Math.max(forced[position + 1], jobs.release[line[position]] + tail);
    }
  }
}
