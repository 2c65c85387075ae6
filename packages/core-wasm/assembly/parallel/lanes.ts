// Jobs of one operation on lanes, a lane being one machine of one factory. Costs, links and setups are those of
// model/machine.ts. A schedule is one linked list a lane, timed in that lane's working time.
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { zeroed } from "../common/zeroed";
import { Calendar } from "../model/calendar";
import { cheapestEnd, jobCost, lastEndWithin, latestEnd } from "../model/cost";
import { closing, Job, jobAt, Machine } from "../model/machine";

export const ANY_MACHINE = -1;

/** A job on some lane, in that lane's working time. */
@unmanaged
export class Seat {
  end: f64;
  duration: f64;
  /** The earliest start, and the latest end that keeps the deadline and the pin. */
  opens: f64;
  closes: f64;
  /** The ends of least cost. */
  idealFrom: f64;
  idealTo: f64;
  /** With the penalty for ending after `closes`. */
  cost: f64;
  job: Job;
  setupRow: i32;
  setupClass: i32;
  /** No break may cut it. */
  isWhole: bool;
  /** In a trial, the jobs before it make way for the end that it wishes for. */
  isHeld: bool;

  @inline
  get start(): f64 {
    return this.end - this.duration;
  }
}

export function copySeat(target: Seat, source: Seat): void {
  const to = changetype<usize>(target);
  const from = changetype<usize>(source);
  v128.store(to, v128.load(from));
  v128.store(to, v128.load(from, 16), 16);
  v128.store(to, v128.load(from, 32), 32);
  v128.store(to, v128.load(from, 48), 48);
  target.setupClass = source.setupClass;
  target.isWhole = source.isWhole;
}

/** A job's seat in the present schedule, or one of the two ends of a lane's list. */
@unmanaged
export class Node extends Seat {
  previous: Node;
  next: Node;
  lane: Lane;
  isRunning: bool;
  isEdge: bool;
  /** Hopeful slopes of its cost, to the right and to the left of its end. */
  rise: f64;
  fall: f64;
  /** For each tick, what it costs to push it with the jobs that it touches, and what it gains to let them follow. */
  pushLater: f64;
  pullEarlier: f64;
  pushEarlier: f64;
  pullLater: f64;
  /** How far it can be pushed earlier. */
  leeway: f64;
}

/** What holds for a job on every lane, in real time. */
@unmanaged
export class Terms {
  idealFrom: f64;
  idealTo: f64;
  leastCost: f64;
  /** How much more heat than the others its moves get at first, as a share. */
  extraHeat: f64;
  /** What a tick off the ideal ends costs, roughly. */
  earlyRate: f64;
  lateRate: f64;
  /** -1 for none, as is `pinMachine`. */
  pinStart: f64;
  pinMachine: i32;
  optionFrom: i32;
  optionTo: i32;
  isWhole: bool;
  /** No move begins with it. */
  isResting: bool;
}

@unmanaged
export class Lane {
  index: i32;
  machine: i32;
  /** The same for lanes that no job can tell apart. */
  kind: i32;
  calendar: Calendar;
  /** The head ends when the machine becomes available, and the tail never starts. */
  head: Node;
  tail: Node;
  /** Where the last look for a time ended, and the last for a dear job. They may have left the lane since. */
  finger: Node;
  dearFinger: Node;
  /** Its order has changed since it was last timed. */
  isStale: bool;
}

export class Lanes {
  static count: i32 = 0;
  static machineCount: i32 = 0;
  static factoryCount: i32 = 1;
  static all: Column<Lane> = changetype<Column<Lane>>(0);
  static nodes: usize = 0;
  static terms: usize = 0;
  static optionMachine: StaticArray<i32> = new StaticArray<i32>(0);
  static optionDuration: StaticArray<f64> = new StaticArray<f64>(0);
  static meanDuration: f64 = 1;
  /** Every job starts as early as its lane allows. */
  static packed: bool = false;
  /** Some job has a release, a pin or a break to wait for. */
  static hasWaits: bool = false;
  /** Every cost is convex in working time. */
  static convex: bool = true;
  /** The penalty for each tick past a deadline or a pin. */
  static overrunWeight: f64 = 1;
}

const NODE_BYTES: usize = 144;
const TERMS_BYTES: usize = 72;

export function nodeAt(index: i32): Node {
  return changetype<Node>(Lanes.nodes + <usize>index * NODE_BYTES);
}

export function termsOf(job: Job): Terms {
  return changetype<Terms>(Lanes.terms + <usize>job.index * TERMS_BYTES);
}

export function gapBetween(previous: Seat, next: Seat): f64 {
  return Machine.hasSetups ? Machine.setupTimes[previous.setupRow + next.setupClass] : 0;
}

export function tollBetween(previous: Seat, next: Seat): f64 {
  return Machine.hasSetupCosts ? Machine.setupCosts[previous.setupRow + next.setupClass] : 0;
}

export function costAt(seat: Seat, calendar: Calendar, end: f64): f64 {
  return jobCost(seat.job, calendar.realEnd(end)) + Lanes.overrunWeight * larger(0, end - seat.closes);
}

export function endFrom(seat: Seat, calendar: Calendar, end: f64): f64 {
  return seat.isWhole ? calendar.wholeFrom(end, seat.duration) : end;
}

export function endUntil(seat: Seat, calendar: Calendar, end: f64): f64 {
  return seat.isWhole ? calendar.wholeUntil(end, seat.duration) : end;
}

/** The seat's first end if the lane is set up for it at `free`. */
export function earliestEnd(seat: Seat, calendar: Calendar, free: f64): f64 {
  return endFrom(seat, calendar, larger(free, seat.opens) + seat.duration);
}

export function durationOn(terms: Terms, machine: i32): f64 {
  if (terms.pinMachine >= 0 && terms.pinMachine !== machine) return Infinity;
  const guess = terms.optionFrom + machine;
  if (guess < terms.optionTo && Lanes.optionMachine[guess] === machine) return Lanes.optionDuration[guess];
  for (let option = terms.optionFrom; option < terms.optionTo; option++) {
    const named = Lanes.optionMachine[option];
    if (named === machine || named === ANY_MACHINE) return Lanes.optionDuration[option];
  }
  return Infinity;
}

/** Fills in all but the end and the cost. False if the job cannot run on the lane. */
export function seatOn(seat: Seat, job: Job, lane: Lane): bool {
  const terms = termsOf(job);
  const calendar = lane.calendar;
  const duration = durationOn(terms, lane.machine);
  if (duration === Infinity) return false;
  seat.job = job;
  seat.setupRow = job.setupRow;
  seat.setupClass = job.setupClass;
  seat.isWhole = terms.isWhole && calendar.hasBreaks;
  seat.duration = duration;
  seat.opens = job.release > 0 ? calendar.workAt(job.release) : 0;
  seat.closes = job.deadline < Infinity ? calendar.workAt(job.deadline) : Infinity;
  seat.idealFrom = calendar.workAt(terms.idealFrom);
  seat.idealTo = terms.idealTo === terms.idealFrom ? seat.idealFrom : calendar.workAt(terms.idealTo);
  if (terms.pinStart < 0) return true;
  seat.opens = calendar.workAt(terms.pinStart);
  const end = seat.opens + duration;
  seat.closes = smaller(seat.closes, end);
  seat.idealFrom = end;
  seat.idealTo = end;
  const mayStart = terms.pinStart >= job.release && calendar.realStart(seat.opens) === terms.pinStart;
  return mayStart && endFrom(seat, calendar, end) === end;
}

/** The job may run on `laneChoices` lanes, or on some of them. */
export function laneChoices(terms: Terms): i32 {
  if (terms.pinMachine >= 0) return Lanes.factoryCount;
  const isFree = Lanes.optionMachine[terms.optionFrom] === ANY_MACHINE;
  return isFree ? Lanes.count : Lanes.factoryCount * (terms.optionTo - terms.optionFrom);
}

export function laneOfChoice(terms: Terms, choice: i32): Lane {
  if (terms.pinMachine >= 0) return Lanes.all[choice * Lanes.machineCount + terms.pinMachine];
  if (Lanes.optionMachine[terms.optionFrom] === ANY_MACHINE) return Lanes.all[choice];
  const options = terms.optionTo - terms.optionFrom;
  return Lanes.all[
    (choice / options) * Lanes.machineCount + Lanes.optionMachine[terms.optionFrom + (choice % options)]
  ];
}

export function defineLanes(
  machineCount: i32,
  factoryCount: i32,
  meanDuration: f64,
  optionStart: StaticArray<i32>,
  optionMachine: StaticArray<i32>,
  pinMachine: StaticArray<i32>,
  pausable: StaticArray<i32>,
  optionDuration: StaticArray<f64>,
  pinStart: StaticArray<f64>,
): void {
  Lanes.machineCount = machineCount;
  Lanes.factoryCount = factoryCount;
  Lanes.count = machineCount * factoryCount;
  Lanes.all = zeroed<Column<Lane>>(4 * Lanes.count);
  Lanes.nodes = zeroed<usize>(<usize>(Machine.jobCount + 2 * Lanes.count) * NODE_BYTES);
  Lanes.terms = zeroed<usize>(<usize>Machine.jobCount * TERMS_BYTES);
  Lanes.optionMachine = optionMachine;
  Lanes.optionDuration = optionDuration;
  Lanes.meanDuration = meanDuration;
  Lanes.packed = !Machine.idle || (Machine.regular && !Machine.hasPrecedence);
  Lanes.hasWaits = Machine.hasReleases;
  Lanes.convex = Machine.convex;
  for (let index = 0; index < Machine.jobCount; index++) {
    const job = jobAt(index);
    const terms = termsOf(job);
    nodeAt(index).job = job;
    terms.optionFrom = optionStart[index];
    terms.optionTo = optionStart[index + 1];
    terms.pinMachine = pinMachine[index];
    terms.pinStart = pinStart[index] >= 0 ? pinStart[index] : -1;
    terms.isWhole = pausable[index] === 0;
    if (terms.pinStart >= 0) Lanes.hasWaits = true;
    terms.idealFrom = cheapestEnd(job, job.release, latestEnd(job));
    const least = jobCost(job, terms.idealFrom);
    terms.leastCost = least;
    terms.idealTo = larger(terms.idealFrom, lastEndWithin(job, terms.idealFrom, latestEnd(job), least));
    terms.earlyRate = larger(0, jobCost(job, terms.idealFrom - meanDuration) - least) / meanDuration;
    terms.lateRate = larger(0, jobCost(job, terms.idealTo + meanDuration) - least) / meanDuration;
  }
}

/** `setupRow` counts rows of the setup tables. */
export function defineMachine(machine: i32, calendar: Calendar, availableFrom: f64, setupRow: i32): void {
  if (calendar.hasBreaks) {
    Lanes.hasWaits = true;
    Lanes.convex = false;
  }
  for (let index = machine; index < Lanes.count; index += Lanes.machineCount) {
    const lane = zeroed<Lane>(offsetof<Lane>());
    Lanes.all[index] = lane;
    lane.index = index;
    lane.machine = machine;
    lane.calendar = calendar;
    lane.head = edgeOf(lane, 2 * index, calendar.workAt(availableFrom));
    lane.head.setupRow = setupRow * (Machine.classCount + 1);
    lane.tail = edgeOf(lane, 2 * index + 1, Infinity);
  }
}

export function defineKind(machine: i32, kind: i32): void {
  for (let index = machine; index < Lanes.count; index += Lanes.machineCount) Lanes.all[index].kind = kind;
}

function edgeOf(lane: Lane, slot: i32, end: f64): Node {
  const edge = nodeAt(Machine.jobCount + slot);
  edge.lane = lane;
  edge.job = closing();
  edge.setupClass = Machine.classCount;
  edge.end = end;
  edge.opens = end;
  edge.isEdge = true;
  edge.isRunning = true;
  return edge;
}
