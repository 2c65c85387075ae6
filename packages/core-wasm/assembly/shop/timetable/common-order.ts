// Places whole jobs where all machines of a factory take the jobs in one order. The machines in use then have the same
// list of jobs, so a job visits each of them equally often, and it can enter all lists at the same position.
import { Column } from "../../common/column";
import { randomBelow } from "../../common/random";
import { Work } from "../../common/work";
import { newColumn, none } from "../model/records";
import { Job, Shop } from "../model/shop";
import { Slot, Slots, slotOf } from "./slot";
import { putAfter } from "./timetable";

const MOST_TRIALS = 12;

/** By machine of a factory: the job's visits so far, and the slot that its next visit will follow. */
let visits = none<Column<i32>>();
let cursors = none<Column<Slot>>();
/** By operation: the machine of a factory that it is to take. */
let chosen = none<Column<i32>>();

export function allocateCommonOrder(): void {
  visits = newColumn<i32>(Shop.machinesPerFactory);
  cursors = newColumn<Slot>(Shop.machinesPerFactory);
  chosen = newColumn<i32>(Shop.operationCount);
}

function isInUse(machine: i32): bool {
  return Slots.machines[machine].head.next.isOperation;
}

/** Draws machines for a job that is out, in the factory whose first machine is `base`. False if it finds none that do. */
export function chooseMachines(job: Job, base: i32): bool {
  const length = job.last - job.first + 1;
  let used = 0;
  for (let kind = 0; kind < Shop.machinesPerFactory; kind++) used += <i32>isInUse(base + kind);
  for (let trial = 0; trial < MOST_TRIALS; trial++) {
    // A factory's first job decides which machines are used. It spreads over as many as it can.
    const spread = used > 0 ? used : trial < 3 ? min(length, Shop.machinesPerFactory) : 1 + randomBelow(length);
    if (length % spread === 0 && drawMachines(job, base, length / spread, used === 0)) return true;
  }
  return false;
}

function drawMachines(job: Job, base: i32, visitsEach: i32, isEmpty: bool): bool {
  for (let kind = 0; kind < Shop.machinesPerFactory; kind++) visits[kind] = 0;
  Work.charge(10.0 * (Shop.machinesPerFactory + job.last - job.first));
  // Operations without a choice go first, so that the others leave them their machines.
  for (let pass = 0; pass < 2; pass++) {
    for (let index = job.first; index <= job.last; index++) {
      const operation = Shop.operations[index];
      if (<i32>(operation.modeCount > 1) !== pass) continue;
      const offset = pass > 0 ? randomBelow(operation.modeCount) : 0;
      let kind = -1;
      for (let mode = 0; mode < operation.modeCount && kind < 0; mode++) {
        const tried = operation.machineOf((offset + mode) % operation.modeCount);
        if (visits[tried] < visitsEach && (isEmpty || isInUse(base + tried))) kind = tried;
      }
      if (kind < 0) return false;
      visits[kind]++;
      chosen[index] = kind;
    }
  }
  for (let index = job.first; index <= job.last; index++) if (visits[chosen[index]] !== visitsEach) return false;
  return true;
}

/** The machine that `chooseMachines` drew for the operation, within its factory. */
export function chosenKind(operation: i32): i32 {
  return chosen[operation];
}

/** Aims the job at the position behind `ahead`, which is a slot or the head of one of the factory's machines. */
export function aimBehind(job: Job, ahead: Slot): void {
  const base = ahead.machine.base;
  let later = 0;
  let steps = 0;
  if (ahead.isOperation) {
    // `ahead` is its job's k-th last visit to its machine, and so is the slot at its position on every other.
    for (let index = ahead.index + 1; index <= ahead.operation.job.last; index++) {
      later += <i32>(slotOf(index).machine === ahead.machine);
    }
    for (let kind = 0; kind < Shop.machinesPerFactory; kind++) visits[kind] = 0;
    for (let index = ahead.operation.job.last; index >= ahead.operation.job.first; index--, steps++) {
      const slot = slotOf(index);
      if (visits[slot.machine.kind]++ === later) cursors[slot.machine.kind] = slot;
    }
  } else {
    for (let index = job.first; index <= job.last; index++)
      cursors[chosen[index]] = Slots.machines[base + chosen[index]].head;
  }
  Work.charge(10.0 + 5.0 * steps);
}

/** Puts the job's next operation where it has been aimed. */
export function enterCommonOrder(slot: Slot): void {
  const kind = chosen[slot.index];
  putAfter(slot, cursors[kind], slot.operation.durationOn(kind));
  cursors[kind] = slot;
}
