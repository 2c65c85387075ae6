// Simulated annealing over the moves. Each move draws the manner of its repair too.
import { Column } from "../../common/column";
import { randomBelow, randomShare } from "../../common/random";
import { STEP_WORK, Work } from "../../common/work";
import { commit, Journal, undo } from "../bookings/journal";
import { refreshMaxima, totals } from "../bookings/totals";
import { Plant, State, Step } from "../model/plant";
import { clearQueue, Repair } from "../repair/queue";
import { settle } from "../repair/settle";
import { relaxTouched } from "../repair/slide";
import { Solution } from "../solution";
import { ejectChain } from "./eject";
import { relocate, trade } from "./exchange";
import { drawHoming, drawManner, Manner } from "./manner";
import { jump, reinsertJobs, reinsertSteps, rejectJob, shift } from "./moves";
import { pickSeed } from "./seeds";

enum Move {
  OneStep = 0,
  Steps = 1,
  OneJob = 2,
  Jobs = 3,
  Swap = 4,
  JoinKin = 5,
  Block = 6,
  Shift = 7,
  Jump = 8,
  Reject = 9,
  /** Only near an old plan. */
  Eject = 10,
}

const MOVE_COUNT = 11;
/** Each move is made in two manners: one only fills gaps or waits for needs, the other pushes and evicts. */
const KINDS = 2 * MOVE_COUNT;

/** By kind: the work that it has taken and the energy that it has saved of late, and its running share of the draws. */
const spent = changetype<Column<f64>>(memory.data(8 * KINDS, 8));
const saved = changetype<Column<f64>>(memory.data(8 * KINDS, 8));
const drawn = changetype<Column<f64>>(memory.data(8 * KINDS, 8));
const bounds = changetype<Column<f64>>(memory.data(8 * KINDS, 8));

/** What is left of those sums after a step of work. */
const MEMORY = 0.9993;
/** A kind that has hardly been tried counts as if it had taken this work in vain. */
const PRIOR_WORK = 3e4;
/** The best kind has a merit of 1. */
const LEAST_MERIT = 0.05;
/** A kind that never applies costs nearly nothing, and must not take all the draws for that. */
const LEAST_MEAN_WORK = 900.0;

let moveCount = 0;

export function takeMoveCount(): i32 {
  const count = moveCount;
  moveCount = 0;
  return count;
}

/** Gives each kind a share of the work that follows what it has saved for its work. None drops out. */
function weighKinds(): void {
  let best = 0.0;
  for (let kind = 0; kind < KINDS; kind++) best = max(best, saved[kind] / (spent[kind] + PRIOR_WORK));
  let sum = 0.0;
  for (let kind = 0; kind < KINDS; kind++) {
    const merit = best > 0 ? saved[kind] / (spent[kind] + PRIOR_WORK) / best : 1;
    const meanWork = (spent[kind] + PRIOR_WORK / 3) / (drawn[kind] + 1);
    if (kind >> 1 !== Move.Eject || Plant.hasHomes) sum += (LEAST_MERIT + merit) / max(meanWork, LEAST_MEAN_WORK);
    bounds[kind] = sum;
    saved[kind] *= MEMORY;
    spent[kind] *= MEMORY;
    drawn[kind] *= MEMORY;
  }
}

/** Makes moves for a step of work, and keeps `best` up to date. */
export function anneal(temperature: f64, best: Solution): void {
  weighKinds();
  for (const until = Work.spent + STEP_WORK; Work.spent < until; moveCount++) {
    const workBefore = Work.spent;
    const before = totals.energy;
    const limit = before - temperature * Math.log(1 - randomShare());
    const draw = randomShare() * bounds[KINDS - 1];
    let kind = 0;
    while (kind < KINDS - 1 && bounds[kind] < draw) kind++;
    Manner.pushes = (kind & 1) === 1;
    if (make(kind >> 1, pickSeed(), limit - before) && finishMove() && totals.energy <= limit) {
      saved[kind] += max(0, before - totals.energy);
      commit();
      if (best.isBeatenByBoard()) best.storeChanges();
    } else if (Journal.touchedCount > 0) {
      clearQueue();
      undo();
    }
    Work.charge(210);
    spent[kind] += Work.spent - workBefore;
    drawn[kind]++;
  }
}

function make(move: Move, seed: Step, allowance: f64): bool {
  if (Plant.hasHomes) drawHoming(seed);
  if (seed.state === State.Booked && move === Move.Swap) return trade(seed, allowance);
  if (seed.state === State.Booked && (move === Move.JoinKin || move === Move.Block))
    return relocate(seed, move === Move.JoinKin, allowance);
  drawManner(allowance);
  if (seed.state === State.Out) return reinsertJobs(seed, 1 + randomBelow(3));
  switch (move) {
    case Move.OneStep:
      return reinsertSteps(seed, 1);
    case Move.Steps:
      return reinsertSteps(seed, 2 + randomBelow(5));
    case Move.OneJob:
      return reinsertJobs(seed, 1);
    case Move.Jobs:
      return reinsertJobs(seed, 2 + randomBelow(2));
    case Move.Eject:
      return ejectChain(seed);
    case Move.Shift:
      return shift(seed);
    case Move.Jump:
      return jump(seed);
    default:
      return rejectJob(seed);
  }
}

function finishMove(): bool {
  if (Plant.hasFallingCosts) {
    relaxTouched();
    Repair.pullsLeft = 0;
    if (!settle()) return false;
  }
  refreshMaxima();
  return true;
}
