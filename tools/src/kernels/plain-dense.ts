// The forward pass of assembly/relaxation/dense in plain TypeScript, for plain jobs without idle time.
import { costAt, type Prepared, type Workload } from "./workload.ts";

export function densePass(workload: Workload): Prepared {
  const { horizon } = workload;
  const duration = Int32Array.from(workload.duration);
  const multipliers = Float32Array.from(workload.multipliers);
  const count = duration.length;
  const costs = new Float32Array((horizon + 1) * count).map((_, at) =>
    costAt(workload, at % count, Math.floor(at / count)),
  );
  const [firsts, seconds] = [new Float32Array(horizon + 1), new Float32Array(horizon + 1)];
  const bestJobs = new Int32Array(horizon + 1).fill(-1);
  return () => {
    for (let end = 1; end <= horizon; end++) {
      let first = Infinity;
      let second = Infinity;
      for (let job = 0; job < count; job++) {
        const start = end - duration[job];
        if (start < 0) continue;
        const value =
          (bestJobs[start] === job ? seconds[start] : firsts[start]) + costs[end * count + job] - multipliers[job];
        if (value >= second) continue;
        second = Math.max(first, value);
        if (value < first) bestJobs[end] = job;
        first = Math.min(first, value);
      }
      firsts[end] = first;
      seconds[end] = second;
    }
    return multipliers.reduce((sum, multiplier) => sum + multiplier, firsts[horizon]);
  };
}
