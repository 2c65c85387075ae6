// Theorems 3 to 7 on a timed suffix. Each stays true when later jobs delay the suffix. They agree on ties: all keep the
// optimal order whose durations are lexicographically least, with equal durations by due date and then by index.
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { delayAt, firstDelay, firstSlope } from "../parts/idle-insertion/blocks";
import { Jobs, slackOf } from "../parts/idle-insertion/jobs";
import { endAt, isFree, Suffix } from "../parts/idle-insertion/suffix";
import { Weights } from "./free-jobs";

/** Theorem 4 takes cubic time, and looks at no more than this many jobs at the front. */
const MOST_SWAPPED = 32;

/** Theorems 3 and 7, which need no timing: some free job belongs after the first of the suffix. */
export function isMisplaced(): bool {
  const job = Suffix.jobs[Suffix.size - 1];
  for (let place = Jobs.count - 1; Jobs.byDuration[place] !== job; place--) {
    const other = Jobs.byDuration[place];
    if (!isFree(other)) continue;
    if (Jobs.duration[other] === Jobs.duration[job]) return true;
    if (Suffix.size === 1 && slackOf(other) >= slackOf(job)) return true;
  }
  Work.charge(10.0 + 1.0 * Jobs.count);
  return false;
}

/** What the job of this rank gains in earliness if it ends sooner by `advance`. */
function addedEarliness(rank: i32, advance: f64): f64 {
  return smaller(advance, larger(0, Jobs.due[Suffix.jobs[rank]] - endAt(rank) + advance));
}

/** Theorem 4: a job of the first block may swap with a shorter one after it, even if its own earliness is ignored. */
export function hasFreeSwap(): bool {
  const front = Suffix.size - 1;
  let back = front;
  while (back > 0 && front - back < MOST_SWAPPED - 1 && delayAt(back - 1) === firstDelay()) back--;
  for (let rank = front; rank > back; rank--) {
    for (let later = rank - 1; later >= back; later--) {
      const surplus = Jobs.duration[Suffix.jobs[rank]] - Jobs.duration[Suffix.jobs[later]];
      if (surplus <= 0) continue;
      let earliness = addedEarliness(later, endAt(later) - endAt(rank) + surplus);
      for (let between = rank - 1; between > later; between--) earliness += addedEarliness(between, surplus);
      Work.charge(5.0 + 2.0 * (rank - later));
      if ((Weights.tardy + Weights.early) * earliness <= Weights.tardy * surplus * (rank - later)) return true;
    }
  }
  return false;
}

/**
 * Theorem 5 solved for the time, which is Corollary 3: the first end of `next` from which on it should swap with the
 * longer `job` before it. `next` is tardy then, so no idle time parts the two.
 */
function swapsFrom(job: i32, next: i32): f64 {
  const surplus = Jobs.duration[job] - Jobs.duration[next];
  const allowance = floor((Weights.tardy * surplus) / (Weights.tardy + Weights.early));
  const relief = slackOf(next) - slackOf(job) <= allowance ? Jobs.duration[next] : 0;
  return Jobs.due[next] + larger(1, Jobs.duration[job] - allowance - relief);
}

/** The greatest delay of the suffix at which neither Theorem 5 nor 6 discards it; -Infinity if one does already. */
export function mostDelay(): f64 {
  const last = Suffix.jobs[0];
  let most = Infinity;
  Work.charge(8.0 * Suffix.size);
  for (let rank = 1; rank < Suffix.size; rank++) {
    const job = Suffix.jobs[rank];
    const next = Suffix.jobs[rank - 1];
    if (Jobs.duration[job] > Jobs.duration[next]) {
      const delay = swapsFrom(job, next) - Suffix.packedEnds[rank - 1];
      if (delayAt(rank - 1) >= delay) return -Infinity;
      most = smaller(most, delay - 1);
    }
    if (Jobs.duration[job] > Jobs.duration[last]) {
      const delay = slackOf(last) + Jobs.duration[job] - Suffix.packedEnds[rank];
      if (delayAt(rank) >= delay) return -Infinity;
      most = smaller(most, delay - 1);
    }
  }
  return most;
}

/** The delay of the suffix if the free jobs together cannot gain by pushing it, else Infinity. */
export function settledDelay(): f64 {
  return firstSlope() >= Weights.early * (Jobs.count - Suffix.size) ? firstDelay() : Infinity;
}
