// A plan as an object of its own, which the timetable and the tabu search load and store, and a population holds.
import { Column } from "../common/column";
import { Heap } from "../common/heap";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { newColumn, none } from "./model/records";
import { Shop } from "./model/shop";

export const REJECTED = -1;

@unmanaged
export class Solution {
  cost: f64;
  /** The ticks by which it misses windows. Only a solution without any is feasible. */
  overrun: f64;
  /** The most that one job pays. */
  worst: f64;
  /** The quoted date that its cost is for. */
  date: f64;
  /** All operations, each after those before it on its machine and along its arcs. */
  order: Column<i32>;
  /** By operation, in real time. The times of a rejected one mean nothing. */
  machines: Column<i32>;
  starts: Column<f64>;
  ends: Column<f64>;

  static create(): Solution {
    const solution = zeroed<Solution>(offsetof<Solution>());
    solution.order = newColumn<i32>(Shop.operationCount);
    solution.machines = newColumn<i32>(Shop.operationCount);
    solution.starts = newColumn<f64>(Shop.operationCount);
    solution.ends = newColumn<f64>(Shop.operationCount);
    solution.forget();
    return solution;
  }

  /** Makes it worse than any other. */
  forget(): void {
    this.cost = this.overrun = Infinity;
  }

  isBeatenBy(cost: f64, overrun: f64): bool {
    return overrun < this.overrun || (overrun === this.overrun && cost < this.cost);
  }

  copyFrom(other: Solution): void {
    const count = <usize>Shop.operationCount;
    memory.copy(changetype<usize>(this), changetype<usize>(other), offsetof<Solution>("order"));
    memory.copy(this.order.at(0), other.order.at(0), count * sizeof<i32>());
    memory.copy(this.machines.at(0), other.machines.at(0), count * sizeof<i32>());
    memory.copy(this.starts.at(0), other.starts.at(0), count * sizeof<f64>());
    memory.copy(this.ends.at(0), other.ends.at(0), count * sizeof<f64>());
    Work.charge(2.0 * Shop.operationCount);
  }

  /** Orders the operations by their keys as far as the arcs allow, and equal keys by index. O(n log n). */
  orderBy(keys: Column<f64>): void {
    const ready = Scratch.heap;
    const open = Scratch.counts;
    for (let index = 0; index < Shop.operationCount; index++) {
      open[index] = Shop.operations[index].predecessorCount;
      if (open[index] === 0) ready.push(keys[index], index);
    }
    for (let position = 0; ready.size > 0; position++) {
      const index = ready.pop();
      const operation = Shop.operations[index];
      this.order[position] = index;
      for (let arc = 0; arc < operation.successorCount; arc++) {
        const successor = operation.successors[arc];
        if (--open[successor] === 0) ready.push(keys[successor], successor);
      }
    }
    Work.charge(50.0 * Shop.operationCount);
  }

  /** Orders the operations as their times do. One of no duration comes before another that starts with it. */
  orderByTime(): void {
    for (let index = 0; index < Shop.operationCount; index++)
      Scratch.keys[index] = this.starts[index] + this.ends[index];
    this.orderBy(Scratch.keys);
  }
}

/** Room for one value an operation or machine, which no function keeps beyond its own call. The heap is left empty. */
export class Scratch {
  static heap: Heap = new Heap(0);
  static counts: Column<i32> = none<Column<i32>>();
  static machineCounts: Column<i32> = none<Column<i32>>();
  static keys: Column<f64> = none<Column<f64>>();

  static allocate(): void {
    Scratch.heap = new Heap(Shop.operationCount);
    Scratch.counts = newColumn<i32>(Shop.operationCount);
    Scratch.machineCounts = newColumn<i32>(Shop.machineCount);
    Scratch.keys = newColumn<f64>(Shop.operationCount);
  }
}
