// Bound 5. A job's cost is at least its lateness times any weight between minus the early and the tardy weight. Jobs of
// positive weight are packed from 0, those of negative weight against the limit: the same problem with time reversed.
import { STEP_WORK, Work } from "../../common/work";
import { Jobs, slackOf } from "../parts/idle-insertion/jobs";
import { Suffix } from "../parts/idle-insertion/suffix";
import { Ascent } from "./ascent";
import { Free, Weights } from "./free-jobs";

let left = new Ascent();
let right = new Ascent();
let isLeft = new StaticArray<bool>(0);

export function reserveAscents(): void {
  left = new Ascent();
  right = new Ascent();
  isLeft = new StaticArray<bool>(Jobs.count);
}

/** Parts the listed jobs by the two partitioning algorithms. Those that go to neither side have the weight 0. */
export function beginAscents(limit: f64): void {
  left.clear(Weights.tardy);
  right.clear(Weights.early);
  let leftEnd = Suffix.freeDuration;
  let rightStart = limit;
  for (let place = 0; place < Free.count; place++) {
    const job = Free.all.byDuration[place];
    isLeft[job] = Jobs.due[job] < limit;
    if (isLeft[job]) continue;
    right.add(Jobs.duration[job], limit - Jobs.due[job], Weights.early);
    leftEnd -= Jobs.duration[job];
    rightStart -= Jobs.duration[job];
  }
  for (let place = Free.count - 1; place >= 0; place--) {
    const job = Free.all.byDue[place];
    if (!isLeft[job]) continue;
    if (Jobs.due[job] < leftEnd) break;
    isLeft[job] = false;
    leftEnd -= Jobs.duration[job];
    if (Jobs.due[job] <= rightStart) continue;
    right.add(Jobs.duration[job], limit - Jobs.due[job], 0);
    rightStart -= Jobs.duration[job];
  }
  for (let place = 0; place < Free.count; place++) {
    const job = Free.all.byDuration[place];
    if (isLeft[job]) left.add(Jobs.duration[job], slackOf(job), Weights.tardy);
  }
  Work.charge(12.0 * Free.count);
}

/** One step. True once both ascents have ended; `ascentValue` is a bound at any time. */
export function advanceAscents(): bool {
  const until = Work.spent + STEP_WORK;
  return left.advance(until) && right.advance(until);
}

export function ascentValue(): f64 {
  return left.value() + right.value();
}
