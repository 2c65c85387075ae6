// A problem with any features. Its jobs, links and setups are those of model/machine.ts; this adds operations and lanes.

import { Column } from "../common/column";
import { zeroed } from "../common/zeroed";
import { cheapestEnd, jobCost, latestEnd } from "../model/cost";
import { JOB_BYTES, Job, jobAt, Machine, opening } from "../model/machine";
import { Calendar } from "../model/calendar";

export const ANY_MACHINE = -1;
export const NO_LANE = -1;

/** An operation, or the head of a lane's circular list, which ends when the machine becomes available. */
@unmanaged
export class Operation {
  start: f64;
  end: f64;
  /** It starts no earlier than this, though it could. */
  wait: f64;
  duration: f64;
  /** Its part of the search's objective. */
  energy: f64;
  previous: Operation;
  next: Operation;
  /** NO_LANE while its job is rejected. */
  lane: i32;
  /** The move that last saved it. All up to here is undone with a move. */
  stamp: i32;
  /** It gains nothing by ending later than this. */
  wishedEnd: f64;
  /** Infinity for none. */
  pinnedStart: f64;
  job: Job;
  /** The terms of its own due date. */
  terms: Job;
  /** -1 for a head. */
  index: i32;
  setupRow: i32;
  isFirst: bool;
  isLast: bool;
  isQueued: bool;
  isPausable: bool;
}

export const MOVABLE_BYTES: usize = 56;
const OPERATION_BYTES: usize = 96;

export class Shop {
  static operationCount: i32 = 0;
  static machineCount: i32 = 0;
  static factoryCount: i32 = 1;
  static records: usize = 0;
  static operationStart: StaticArray<i32> = new StaticArray<i32>(0);
  static optionStart: StaticArray<i32> = new StaticArray<i32>(0);
  static optionMachine: StaticArray<i32> = new StaticArray<i32>(0);
  static optionDuration: StaticArray<f64> = new StaticArray<f64>(0);
  static pinMachine: StaticArray<i32> = new StaticArray<i32>(0);
  static calendars: Column<Calendar> = changetype<Column<Calendar>>(0);
  static hasOperationDues: bool = false;
  static hasCommonOrder: bool = false;
  static tiesMatter: bool = false;
  /** What each job pays for the quoted date, which `quote` writes into the jobs. */
  static quoteCost: f64 = 0;
}

export function operationAt(index: i32): Operation {
  return changetype<Operation>(Shop.records + <usize>index * OPERATION_BYTES);
}

export function headOf(lane: i32): Operation {
  return operationAt(Shop.operationCount + lane);
}

export function firstOf(job: i32): Operation {
  return operationAt(Shop.operationStart[job]);
}

export function lastOf(job: i32): Operation {
  return operationAt(Shop.operationStart[job + 1] - 1);
}

export function machineOf(lane: i32): i32 {
  return Shop.factoryCount === 1 ? lane : lane % Shop.machineCount;
}

export function calendarOf(operation: Operation): Calendar {
  return Shop.calendars[machineOf(operation.lane)];
}

export function unbroken(operation: Operation): f64 {
  return operation.isPausable ? 0 : operation.duration;
}

/** The duration on the machine; Infinity if the operation or a pin rules it out. */
export function durationOn(operation: Operation, machine: i32): f64 {
  const pinned = operation.isFirst ? Shop.pinMachine[operation.job.index] : -1;
  if (pinned >= 0 && pinned !== machine) return Infinity;
  for (let option = Shop.optionStart[operation.index]; option < Shop.optionStart[operation.index + 1]; option++) {
    const named = Shop.optionMachine[option];
    if (named === machine || named === ANY_MACHINE) return Shop.optionDuration[option];
  }
  return Infinity;
}

export function isReversedTie(previous: Operation, next: Operation): bool {
  return Shop.tiesMatter && previous.duration === 0 && next.duration === 0 && previous.index > next.index;
}

/** The least working time between the end of `previous` and the start of `next`. */
export function gapBetween(previous: Operation, next: Operation): f64 {
  const time = Machine.hasSetups ? Machine.setupTimes[previous.setupRow + next.job.setupClass] : 0;
  return time === 0 && Machine.idle && isReversedTie(previous, next) ? 1 : time;
}

export function tollOf(operation: Operation): f64 {
  return Machine.hasSetupCosts ? Machine.setupCosts[operation.previous.setupRow + operation.job.setupClass] : 0;
}

export function costOf(operation: Operation): f64 {
  const own = Shop.hasOperationDues ? jobCost(operation.terms, operation.end) : 0;
  return operation.isLast ? own + jobCost(operation.job, operation.end) + Shop.quoteCost : own;
}

export function defineShop(
  machineCount: i32,
  factoryCount: i32,
  hasCommonOrder: bool,
  tiesMatter: bool,
  operationStart: StaticArray<i32>,
  optionStart: StaticArray<i32>,
  optionMachine: StaticArray<i32>,
  pinMachine: StaticArray<i32>,
  pausable: StaticArray<i32>,
  optionDuration: StaticArray<f64>,
  pinStart: StaticArray<f64>,
): void {
  Shop.machineCount = machineCount;
  Shop.factoryCount = factoryCount;
  Shop.hasCommonOrder = hasCommonOrder;
  Shop.tiesMatter = tiesMatter;
  Shop.operationStart = operationStart;
  Shop.optionStart = optionStart;
  Shop.optionMachine = optionMachine;
  Shop.optionDuration = optionDuration;
  Shop.pinMachine = pinMachine;
  Shop.operationCount = operationStart[Machine.jobCount];
  Shop.calendars = zeroed<Column<Calendar>>(4 * machineCount);
  Shop.records = zeroed<usize>(<usize>(Shop.operationCount + machineCount * factoryCount) * OPERATION_BYTES);
  for (let job = 0; job < Machine.jobCount; job++) {
    for (let index = operationStart[job]; index < operationStart[job + 1]; index++) {
      const operation = operationAt(index);
      operation.index = index;
      operation.job = jobAt(job);
      operation.terms = opening();
      operation.setupRow = operation.job.setupRow;
      operation.isFirst = index === operationStart[job];
      operation.isLast = index === operationStart[job + 1] - 1;
      operation.isPausable = pausable[job] !== 0;
      operation.pinnedStart = operation.isFirst && pinStart[job] >= 0 ? pinStart[job] : Infinity;
      updateWish(operation);
    }
  }
}

/** `setupRow` counts rows of the setup tables. */
export function defineMachine(machine: i32, calendar: Calendar, availableFrom: f64, setupRow: i32): void {
  for (let lane = machine; lane < Shop.machineCount * Shop.factoryCount; lane += Shop.machineCount) {
    const head = headOf(lane);
    head.index = -1;
    head.lane = lane;
    head.start = -Infinity;
    head.end = availableFrom;
    head.setupRow = setupRow * (Machine.classCount + 1);
  }
  Shop.calendars[machine] = calendar;
}

export function defineOperationDue(index: i32, dueFrom: f64, dueTo: f64, earlyWeight: f64, tardyWeight: f64): void {
  const terms = zeroed<Job>(JOB_BYTES);
  terms.dueFrom = dueFrom;
  terms.dueTo = dueTo;
  terms.earlySlope = 0 - earlyWeight;
  terms.tardyWeight = tardyWeight;
  operationAt(index).terms = terms;
  Shop.hasOperationDues = true;
  updateWish(operationAt(index));
}

export function updateWish(operation: Operation): void {
  const own = operation.terms.earlySlope < 0 ? operation.terms.dueFrom : 0;
  operation.wishedEnd = max(own, operation.isLast ? cheapestEnd(operation.job, 0, latestEnd(operation.job)) : 0);
}
