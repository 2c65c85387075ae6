// No one way to repair a move suits all plants, so each move draws its own.
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { Objective, totals } from "../bookings/totals";
import { Plant } from "../model/plant";
import { Taste } from "../repair/choose";
import { Repair } from "../repair/queue";
import { tune } from "./tune";

export class Manner {
  /** Steps push others aside and take their needs. Otherwise they look for gaps, and wait. */
  static pushes: bool = false;
}

/** `allowance` is by how much the move may raise the energy. */
export function drawManner(allowance: f64): void {
  const pushes = Manner.pushes;
  const weight = Plant.meanWeight;
  const hope = tune[5] * weight * Plant.stride + Objective.violationPrice * min(totals.violation, Plant.stride);
  Repair.energyLimit = Plant.canForesee ? totals.energy + allowance + hope : Infinity;
  Work.charge(60);
  Repair.effortLeft = <i32>tune[6];
  Repair.pullsLeft = <i32>(randomShare() < tune[7] ? tune[8] : tune[9]);
  Repair.drawsLeft = randomShare() < tune[29] ? 8 : 0;
  Repair.evicts = pushes && randomShare() < tune[10];
  Repair.dragsBatches = randomBelow(2) === 0;
  Taste.pushPrice = pushes ? (weight * tune[11]) / <f64>((<i32>1) << randomBelow(6)) : Infinity;
  Taste.busyPrice = Objective.busyPrice + weight * tune[12] * randomShare();
  Taste.hastePrice = (weight * tune[13]) / <f64>((<i32>1) << randomBelow(6));
  Taste.delayPrice = weight * tune[26] * randomShare();
  Taste.impatience = 0;
  Taste.leadFactor = 1 + tune[14] * randomShare();
  Taste.noise = randomBelow(2) === 0 ? 0 : weight * Plant.stride * tune[15] * randomShare();
  Taste.leftShare = Plant.hasFallingCosts && randomShare() < tune[16] ? min(1, 1.5 * randomShare()) : 0;
  Taste.avoidsOldPlace = false;
}
