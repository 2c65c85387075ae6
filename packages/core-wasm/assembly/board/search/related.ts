// Picks the steps that a move works on: one that pays, and others that have to do with it.
import { larger } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { none } from "../../shop/model/records";
import { runBefore } from "../bookings/runs";
import { firstNear, TimeIndex } from "../bookings/time-index";
import { cheapestEndOf } from "../model/costs";
import { Job, Kind, Plant, State, Step } from "../model/plant";

/** Small more often than large, and at least 1. */
export function randomSpan(largest: f64): f64 {
  const share = randomShare();
  return larger(1, floor(largest * share * share + 0.5));
}

/** By how much the job ends after its cheapest time. It is negative if the job is early. */
export function lateness(job: Job): f64 {
  const last = job.last;
  const term = last.jobTerm;
  const completion = last.end + job.tail;
  if (completion > job.deadline) return completion - job.deadline;
  if (term.tardyWeight > 0 && completion > term.dueTo) return completion - term.dueTo;
  return last.canBeEarly && completion < term.dueFrom ? completion - term.dueFrom : 0;
}

/** Near where the step is, or between there and where it would rather be. */
export function timeOfInterest(step: Step): f64 {
  const spread = (randomBelow(2) === 0 ? -1 : 1) * (randomSpan(4 * Plant.stride) - 1);
  if (step.state === State.Out) {
    const last = step.job.last;
    const end = last.canBeEarly ? cheapestEndOf(last, step.release, Infinity) : step.release;
    const until = min(step.job.deadline, last.jobTerm.dueTo);
    return larger(0, floor(end + larger(0, until - end) * randomShare() + spread));
  }
  const shift = randomBelow(2) === 0 ? 0 : lateness(step.job) * 1.2 * randomShare();
  return larger(0, floor(larger(step.release - Plant.stride, step.start - shift + spread)));
}

/** A booked step other than `seed`, or null. */
export function relatedTo(seed: Step): Step {
  const way = randomBelow(8);
  let other = none<Step>();
  if (way === 0 && seed.nextKin !== seed) other = kinOf(seed);
  else if (way === 1 && seed.arcCount + seed.onwardCount > 0) other = linkedTo(seed);
  else if (way === 2 && seed.state === State.Booked && seed.mate !== seed) other = seed.mate;
  else other = rivalOf(seed, timeOfInterest(seed), way === 3);
  Work.charge(180);
  return other && other !== seed && other.index >= 0 && other.state === State.Booked ? other : none<Step>();
}

export function kinOf(seed: Step): Step {
  const goesForward = randomBelow(2) === 0;
  let kin = seed;
  for (let hops = <i32>randomSpan(5); hops > 0; hops--) kin = goesForward ? kin.nextKin : kin.previousKin;
  return kin;
}

function linkedTo(seed: Step): Step {
  const index = randomBelow(seed.arcCount + seed.onwardCount);
  return index < seed.arcCount ? seed.arcs[index].from : seed.onward[index - seed.arcCount].to;
}

/** One that runs at about that time on a station that the seed can use, or anywhere if they may share a need. */
export function rivalOf(seed: Step, time: f64, mayBeElsewhere: bool): Step {
  if (seed.modeCount === 0) return none<Step>();
  const mode =
    seed.state === State.Booked && randomBelow(3) === 0 ? seed.mode : seed.modes[randomBelow(seed.modeCount)];
  if (mode.station.kind === Kind.Unlimited || (mayBeElsewhere && mode.crews.count > 0)) return anyNear(time);
  let run = runBefore(mode.station, time);
  if (run.next && (run.index < 0 || run === seed || randomBelow(2) === 0)) run = run.next;
  for (let hops = run.mate === run ? 0 : randomBelow(8); hops > 0; hops--) run = run.mate;
  return run;
}

function anyNear(time: f64): Step {
  const direction = randomBelow(2) === 0 ? -TimeIndex.width : TimeIndex.width;
  for (let slot = 0; slot < 16 && time + slot * direction >= 0; slot++) {
    let picked = none<Step>();
    let seen = 0;
    for (let step = firstNear(time + slot * direction); step && seen < 32; step = step.nextInSlot) {
      if (randomBelow(++seen) === 0) picked = step;
    }
    Work.charge(12 + 15 * seen);
    if (picked) return picked;
  }
  return none<Step>();
}
