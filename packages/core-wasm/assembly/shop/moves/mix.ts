// The choice of moves.
import { Column } from "../../common/column";
import { randomBelow } from "../../common/random";
import { Shop } from "../model/shop";
import { Slot } from "../timetable/slot";
import { fewSteps } from "./relocate";
import { reject, reorder, tradePositions } from "./reorder";
import { advance, defer, joinFamily } from "./shift";
import { switchMachine, tradeMachines } from "./switch";
import { changeWait } from "./wait";

export enum Move {
  Advance = 0,
  Defer = 1,
  Switch = 2,
  Trade = 3,
  Wait = 4,
  Reorder = 5,
  TradePositions = 6,
  Reject = 7,
  JoinFamily = 8,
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
  allow(Move.Advance, 30, isFree);
  allow(Move.Defer, 30, isFree);
  allow(Move.JoinFamily, 15, isFree && (Shop.hasSetupTimes || Shop.hasSetupCosts));
  allow(Move.Switch, 25, isFree && Shop.hasChoices);
  allow(Move.Trade, 15, isFree && Shop.hasChoices);
  allow(Move.Wait, 6, Shop.hasFallingCosts);
  allow(Move.Reorder, 30, !isFree);
  allow(Move.TradePositions, 15, !isFree);
  allow(Move.Reject, 5, !isFree && Shop.hasRejection);
}

export function drawMove(pivot: Slot): Move {
  return pivot.isPlaced ? tickets[randomBelow(ticketCount)] : Move.Reorder;
}

/** Edits the timetable around the pivot. Returns false if there was no such move, or it must be undone. */
export function makeMove(move: Move, pivot: Slot): bool {
  const isBlocked = pivot.parent === pivot.previous || pivot.flow <= 0;
  switch (move) {
    case Move.Advance:
      return isBlocked && advance(pivot, fewSteps());
    case Move.Defer:
      return isBlocked && defer(pivot.previous, fewSteps());
    case Move.JoinFamily:
      return joinFamily(pivot);
    case Move.Switch:
      return switchMachine(pivot);
    case Move.Trade:
      return tradeMachines(pivot);
    case Move.Wait:
      return changeWait(pivot);
    case Move.Reject:
      return reject(pivot.operation.job);
    case Move.Reorder:
      return Shop.hasCommonOrder && reorder(pivot.operation.job);
    default:
      return tradePositions(pivot.operation.job);
  }
}
