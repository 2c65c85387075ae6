// Ruin and recreate: a few related jobs, or stretches of their routes, are taken out and each put back at its best place.
import { Column } from "../../common/column";
import { larger } from "../../common/numbers";
import { randomBelow, randomShare } from "../../common/random";
import { rejectionEnergy } from "../graph/energy";
import { Levels } from "../graph/levels";
import { knob } from "../knobs";
import { Shop } from "../model/shop";
import { Urgency } from "../search/urgency";
import { beginTaking, findPlace, Placing, takePlace } from "../timetable/placing";
import { Slot, Slots, slotOf } from "../timetable/slot";
import { hasAllPredecessors, lastStartingBy, takeOut } from "../timetable/timetable";
import { fewSteps } from "./relocate";

const MOST_RUINED = 4;

/** The stretches that are out: their operations, the first machine of their factories, and their old starts. */
const firsts = changetype<Column<i32>>(memory.data(MOST_RUINED * sizeof<i32>()));
const lasts = changetype<Column<i32>>(memory.data(MOST_RUINED * sizeof<i32>()));
const bases = changetype<Column<i32>>(memory.data(MOST_RUINED * sizeof<i32>()));
const starts = changetype<Column<f64>>(memory.data(MOST_RUINED * sizeof<f64>(), 8));
let ruined = 0;

/** `reach` is the most operations of a stretch on either side of the one that it is drawn around. */
export function ruinAndRecreate(pivot: Slot, reach: i32): bool {
  if (!pivot.isPlaced && !hasAllPredecessors(pivot.operation.job)) return false;
  const machine = pivot.isPlaced ? pivot.machine : Slots.machines[anyBase() + pivot.operation.machineOf(0)];
  const time = pivot.isPlaced ? pivot.start : machine.calendar.workAt(min(Urgency.due[pivot.index], Shop.horizon));
  ruined = 0;
  ruin(pivot, reach);
  for (let trial = min(MOST_RUINED, fewSteps()); trial > 1; trial--) {
    const rival = lastStartingBy(machine, time + Shop.stride * (1 - 4 * randomShare()));
    if (rival.isOperation && !isRuined(rival)) ruin(rival, reach);
  }
  Placing.pushPrice = randomShare() < knob(10) ? Infinity : Urgency.meanWeight * knob(11) * randomShare();
  for (let entry = 0; entry < ruined; entry++) if (!recreate(entry)) return false;
  return true;
}

function anyBase(): i32 {
  return randomBelow(Shop.factoryCount) * Shop.machinesPerFactory;
}

function isRuined(slot: Slot): bool {
  for (let entry = 0; entry < ruined; entry++) if (slotOf(firsts[entry]).operation.job === slot.operation.job) return true;
  return false;
}

function ruin(slot: Slot, reach: i32): void {
  const job = slot.operation.job;
  const first = slot.isPlaced ? max(job.first, slot.index - randomBelow(reach + 1)) : job.first;
  const last = slot.isPlaced ? min(job.last, slot.index + randomBelow(reach + 1)) : job.last;
  const mayLeave = first === job.first && last === job.last && Shop.factoryCount > 1;
  firsts[ruined] = first;
  lasts[ruined] = last;
  bases[ruined] = !slot.isPlaced || (mayLeave && randomBelow(2) === 0) ? anyBase() : slot.machine.base;
  starts[ruined++] = slot.isPlaced ? slotOf(first).realStart : 0;
  for (let index = first; index <= last && slotOf(index).isPlaced; index++) takeOut(slotOf(index));
}

/** A whole job may stay out, if nothing that runs or is still to be put back waits for it. */
function mayReject(first: i32, last: i32): bool {
  const operation = Shop.operations[last];
  if (operation.job.rejectCost === Infinity || first !== operation.job.first || last !== operation.job.last) return false;
  for (let arc = 0; arc < operation.successorCount; arc++) {
    const successor = slotOf(operation.successors[arc]);
    if (successor.isPlaced || isRuined(successor)) return false;
  }
  return true;
}

function recreate(entry: i32): bool {
  const first = firsts[entry];
  const last = lasts[entry];
  Placing.urgency = Urgency.weight[first] * randomShare();
  Placing.notBefore = larger(0, floor(starts[entry] - knob(12) * Shop.stride * randomShare()));
  findPlace(first, last, bases[entry]);
  if (mayReject(first, last) && Placing.price > rejectionEnergy(Shop.operations[last])) return true;
  beginTaking();
  for (let index = first; index <= last; index++) {
    takePlace(slotOf(index));
    if (!Levels.admit(slotOf(index))) return false;
  }
  return true;
}
