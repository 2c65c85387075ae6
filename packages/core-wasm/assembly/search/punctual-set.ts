import { Heap } from "../common/heap";
import { smaller } from "../common/numbers";
import { jobCost, lastIdealEnd } from "../model/cost";
import { jobAt, Machine } from "../model/machine";

/**
 * The set of jobs that can all end at their ideal times and that saves most by it, against ending last or being
 * rejected. Weighted interval scheduling, O(n log n); setups and links are left aside.
 */
export function mostValuablePunctualSet(): StaticArray<bool> {
  const count = Machine.jobCount;
  const sorted = new Heap(count);
  for (let index = 0; index < count; index++) sorted.push(lastIdealEnd(jobAt(index)), index);
  const jobs = new StaticArray<i32>(count);
  const ends = new StaticArray<f64>(count);
  /** For each job in that order, how many end before it starts; and the best saving among the first so many jobs. */
  const compatible = new StaticArray<i32>(count);
  const savings = new StaticArray<f64>(count + 1);
  for (let k = 0; k < count; k++) {
    ends[k] = sorted.topKey;
    jobs[k] = sorted.pop();
    const job = jobAt(jobs[k]);
    let low = 0;
    for (let high = k; low < high; ) {
      const middle = (low + high) >> 1;
      if (ends[middle] <= ends[k] - job.duration) low = middle + 1;
      else high = middle;
    }
    compatible[k] = low;
    const saving = smaller(job.rejectCost, jobCost(job, Machine.horizon)) - jobCost(job, ends[k]);
    savings[k + 1] = max(savings[k], savings[low] + saving);
  }
  const chosen = new StaticArray<bool>(count);
  for (let k = count; k > 0; ) {
    chosen[jobs[k - 1]] = savings[k] > savings[k - 1];
    k = chosen[jobs[k - 1]] ? compatible[k - 1] : k - 1;
  }
  return chosen;
}
