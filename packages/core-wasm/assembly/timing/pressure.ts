// The dual of a timing. The pressure on a job is what one more tick of work just before it would cost: it is 0 across
// idle time, and falls from each job to the next by the slope of that job's cost. At a kink any slope between the two
// sides will do, so a backward pass finds the range that each pressure may take and a forward pass picks from it.
import { withRoom } from "../common/column";
import { clamp, larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { jobCost } from "../model/cost";
import { Machine, opening, setupTime } from "../model/machine";
import { Plan } from "../model/plan";

let lows = new StaticArray<f64>(0);
let highs = new StaticArray<f64>(0);

function waitsBefore(plan: Plan, position: i32): bool {
  const job = plan.order[position];
  const previous = position > 0 ? plan.order[position - 1] : opening();
  const free = position > 0 ? plan.ends[position - 1] : Machine.availableFrom;
  return plan.ends[position] - job.duration - setupTime(previous, job) > free;
}

/** Writes `plan.size + 1` pressures. They are estimates where costs are not convex or deadlines bind. */
export function measurePressures(plan: Plan, pressures: StaticArray<f64>): void {
  const size = plan.size;
  const floor = Machine.idle ? 0 : -Infinity;
  lows = withRoom(lows, size + 1);
  highs = withRoom(highs, size + 1);
  lows[size] = 0;
  highs[size] = 0;
  for (let position = size - 1; position >= 0; position--) {
    const job = plan.order[position];
    const end = plan.ends[position];
    // A jump has no slope, so it is spread over the length of the job.
    const step = Machine.convex ? 1 : 2 * job.duration + 1;
    const cost = jobCost(job, end);
    const left = (cost - jobCost(job, end - step)) / step;
    const right = (jobCost(job, end + step) - cost) / step;
    const joined = position + 1 < size && !waitsBefore(plan, position + 1);
    const least = (joined ? lows[position + 1] : 0) + smaller(left, right);
    const released = end - job.duration === job.release && job.release > Machine.availableFrom;
    highs[position] = larger(floor, (joined ? highs[position + 1] : 0) + larger(left, right));
    lows[position] = released ? smaller(0, highs[position]) : larger(floor, least);
    // Until the forward pass, this holds the slope.
    pressures[position] = (left + right) / 2;
  }
  let pressure = (lows[0] + highs[0]) / 2;
  for (let position = 0; position < size; position++) {
    const slope = pressures[position];
    const waits = waitsBefore(plan, position);
    const released = plan.ends[position] - plan.order[position].duration === plan.order[position].release;
    if (released && position > 0 && !waits)
      pressure = (clamp(pressure, lows[position], highs[position]) + highs[position]) / 2;
    else if (waits) pressure = released ? highs[position] : 0;
    pressure = clamp(pressure, lows[position], highs[position]);
    pressures[position] = pressure;
    pressure -= slope;
  }
  pressures[size] = 0;
  Work.charge(30.0 * size);
}
