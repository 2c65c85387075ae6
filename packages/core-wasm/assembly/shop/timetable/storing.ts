// Between the timetable and solutions.
import { Column } from "../../common/column";
import { larger, smaller } from "../../common/numbers";
import { Work } from "../../common/work";
import { Shop } from "../model/shop";
import { costAt, Quote, quote } from "../model/terms";
import { REJECTED, Solution } from "../solution";
import { overrunOf } from "./energy";
import { Slot, Slots, setupCost, slotOf } from "./slot";
import { clearTimetable, putAfter } from "./timetable";

/** What `recount` last found. */
export class Count {
  static cost: f64 = 0;
  static overrun: f64 = 0;
  static worst: f64 = 0;
}

/** Takes over the machines and orders, but not the times. An operation whose cost falls waits for its end there. */
export function loadTimetable(solution: Solution): void {
  quote(solution.date);
  clearTimetable();
  for (let position = 0; position < Shop.operationCount; position++) {
    const index = solution.order[position];
    if (solution.machines[index] === REJECTED) continue;
    const machine = Slots.machines[solution.machines[index]];
    const slot = slotOf(index);
    slot.hold = smaller(solution.ends[index], slot.operation.fallsUntil);
    putAfter(slot, machine.tail.previous, slot.operation.durationOn(machine.kind));
  }
  Work.charge(40.0 * Shop.operationCount);
}

/** Counts the true cost and overrun of the timetable. */
export function recount(): void {
  let sum = 0.0;
  let tolls = 0.0;
  Count.worst = Count.overrun = 0;
  for (let index = 0; index < Shop.jobCount; index++) {
    const job = Shop.jobs[index];
    let cost = slotOf(job.first).isPlaced ? 0 : job.rejectCost;
    for (let operation = job.first; operation <= job.last && slotOf(operation).isPlaced; operation++) {
      const slot = slotOf(operation);
      tolls += setupCost(slot.previous, slot);
      if (!slot.pays) continue;
      cost += costAt(slot.operation, slot.realEnd);
      Count.overrun += overrunOf(slot);
    }
    sum += cost;
    Count.worst = larger(Count.worst, cost);
  }
  Count.cost = (Shop.takesMaximum ? Count.worst : sum) + tolls;
  Work.charge(4.0 * Shop.operationCount + 20.0 * Shop.jobCount);
}

export function beats(solution: Solution): bool {
  recount();
  return solution.isBeatenBy(Count.cost, Count.overrun);
}

/** After `beats`. The first `size` of `order` have all placed slots, each after those that must come before it. */
export function storeTimetable(solution: Solution, order: Column<Slot>, size: i32): void {
  solution.cost = Count.cost;
  solution.overrun = Count.overrun;
  solution.worst = Count.worst;
  solution.date = Quote.date;
  let stored = 0;
  for (let position = 0; position < size; position++) {
    const slot = order[position];
    if (!slot.isPlaced) continue;
    solution.order[stored++] = slot.index;
    solution.machines[slot.index] = slot.machine.index;
    solution.starts[slot.index] = slot.realStart;
    solution.ends[slot.index] = slot.realEnd;
  }
  for (let index = 0; stored < Shop.operationCount; index++) {
    if (slotOf(index).isPlaced) continue;
    solution.order[stored++] = index;
    solution.machines[index] = REJECTED;
    solution.starts[index] = solution.ends[index] = 0;
  }
  Work.charge(10.0 * Shop.operationCount);
}
