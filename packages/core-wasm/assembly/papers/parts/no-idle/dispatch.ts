// Ow and Morton's priority rules. A job's priority falls from its tardy weight per tick of duration, at no slack, to
// minus its early weight per tick, at a slack of `lookAhead` mean durations.
import { larger } from "../../../common/numbers";
import { Work } from "../../../common/work";
import { Job, Machine } from "../../../model/machine";
import { Order, relocate } from "./order";

/** Stands in for a duration of 0 in a ratio. */
const INSTANT: f64 = 1e-6;

function priority(job: Job, slack: f64, meanDuration: f64, lookAhead: f64, exponential: bool): f64 {
  const duration = larger(job.duration, INSTANT);
  const reach = lookAhead * meanDuration;
  const tardyRatio = job.tardyWeight / duration;
  const earlyRatio = -job.earlySlope / duration;
  if (slack <= 0) return tardyRatio;
  if (slack >= reach) return -earlyRatio;
  const linear = tardyRatio - ((tardyRatio + earlyRatio) * slack) / reach;
  if (!exponential) return linear;
  if (earlyRatio === 0) return 0;
  if (linear < 0) return (linear * linear * linear) / (earlyRatio * earlyRatio);
  return tardyRatio * Math.exp((-(tardyRatio + earlyRatio) * slack) / (earlyRatio * meanDuration));
}

/** Brings the most urgent of the jobs from `position` on to that position. The order's cost is left stale. */
export function dispatchTo(position: i32, lookAhead: f64, exponential: bool): void {
  const count = Machine.jobCount;
  const time = Order.ends[position - 1];
  const meanDuration = (Order.ends[count] - time) / (count - position + 1);
  let chosen = position;
  let highest = -Infinity;
  for (let place = position; place <= count; place++) {
    const job = Order.jobs[place];
    const value = priority(job, job.dueFrom - time - job.duration, meanDuration, lookAhead, exponential);
    if (value > highest) {
      highest = value;
      chosen = place;
    }
  }
  Work.charge(6.0 * (count - position + 1));
  relocate(chosen, position);
}
