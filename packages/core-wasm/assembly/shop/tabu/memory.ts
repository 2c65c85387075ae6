// What the tabu search may not do yet: put one operation before another again, or an operation back on a machine.
// Both are kept in one hash table. A collision only makes a move tabu that need not be.
import { Column } from "../../common/column";
import { Shop } from "../model/shop";
import { Node } from "./paths";

const BITS = 13;

export class Tabu {
  static iteration: i32 = 0;
  /** The iteration at which what is forbidden now is allowed again. */
  static until: i32 = 0;
}

const expiries = changetype<Column<i32>>(heap.alloc(sizeof<i32>() << BITS));

export function forgetTabus(): void {
  memory.fill(expiries.at(0), 0, sizeof<i32>() << BITS);
  Tabu.iteration = 0;
}

function entryOf(first: i32, second: i32): i32 {
  return <i32>((<u32>first * 0x9e3779b1 + <u32>second * 0x85ebca77) >> (32 - BITS));
}

export function forbidOrder(first: Node, second: Node): void {
  expiries[entryOf(first.index, second.index)] = Tabu.until;
}

export function isOrderTabu(first: Node, second: Node): bool {
  return expiries[entryOf(first.index, second.index)] > Tabu.iteration;
}

export function forbidMachine(node: Node, machine: i32): void {
  expiries[entryOf(node.index, Shop.operationCount + machine)] = Tabu.until;
}

export function isMachineTabu(node: Node, machine: i32): bool {
  return expiries[entryOf(node.index, Shop.operationCount + machine)] > Tabu.iteration;
}
