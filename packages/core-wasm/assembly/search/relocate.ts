// Moves many jobs at once, each to where it would be cheapest at today's pressures: O(n log n) for a pass.
//
// Exact moves find the overall shape of a long order slowly, as a far move costs its length and cannot shift a whole
// block. Here each mover takes the others as given, so the outcome may be worse; the host damps that by the share of
// jobs that may move, and the search keeps the best plan seen.
import { Column, withRoom } from "../common/column";
import { randomBelow, randomShare } from "../common/random";
import { Work } from "../common/work";
import { lastIdealEnd } from "../model/cost";
import { closing, Job, Machine, opening, setupCost, setupTime } from "../model/machine";
import { Plan } from "../model/plan";
import { measurePressures } from "../timing/pressure";
import { price } from "./price";
import { firstFrom } from "./span";

let pressures = new StaticArray<f64>(0);
/** For each position the one that its job goes before, and how many jobs go before each position. */
let targets = new StaticArray<i32>(0);
let arrivals = new StaticArray<i32>(0);

/** What `job` pays, and makes others pay, if it runs between the positions `before` and `after` and ends at `end`. */
function burden(plan: Plan, job: Job, before: i32, after: i32, end: f64, pressure: f64): f64 {
  if (!Machine.hasSetups) return price(job, end) + job.duration * pressure;
  const previous = before >= 0 ? plan.order[before] : opening();
  const next = after < plan.size ? plan.order[after] : closing();
  const time = job.duration + setupTime(previous, job) + setupTime(job, next) - setupTime(previous, next);
  return (
    price(job, end) + time * pressure + setupCost(previous, job) + setupCost(job, next) - setupCost(previous, next)
  );
}

function burdenBefore(plan: Plan, job: Job, position: i32): f64 {
  const free = position > 0 ? plan.ends[position - 1] : Machine.availableFrom;
  const start = position < plan.size ? plan.ends[position] - plan.order[position].duration : Infinity;
  // Within idle time the job may pick its end; between two jobs, both sides give way.
  const end = max(free + job.duration / 2, min(job.waitsUntil, start + job.duration / 2));
  return end - job.duration / 2 < job.release
    ? Infinity
    : burden(plan, job, position - 1, position, end, pressures[position]);
}

/** Samples places at growing distances from the job's own place and from its ideal one. */
function bestTarget(plan: Plan, position: i32): i32 {
  const job = plan.order[position];
  const pressure = (pressures[position] + pressures[position + 1]) / 2;
  let least = burden(plan, job, position - 1, position + 1, plan.ends[position], pressure);
  let target = position;
  const ideal = firstFrom(
    changetype<Column<f64>>(plan.ends),
    0,
    plan.size,
    floor(lastIdealEnd(job) - job.duration / 2) + 1,
  );
  for (let distance = 0; distance < 2 * plan.size; distance += 1 + (distance >> 1) + randomBelow(1 + (distance >> 1))) {
    for (let side = 0; side < 4; side++) {
      const place = max(0, min(plan.size, (side < 2 ? position : ideal) + (side & 1 ? distance : -distance)));
      if (abs(place - position) < 3) continue;
      const cost = burdenBefore(plan, job, place);
      if (cost >= least) continue;
      least = cost;
      target = place;
    }
    Work.charge(50);
  }
  return target;
}

/** Writes the new order into `moved`, untimed. The problem must have no precedence. */
export function relocate(moved: Plan, plan: Plan, share: f64): void {
  const size = plan.size;
  pressures = withRoom(pressures, size + 1);
  targets = withRoom(targets, size);
  arrivals = withRoom(arrivals, size + 2);
  measurePressures(plan, pressures);
  arrivals.fill(0);
  for (let position = 0; position < size; position++) {
    targets[position] = randomShare() < share ? bestTarget(plan, position) : position;
    arrivals[targets[position] + 1] += 1;
  }
  for (let position = 0; position <= size; position++) arrivals[position + 1] += arrivals[position];
  // Movers take their places first, so that the job that stays comes after those that go before it.
  for (let staying = 0; staying < 2; staying++) {
    for (let position = 0; position < size; position++) {
      const target = targets[position];
      if (i32(target === position) !== staying) continue;
      moved.order[arrivals[target]] = plan.order[position];
      arrivals[target] += 1;
    }
  }
  moved.size = size;
  moved.listRejected();
  Work.charge(15.0 * size);
}
