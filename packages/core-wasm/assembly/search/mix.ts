// The mix of moves. A class is a kind of move with a range of distances; classes that pay for their work are drawn more
// often, so that one search suits crowded and sparse schedules, with setups or without.
import { Column } from "../common/column";
import { randomBelow, randomShare } from "../common/random";
import { Machine } from "../model/machine";
import { hasFollowers } from "./followers";
import { SPAN_JOBS } from "./span";

export enum Kind {
  Insert = 0,
  Swap = 1,
  InsertBlock = 2,
  SwapBlocks = 3,
  InsertIntoGap = 4,
  SwapIntoGaps = 5,
  /** Moves a job to about the place of its ideal end, however far that is. */
  Home = 6,
  /** See rotations.ts. Its octave is that of the block length plus one. */
  Rotate = 7,
  Reject = 8,
  Admit = 9,
  Replace = 10,
}

const KINDS = 11;
/** Class `kind * OCTAVES + k` passes from 2^k to 2^(k + 1) - 1 jobs. */
export const OCTAVES = 12;
const CLASSES = KINDS * OCTAVES;
const TICKETS = 1024;
const FADE = 0.9;
const LEAST_SHARE = 0.03;

const rewards = changetype<Column<f64>>(memory.data(8 * CLASSES, 8));
const efforts = changetype<Column<f64>>(memory.data(8 * CLASSES, 8));
const batches = changetype<Column<f64>>(memory.data(8 * CLASSES, 8));
const weights = changetype<Column<f64>>(memory.data(8 * CLASSES, 8));
const tickets = changetype<Column<u8>>(memory.data(TICKETS));

function applies(moveClass: i32): bool {
  const kind = moveClass / OCTAVES;
  const octave = moveClass % OCTAVES;
  if (octave > 0 && 1 << octave >= min(Machine.jobCount, Machine.jobCount > SPAN_JOBS ? 512 : SPAN_JOBS)) return false;
  if (kind === Kind.InsertIntoGap || kind === Kind.SwapIntoGaps) return !Machine.packed;
  if (kind === Kind.Rotate) return hasFollowers() && octave < 4;
  if (kind === Kind.Home) return !Machine.packed && octave < 2;
  if (kind === Kind.Reject) return Machine.hasRejection && octave === 0;
  return kind < Kind.Reject || Machine.hasRejection;
}

export function drawClass(): i32 {
  return tickets[randomBelow(TICKETS)];
}

export function creditClass(moveClass: i32, reward: f64, effort: f64): void {
  rewards[moveClass] += reward;
  efforts[moveClass] += effort;
  batches[moveClass] += 1;
}

/**
 * Deals the tickets anew from the credits so far, and lets those fade. Short moves flicker to and fro and so collect
 * credit cheaply: distance is rewarded, the differences are flattened, and no class that applies is ever shut out.
 */
export function remix(): void {
  let bestYield = 0.0;
  for (let moveClass = 0; moveClass < CLASSES; moveClass++) {
    weights[moveClass] = (rewards[moveClass] * sqrt(<f64>(1 << (moveClass % OCTAVES)))) / (efforts[moveClass] + 1);
    bestYield = max(bestYield, weights[moveClass]);
    rewards[moveClass] *= FADE;
    efforts[moveClass] *= FADE;
    batches[moveClass] *= FADE;
  }
  let sum = 0.0;
  for (let moveClass = 0; moveClass < CLASSES; moveClass++) {
    const share = bestYield > 0 ? (weights[moveClass] / bestYield) ** 0.4 : 1 / <f64>(1 + (moveClass % OCTAVES));
    // The share is one of time, so a class whose moves are dear gets fewer tickets.
    const effort = (efforts[moveClass] + 5) / (batches[moveClass] + 0.01);
    weights[moveClass] = applies(moveClass) ? (share + LEAST_SHARE) / effort : 0;
    sum += weights[moveClass];
  }
  const phase = 0.01 + 0.98 * randomShare();
  let moveClass = 0;
  let covered = weights[0];
  for (let ticket = 0; ticket < TICKETS; ticket++) {
    while (covered < ((<f64>ticket + phase) / TICKETS) * sum) covered += weights[++moveClass];
    tickets[ticket] = <u8>moveClass;
  }
}
