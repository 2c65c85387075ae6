// An ejection chain: a job takes the places that suit it, and those that it drives out do the same, or look for gaps.
import { randomBelow, randomShare } from "../../common/random";
import { none } from "../../shop/model/records";
import { burdenOfMove, Homing } from "../model/homes";
import { Job, Plant, State, Step } from "../model/plant";
import { Taste } from "../repair/choose";
import { Ejection } from "../repair/ejection";
import { hold, Repair } from "../repair/queue";
import { nextInJob, requestAnywhere, settle } from "../repair/settle";

/** How many jobs of a chain may eject others. */
const MOST_LINKS = 6;

export function ejectChain(seed: Step): bool {
  const weight = Plant.meanWeight;
  const lastPushPrice = Taste.pushPrice;
  Ejection.count = 0;
  Ejection.deferral = Plant.stride * 2.0 ** (7 * randomShare());
  Ejection.workPrice = weight / 2.0 ** (2 + 7 * randomShare());
  Taste.hastePrice /= 2.0 ** (6 * randomShare());
  Repair.effortLeft *= 2;
  Repair.energyLimit += abs(seed.job.cost) + burdenOfMove(seed.job);
  let linksLeft = 1 + randomBelow(MOST_LINKS);
  let isSettled = putAnew(randomBelow(3) === 0 ? seed : seed.job.first, true, Infinity);
  Homing.leaver = none<Job>();
  for (let index = 0; isSettled && index < Ejection.count; index++) {
    const step = Ejection.steps[index];
    if (step.state !== State.Held) continue;
    Repair.energyLimit += abs(step.job.cost) + burdenOfMove(step.job);
    const mayEject = --linksLeft > 0;
    isSettled = putAnew(firstToMove(step), mayEject, mayEject ? Infinity : lastPushPrice);
  }
  return isSettled;
}

/** An earlier step that is held, or that the step may not wait long after, goes with it. */
function firstToMove(step: Step): Step {
  for (let own = step.job.first; own !== step; own = nextInJob(own)) {
    if (own.state === State.Held || own.limitedWait) return own;
  }
  return step;
}

/** The job's steps from `first` on. */
function putAnew(first: Step, mayEject: bool, pushPrice: f64): bool {
  for (let step = first; step.job === first.job; step = nextInJob(step)) hold(step);
  if (!settle()) return false;
  Ejection.by = mayEject ? first.job : none<Job>();
  Taste.pushPrice = pushPrice;
  for (let step = first; step.job === first.job; step = nextInJob(step)) requestAnywhere(step, 0);
  const isSettled = settle();
  Ejection.by = none<Job>();
  return isSettled;
}
