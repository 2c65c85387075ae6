// Simulated annealing. Each class of moves, a shape at a kind of place, gets work by what it has lately gained.
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { randomBelow, randomShare } from "../common/random";
import { Work } from "../common/work";
import { jobCost } from "../model/cost";
import { Machine } from "../model/machine";
import { gapBetween, Lanes, nodeAt, termsOf, tollBetween } from "./lanes";
import { prepareLinks } from "./links";
import { PLACES, Place, SHAPES, Shape, tryMove } from "./moves";
import { prepareShifts } from "./ripple";
import { nextMover, prepareRosters } from "./rosters";
import { Best, recordIfBest, recount, Totals } from "./schedule";
import { prepareScreen, reviewScreen } from "./screen";

const CLASSES = SHAPES * PLACES;
const BATCH = 12;
const BATCHES_PER_MIX = 400;
/** Of its record, a class keeps this share at each mix. */
const MEMORY = 0.97;
/** A class that gains nothing gets this share of the work of the best. */
const LEAST_SHARE = 0.04;

const QUANTILES = 1024;
const exponentials = changetype<Column<f64>>(memory.data(8 * QUANTILES, 8));
const gains = changetype<Column<f64>>(memory.data(8 * CLASSES, 8));
const works = changetype<Column<f64>>(memory.data(8 * CLASSES, 8));
const batches = changetype<Column<f64>>(memory.data(8 * CLASSES, 8));
/** Running sums of the odds of being drawn. */
const odds = changetype<Column<f64>>(memory.data(8 * CLASSES, 8));
let batchesToMix = 0;

export function prepareSearch(): void {
  for (let k = 0; k < QUANTILES; k++) exponentials[k] = -Math.log((<f64>k + 0.5) / QUANTILES);
  prepareRosters();
  prepareShifts();
  prepareScreen();
  if (Machine.hasPrecedence) prepareLinks();
}

function applies(shape: Shape, place: Place): bool {
  const hasFamilies = Machine.hasSetups && Machine.classCount > 1 && 2 * Machine.classCount <= Machine.jobCount;
  const isByFamily = place === Place.Kin || place === Place.KinFar;
  if (!hasFamilies && (isByFamily || shape === Shape.InsertBatch || shape === Shape.SwapBatches)) return false;
  if (place === Place.Peer || place === Place.DearPeer) return shape === Shape.Swap || shape === Shape.SwapMatched;
  if (shape === Shape.SwapTails) return Lanes.count > 1 && place <= Place.AcrossNear;
  return shape !== Shape.Select || Machine.hasRejection;
}

function remix(): void {
  let best = 1e-300;
  for (let index = 0; index < CLASSES; index++) best = larger(best, gains[index] / (works[index] + 1));
  let sum = 0.0;
  for (let index = 0; index < CLASSES; index++) {
    const share = LEAST_SHARE + sqrt(gains[index] / (works[index] + 1) / best);
    if (applies(index / PLACES, index % PLACES)) sum += (share * (batches[index] + 0.1)) / (works[index] + 100);
    odds[index] = sum;
    gains[index] *= MEMORY;
    works[index] *= MEMORY;
    batches[index] *= MEMORY;
  }
  reviewScreen();
  batchesToMix = BATCHES_PER_MIX;
}

function drawClass(): i32 {
  if (batchesToMix-- === 0) remix();
  const drawn = randomShare() * odds[CLASSES - 1];
  let low = 0;
  for (let span = CLASSES; span > 1; span -= span >> 1)
    low += select(span >> 1, 0, odds[low + (span >> 1) - 1] <= drawn);
  return low;
}

/** `extraShare` says how much of its extra heat a job still gets. */
export function anneal(nanoseconds: f64, temperature: f64, extraShare: f64): void {
  const stop = Work.spent + nanoseconds;
  // A record is a copy of the schedule, so records are spaced to take a small part of the work.
  const spacing = 40.0 * (Machine.jobCount + Lanes.count);
  let nextRecord = Work.spent + spacing;
  while (Work.spent < stop) {
    const index = drawClass();
    const before = Work.spent;
    for (let attempt = 0; attempt < BATCH; attempt++) {
      const energy = Totals.energy;
      const mover = nextMover(index % PLACES >= Place.DearPeer);
      const heat = temperature * (1 + extraShare * termsOf(mover.job).extraHeat);
      tryMove(mover, index / PLACES, index % PLACES, heat * exponentials[randomBelow(QUANTILES)]);
      if (Totals.energy >= energy) continue;
      gains[index] += (energy - Totals.energy) * sqrt(energy - Totals.energy);
      if (Totals.energy >= Best.cost || Work.spent < nextRecord) continue;
      recordIfBest();
      nextRecord = Work.spent + spacing;
    }
    works[index] += Work.spent - before;
    batches[index] += 1;
  }
}

export function weighOverruns(weight: f64): void {
  Lanes.overrunWeight = weight;
  recount();
}

/**
 * The size of the barriers between neighbouring schedules, as the unit of temperature: what a job pays for being one
 * place off, plus what a setup costs in money and in delay to the jobs behind it. Always above 0.
 */
export function measureRoughness(): f64 {
  const step = Lanes.meanDuration;
  let total = 0.0;
  let count = 0;
  for (let index = 0; index < Machine.jobCount; index++) {
    const node = nodeAt(index);
    const terms = termsOf(node.job);
    if (terms.pinStart >= 0) continue;
    count++;
    let own = larger(terms.earlyRate, terms.lateRate) * step;
    if (node.isRunning) {
      const end = node.lane.calendar.realEnd(node.end);
      const here = abs(jobCost(node.job, end + step) - jobCost(node.job, end));
      own = larger(own, sqrt(own * here)) + tollBetween(node.previous, node);
      if (Totals.overruns === 0) own += gapBetween(node.previous, node) * larger(0, node.pullEarlier);
    }
    total += own > 0 ? smaller(own, node.job.rejectCost) : node.job.rejectCost < Infinity ? node.job.rejectCost / 4 : 0;
  }
  Work.charge(30.0 * Machine.jobCount);
  return total > 0 ? total / count : 1;
}
