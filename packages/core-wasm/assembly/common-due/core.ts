// From the prices to the first network: only the roles and times that may beat the incumbent.
import { STEP_WORK, Work } from "../common/work";
import { Batch, firstEnd, lastEnd, orderOf, ROLE_COUNT, Role } from "./batch";
import { Layers, SETTLED } from "./layers";
import { bestEndFor, leastPayment, paymentAt, paymentFor, valueBefore } from "./prices";

/** The jobs that the prices leave more than one role. */
export class Core {
  static size: i32 = 0;
  static jobs: StaticArray<i32> = new StaticArray<i32>(0);
  /** The roles still open to each. */
  static masks: StaticArray<i32> = new StaticArray<i32>(0);
  /** What a path is paid for running each. */
  static multipliers: StaticArray<f64> = new StaticArray<f64>(0);
  /** Of all jobs; for an open one, that in the last schedule found. */
  static roles: StaticArray<u8> = new StaticArray<u8>(0);
  static root: Layers = new Layers(0);
}

/** For each job its index in the core, or SETTLED. */
let places = new StaticArray<i32>(0);
/** What a schedule may pay beyond the bound. */
let slack = 0.0;
let progress = 0;

function rolesWithinSlack(job: i32): i32 {
  const limit = leastPayment(job) + slack;
  let mask = 0;
  for (let role = 0; role < ROLE_COUNT; role++) if (paymentFor(job, role) <= limit) mask |= 1 << role;
  return mask;
}

/** Halfway between the two least payments the first path is no worse than the price bound, and has few ties. */
function firstMultiplier(job: i32): f64 {
  let least = Infinity;
  let second = Infinity;
  for (let role = 0; role < ROLE_COUNT; role++) {
    second = min(second, max(least, paymentFor(job, role)));
    least = min(least, paymentFor(job, role));
  }
  return (least + second) / 2;
}

/** Needs finished prices. Returns the number of open jobs. */
export function chooseCore(allowed: f64): i32 {
  slack = allowed;
  places = new StaticArray<i32>(Batch.jobCount);
  Core.roles = new StaticArray<u8>(Batch.jobCount);
  Core.size = 0;
  for (let rank = 0; rank < Batch.jobCount; rank++) {
    const job = Batch.tardyOrder[rank];
    const mask = rolesWithinSlack(job);
    places[job] = popcnt(mask) > 1 ? Core.size++ : SETTLED;
    Core.roles[job] = <u8>ctz(mask);
  }
  Work.charge(30.0 * Batch.jobCount);
  return Core.size;
}

/** What the time outside a block with this start costs. It is convex. */
function idleValue(start: f64): f64 {
  return valueBefore(start) + valueBefore(Batch.latestStart + Batch.length) - valueBefore(start + Batch.length);
}

/** The farthest time from `good` toward `far` at which the job's payment, or for job -1 the idle value, is in limit. */
function farthestWithin(job: i32, limit: f64, good: f64, far: f64): f64 {
  let near = good;
  let bad = far + (far < good ? -1 : 1);
  while (abs(bad - near) > 1) {
    const middle = floor((near + bad) / 2);
    if ((job < 0 ? idleValue(middle) : paymentAt(job, middle)) <= limit) near = middle;
    else bad = middle;
  }
  return near;
}

/** `start` is that of the priced schedule. The horizon must fit 30 bits. */
export function beginCore(start: f64): void {
  Core.jobs = new StaticArray<i32>(Core.size);
  Core.masks = new StaticArray<i32>(Core.size);
  Core.multipliers = new StaticArray<f64>(Core.size);
  for (let job = 0; job < Batch.jobCount; job++) {
    if (places[job] === SETTLED) continue;
    Core.jobs[places[job]] = job;
    Core.masks[places[job]] = rolesWithinSlack(job);
    Core.multipliers[places[job]] = firstMultiplier(job);
  }
  Core.root = new Layers(2 * ROLE_COUNT * Core.size + 1);
  const source = Core.root.at(0);
  const limit = max(slack, idleValue(start));
  source.job = SETTLED;
  source.firstEnd = source.from = <i32>farthestWithin(-1, limit, start, max(0, Batch.closes - Batch.length));
  source.lastEnd = source.to = <i32>farthestWithin(-1, limit, start, Batch.latestStart);
  firstFinish = source.from + <i32>Batch.length;
  lastFinish = source.to + <i32>Batch.length;
  Core.root.accept();
  progress = 0;
}

let firstFinish = 0;
let lastFinish = 0;

function addLayer(job: i32, role: Role): void {
  const layer = Core.root.at(Core.root.count);
  const weight = role === Role.Early ? -Batch.earlyWeight[job] : role === Role.Within ? 0 : Batch.tardyWeight[job];
  layer.slope = weight;
  layer.base = -weight * (role === Role.Early ? Batch.opens : Batch.closes);
  layer.job = places[job];
  layer.role = role;
  layer.length = <i32>Batch.duration[job];
  layer.from = 0;
  layer.to = lastFinish;
  layer.firstEnd = <i32>firstEnd(job, role);
  layer.lastEnd = <i32>lastEnd(job, role);
  if (role === Role.Early || role === Role.Tardy) {
    const limit = leastPayment(job) + slack;
    layer.firstEnd = <i32>farthestWithin(job, limit, bestEndFor(job, role), layer.firstEnd);
    layer.lastEnd = <i32>farthestWithin(job, limit, bestEndFor(job, role), layer.lastEnd);
  }
  Core.root.accept();
}

/** One step. Returns whether the root's layers are complete. */
export function advanceCore(): bool {
  for (; progress < ROLE_COUNT * Batch.jobCount; progress++) {
    if (Work.spent > STEP_WORK) return false;
    const role = progress / Batch.jobCount;
    const job = orderOf(role)[progress % Batch.jobCount];
    const isOpen = places[job] !== SETTLED;
    if (isOpen ? (Core.masks[places[job]] & (1 << role)) !== 0 : Core.roles[job] === role) addLayer(job, role);
    Work.charge(10);
  }
  Core.root.at(Core.root.count - 1).from = firstFinish;
  return true;
}
