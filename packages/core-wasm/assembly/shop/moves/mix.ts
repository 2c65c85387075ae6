// The choice of moves.
import { Column } from "../../common/column";
import { randomBelow } from "../../common/random";
import { knob } from "../knobs";
import { Shop } from "../model/shop";
import { Slot } from "../timetable/slot";
import { ruinAndRecreate } from "./recreate";
import { reject } from "./reject";
import { fewSteps } from "./relocate";
import { reorder, tradePositions } from "./reorder";
import { advance, defer } from "./shift";
import { switchMachine, tradeMachines } from "./switch";
import { changeWait } from "./wait";

export enum Move {
  Advance = 0,
  Defer = 1,
  Switch = 2,
  Trade = 3,
  Wait = 4,
  RecreateStretches = 5,
  RecreateJobs = 6,
  Reject = 7,
  Reorder = 8,
  TradePositions = 9,
}

const MOST_TICKETS = 1024;
const tickets = changetype<Column<u8>>(memory.data(MOST_TICKETS));
let ticketCount = 0;

function allow(move: Move, count: i32, applies: bool): void {
  for (; applies && count > 0; count--) tickets[ticketCount++] = <u8>move;
}

/** Each move that applies to the shop gets its number of tickets in the draw. */
export function mixMoves(): void {
  const isFree = !Shop.hasCommonOrder;
  ticketCount = 0;
  allow(Move.Advance, <i32>knob(0), isFree);
  allow(Move.Defer, <i32>knob(1), isFree);
  allow(Move.Switch, <i32>knob(2), isFree && Shop.hasChoices);
  allow(Move.Trade, <i32>knob(3), isFree && Shop.hasChoices);
  allow(Move.Wait, <i32>knob(4), Shop.hasFallingCosts);
  allow(Move.RecreateStretches, <i32>knob(5), isFree);
  allow(Move.RecreateJobs, <i32>knob(6), isFree);
  allow(Move.Reject, 4, Shop.hasRejection);
  allow(Move.Reorder, 30, !isFree);
  allow(Move.TradePositions, 15, !isFree);
}

export function drawMove(pivot: Slot): Move {
  if (pivot.isPlaced) return tickets[randomBelow(ticketCount)];
  return Shop.hasCommonOrder ? Move.Reorder : Move.RecreateJobs;
}

/** Edits the timetable around the pivot. Returns false if there was no such move, or it must be undone. */
export function makeMove(move: Move, pivot: Slot): bool {
  const isBlocked = pivot.parent === pivot.previous || pivot.flow <= 0;
  switch (move) {
    case Move.Advance:
      return isBlocked && advance(pivot, fewSteps());
    case Move.Defer:
      return isBlocked && defer(pivot.previous, fewSteps());
    case Move.Switch:
      return switchMachine(pivot);
    case Move.Trade:
      return tradeMachines(pivot);
    case Move.Wait:
      return changeWait(pivot);
    case Move.RecreateStretches:
      return ruinAndRecreate(pivot, <i32>knob(13));
    case Move.RecreateJobs:
      return ruinAndRecreate(pivot, 1 << 20);
    case Move.Reject:
      return reject(pivot.operation.job);
    case Move.Reorder:
      return reorder(pivot.operation.job);
    default:
      return tradePositions(pivot.operation.job);
  }
}
