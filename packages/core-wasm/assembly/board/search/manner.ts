// No one way to repair a move suits all plants, so each move draws its own.
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { none } from "../../shop/model/records";
import { Objective, totals } from "../bookings/totals";
import { Homing } from "../model/homes";
import { Job, Plant, Step } from "../model/plant";
import { Taste } from "../repair/choose";
import { Repair } from "../repair/queue";

/** A repair that has put this many steps is given up. */
const MOST_EFFORT = 150;

export class Manner {
  /** Steps push others aside and take their needs. Otherwise they look for gaps, and wait. */
  static pushes: bool = false;
}

export function drawHoming(seed: Step): void {
  Homing.isOn = randomShare() < 0.8;
  Homing.leaver = randomShare() < (seed.job.awayCount > 0 ? 0.5 : 0.9) ? seed.job : none<Job>();
}

/** `allowance` is by how much the move may raise the energy. */
export function drawManner(allowance: f64): void {
  const pushes = Manner.pushes;
  const weight = Plant.meanWeight;
  const hope = weight * Plant.stride + Objective.violationPrice * min(totals.violation, Plant.stride);
  Repair.energyLimit = Plant.canForesee ? totals.energy + allowance + hope : Infinity;
  Work.charge(180);
  Repair.effortLeft = MOST_EFFORT;
  Repair.pullsLeft = randomShare() < 0.5 ? 2 : 15;
  Repair.drawsLeft = randomShare() < 0.5 ? 8 : 0;
  Repair.evicts = pushes && randomShare() < 0.8;
  Repair.dragsBatches = randomBelow(2) === 0;
  Taste.pushPrice = pushes ? (4 * weight) / <f64>((<i32>1) << randomBelow(6)) : Infinity;
  Taste.busyPrice = Objective.busyPrice + weight * randomShare();
  Taste.hastePrice = (0.3 * weight) / <f64>((<i32>1) << randomBelow(6));
  Taste.delayPrice = 0.5 * weight * randomShare();
  Taste.impatience = 0;
  Taste.leadFactor = 1 + 1.5 * randomShare();
  Taste.noise = randomBelow(2) === 0 ? 0 : 0.5 * weight * Plant.stride * randomShare();
  Taste.leftShare = Plant.hasFallingCosts && randomShare() < 0.2 ? min(1, 1.5 * randomShare()) : 0;
  Taste.avoidsOldPlace = false;
}
