// The operations that a move has changed, so that it can be priced and undone in time linear in their number.
import { withRoom } from "../common/column";
import { larger } from "../common/numbers";
import { Work } from "../common/work";
import { Machine } from "../model/machine";
import { costOf, firstOf, isReversedTie, lastOf, MOVABLE_BYTES, NO_LANE, Operation, operationAt, tollOf } from "./shop";

export class Objective {
  /** The price of a tick by which a deadline or a pin is missed. */
  static overrunWeight: f64 = 1;
  /** Under the max aggregate, jobs are charged what they pay above this, which makes the objective a sum. */
  static level: f64 = 0;
}

const ENTRY_WORDS = 8;

let saved = new StaticArray<f64>(1024);
let savedCount = 0;
let stamp = 1;
let rise = 0.0;

function entryAt(rank: i32): usize {
  return changetype<usize>(saved) + <usize>(rank * ENTRY_WORDS * 8);
}

function copyMovable(target: usize, source: usize): void {
  v128.store(target, v128.load(source));
  v128.store(target, v128.load(source, 16), 16);
  v128.store(target, v128.load(source, 32), 32);
  store<u64>(target, load<u64>(source, 48), 48);
}

/** Call before any change to the operation or its neighbours on the lane. */
export function save(operation: Operation): void {
  if (operation.stamp === stamp) return;
  saved = withRoom(saved, (savedCount + 1) * ENTRY_WORDS);
  const entry = entryAt(savedCount++);
  copyMovable(entry, changetype<usize>(operation));
  store<Operation>(entry + MOVABLE_BYTES, operation);
  operation.stamp = stamp;
}

export function overrunOf(operation: Operation): f64 {
  const late = larger(0, operation.start - operation.pinnedStart);
  const isMisread = isReversedTie(operation.previous, operation) && operation.start === operation.previous.end;
  return late + (operation.isLast ? larger(0, operation.end - operation.job.deadline) : 0) + (isMisread ? 1 : 0);
}

/** All that the job of this last operation pays. */
export function jobTotal(last: Operation): f64 {
  if (last.lane === NO_LANE) return last.job.rejectCost;
  let cost = 0.0;
  for (let index = firstOf(last.job.index).index; index <= last.index; index++) cost += costOf(operationAt(index));
  return cost;
}

export function energyOf(operation: Operation): f64 {
  const runs = operation.lane !== NO_LANE;
  const extras = runs ? tollOf(operation) + Objective.overrunWeight * overrunOf(operation) : 0;
  if (Machine.minimax) return operation.isLast ? extras + larger(0, jobTotal(operation) - Objective.level) : extras;
  return runs ? extras + costOf(operation) : operation.isLast ? operation.job.rejectCost : 0;
}

/** Brings the energy of an operation that the move has changed up to date, and returns what that adds. */
export function reprice(operation: Operation): f64 {
  if (operation.stamp !== stamp || operation.index < 0) return 0;
  const energy = energyOf(operation);
  const added = energy - operation.energy;
  operation.energy = energy;
  rise += added;
  return added;
}

/** As far as it has been priced. */
export function moveRise(): f64 {
  return rise;
}

/** What the move adds to the objective. */
export function priceMove(): f64 {
  for (let rank = 0; rank < savedCount; rank++) {
    const operation = load<Operation>(entryAt(rank) + MOVABLE_BYTES);
    if (Machine.minimax && operation.index >= 0) save(lastOf(operation.job.index));
    reprice(operation);
  }
  return rise;
}

export function endMove(keep: bool): void {
  for (let rank = 0; rank < savedCount && !keep; rank++)
    copyMovable(load<usize>(entryAt(rank) + MOVABLE_BYTES), entryAt(rank));
  Work.charge(60.0 + 25.0 * savedCount);
  savedCount = 0;
  rise = 0;
  stamp++;
}
