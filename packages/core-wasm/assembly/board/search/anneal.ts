// Simulated annealing over the moves. Each move draws the manner of its repair too.
import { Column } from "../../common/column";
import { randomBelow, randomShare } from "../../common/random";
import { STEP_WORK, Work } from "../../common/work";
import { commit, undo } from "../bookings/journal";
import { Objective, refreshMaxima, totals } from "../bookings/totals";
import { Plant, State, Step } from "../model/plant";
import { Taste } from "../repair/choose";
import { clearQueue, Repair } from "../repair/queue";
import { settle } from "../repair/settle";
import { relaxTouched } from "../repair/slide";
import { Solution } from "../solution";
import { jump, moveBlock, reinsertJobs, reinsertSteps, rejectJob, shift, swap } from "./moves";
import { pickSeed } from "./related";
import { tune } from "./tune";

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
}

const MOVE_COUNT = 10;
/** Each move is made in two manners: one only fills gaps or waits for needs, the other pushes and evicts. */
const KINDS = 2 * MOVE_COUNT;

/** By kind: the work that it has taken and the energy that it has saved of late, and its running share of the draws. */
const spent = changetype<Column<f64>>(memory.data(8 * KINDS, 8));
const saved = changetype<Column<f64>>(memory.data(8 * KINDS, 8));
const drawn = changetype<Column<f64>>(memory.data(8 * KINDS, 8));
const bounds = changetype<Column<f64>>(memory.data(8 * KINDS, 8));

let moveCount = 0;
let keptCount = 0;

export function takeMoveCount(): i32 {
  const count = moveCount;
  moveCount = 0;
  return count;
}

export function shareOfKind(kind: i32): f64 {
  return kind < 0 ? keptCount : kind >= 100 ? saved[kind - 100] / spent[kind - 100] : spent[kind] / drawn[kind];
}

/** Gives each kind a share of the work that follows what it has saved for its work. None drops out. */
function weighKinds(): void {
  let best = 0.0;
  for (let kind = 0; kind < KINDS; kind++) best = max(best, saved[kind] / (spent[kind] + 1e4));
  let sum = 0.0;
  for (let kind = 0; kind < KINDS; kind++) {
    const merit = best > 0 ? saved[kind] / (spent[kind] + 1e4) / best : 1;
    const meanWork = (spent[kind] + 3e3) / (drawn[kind] + 1);
    sum += (tune[4] + (tune[20] > 0 ? merit * merit : merit)) / max(meanWork, 2e3) * tune[30 + kind];
    bounds[kind] = sum;
    saved[kind] *= 0.998;
    spent[kind] *= 0.998;
    drawn[kind] *= 0.998;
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
    drawManner((kind & 1) === 1);
    Repair.energyLimit = limit + tune[5] * Plant.meanWeight * Plant.stride + Objective.violationPrice * totals.violation;
    if (Plant.takesMaximum || Plant.makespanWeight > 0) Repair.energyLimit = Infinity;
    if (make(kind >> 1, pickSeed()) && finishMove() && totals.energy <= limit) {
      saved[kind] += tune[21] > 0 ? min(abs(before - totals.energy), tune[21] * temperature) : max(0, before - totals.energy);
      if (totals.energy !== before) keptCount++;
      commit();
      if (best.isBeatenByBoard()) best.storeChanges();
    } else {
      clearQueue();
      undo();
    }
    Work.charge(120);
    spent[kind] += Work.spent - workBefore;
    drawn[kind]++;
  }
}

function drawManner(pushes: bool): void {
  const weight = Plant.meanWeight;
  Repair.effortLeft = <i32>tune[6];
  Repair.pullsLeft = <i32>(randomShare() < tune[7] ? tune[8] : tune[9]);
  Repair.drawsLeft = 8;
  Repair.evicts = pushes && randomShare() < tune[10];
  Repair.dragsBatches = randomBelow(2) === 0;
  Taste.pushPrice = pushes ? (weight * tune[11]) / <f64>(<i32>1 << randomBelow(6)) : Infinity;
  Taste.busyPrice = Objective.busyPrice + weight * tune[12] * randomShare();
  Taste.hastePrice = (weight * tune[13]) / <f64>(<i32>1 << randomBelow(6));
  Taste.leadFactor = 1 + tune[14] * randomShare();
  Taste.noise = randomBelow(2) === 0 ? 0 : weight * Plant.stride * tune[15] * randomShare();
  Taste.leftShare = Plant.hasFallingCosts && randomShare() < tune[16] ? min(1, 1.5 * randomShare()) : 0;
  Taste.avoidsOldPlace = false;
}

function make(move: Move, seed: Step): bool {
  if (seed.state === State.Out) return reinsertJobs(seed, 1 + randomBelow(3));
  switch (move) {
    case Move.OneStep:
      return reinsertSteps(seed, 1);
    case Move.Steps:
      return reinsertSteps(seed, 2 + randomBelow(<i32>tune[17]));
    case Move.OneJob:
      return reinsertJobs(seed, 1);
    case Move.Jobs:
      return reinsertJobs(seed, 2 + randomBelow(<i32>tune[18]));
    case Move.Swap:
      return swap(seed);
    case Move.JoinKin:
      return moveBlock(seed, true);
    case Move.Block:
      return moveBlock(seed, false);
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
