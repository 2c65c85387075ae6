// Exact pricing of a move. A move writes the jobs that are to replace a window of the span, each with the end that it
// wishes for. The trial times them, follows the effect on later jobs until it dies out, and can be committed.
import { Column } from "../common/column";
import { larger, smaller } from "../common/numbers";
import { Work } from "../common/work";
import { closing, Job, Machine, setupTime } from "../model/machine";
import { price } from "./price";
import {
  earliestEndAfter,
  ends,
  idles,
  indexPositions,
  indexSpan,
  line,
  prices,
  recountSpan,
  SPAN_ROOM,
  Span,
  slopesFrom,
  tailPrice,
  tollOf,
  tolls,
} from "./span";

const trialJobs = changetype<Column<Job>>(memory.data(4 * SPAN_ROOM, 16));
const trialEnds = changetype<Column<f64>>(memory.data(8 * SPAN_ROOM, 16));

/** The trial's `length` jobs replace the positions `windowFrom..windowTo`. */
let windowFrom = 0;
let windowTo = 0;
let length = 0;

export function beginTrial(from: i32, to: i32): void {
  windowFrom = from;
  windowTo = to;
  length = 0;
}

export function addJob(job: Job, wishedEnd: f64): void {
  trialJobs[length] = job;
  trialEnds[length++] = wishedEnd;
}

/** Adds the positions `from..to`, each wishing for its present end plus `shift`. */
export function addPositions(from: i32, to: i32, shift: f64): void {
  let slot = length;
  for (let position = from; position < to; position++, slot++) {
    trialJobs[slot] = line[position];
    trialEnds[slot] = ends[position] + shift;
  }
  length = slot;
}

/** Lowers the wishes so that the window fits before the job that follows it. */
export function fitWishes(): void {
  let next = line[windowTo];
  let nextStart = next === closing() ? Infinity : ends[windowTo] - next.duration;
  for (let slot = length - 1; slot >= 0; slot--) {
    const job = trialJobs[slot];
    trialEnds[slot] = smaller(trialEnds[slot], nextStart - setupTime(job, next));
    nextStart = trialEnds[slot] - job.duration;
    next = job;
  }
  Work.charge(3.0 * length);
}

/** Times the trial and returns the change in the prices and tolls of the line. */
export function priceTrial(): f64 {
  const packed = Machine.packed;
  const hasTolls = Machine.hasSetupCosts || Machine.orderedTies;
  const anchor = Span.count + 1;
  let previous = line[windowFrom - 1];
  let time = ends[windowFrom - 1];
  let change = 0.0;
  let slot = 0;
  for (const count = length; slot < count; slot++) {
    const job = trialJobs[slot];
    let end = earliestEndAfter(previous, time, job);
    if (!packed) end = larger(end, smaller(trialEnds[slot], job.waitsUntil));
    trialEnds[slot] = end;
    change += price(job, end);
    if (hasTolls) change += tollOf(previous, time, job, end);
    previous = job;
    time = end;
  }
  for (let position = windowFrom; position < windowTo; position++) change -= prices[position] + tolls[position];

  // The first job after the window always joins the trial, as it has a new neighbour.
  const slack = ends[windowTo] - earliestEndAfter(previous, time, line[windowTo]);
  const pulledTo = !packed && slack > 0 ? worthPulling(windowTo, slack) : 0;
  let position = windowTo;
  for (let moving = true; moving && position <= anchor; position++, slot++) {
    const job = line[position];
    let end = earliestEndAfter(previous, time, job);
    if (!packed)
      end = larger(end, smaller(position < pulledTo ? ends[position] - slack : ends[position], job.waitsUntil));
    change += price(job, end) - prices[position];
    if (hasTolls) change += tollOf(previous, time, job, end) - tolls[position];
    if (position === anchor) change += tailPrice(end) - tailPrice(ends[position]);
    moving = end !== ends[position];
    trialJobs[slot] = job;
    trialEnds[slot] = end;
    previous = job;
    time = end;
  }
  length = slot;
  windowTo = position;
  Work.charge(35.0 + 5.0 * slot);
  return change;
}

/** The end of the stretch from `from` on that gains most by moving `slack` ticks earlier as one. */
function worthPulling(from: i32, slack: f64): i32 {
  const anchor = Span.count + 1;
  let best = from;
  let bestChange = 0.0;
  let change = 0.0;
  let position = from;
  for (; position <= anchor && idles[position] === 0; position++) {
    const job = line[position];
    const end = ends[position] - slack;
    if (end - job.duration < job.release) break;
    change += price(job, end) - prices[position];
    if (position === anchor) change += tailPrice(end) - tailPrice(ends[position]);
    if (change < bestChange) {
      bestChange = change;
      best = position + 1;
    }
  }
  Work.charge(2.0 * (position - from));
  return best;
}

/** Commits the priced trial if its `change` is below `threshold`. Returns the change, or else Infinity. */
export function settleTrial(change: f64, threshold: f64): f64 {
  if (change >= threshold) return Infinity;
  commitTrial(change);
  return change;
}

/** Applies the trial, which is priced or else has exact ends. `change` includes what the move did to the pool. */
export function commitTrial(change: f64): void {
  const to = windowFrom + length;
  if (to !== windowTo) {
    const stop = Span.count + 2;
    line.move(to, windowTo, stop);
    ends.move(to, windowTo, stop);
    prices.move(to, windowTo, stop);
    tolls.move(to, windowTo, stop);
    Span.count += to - windowTo;
  }
  const hasTolls = Machine.hasSetupCosts || Machine.orderedTies;
  for (let position = windowFrom, slot = 0; position < to; position++, slot++) {
    const job = trialJobs[slot];
    const end = trialEnds[slot];
    line[position] = job;
    ends[position] = end;
    prices[position] = price(job, end);
    if (hasTolls) tolls[position] = tollOf(line[position - 1], ends[position - 1], job, end);
  }
  if (to === windowTo) {
    const before = slopesFrom[windowFrom];
    indexPositions(windowFrom, to);
    addToEarlierSlopes(slopesFrom[windowFrom] - before);
  } else {
    indexSpan();
    Work.charge(5.0 * Span.count);
  }
  Work.charge(40.0 + 7.0 * length);
  Span.total += change;
  if (SELF_CHECK) {
    const total = recountSpan();
    const magnitude = abs(total) + abs(change) + abs(tailPrice(ends[Span.count + 1]));
    assert(abs(total - Span.total) <= 1e-6 + 1e-9 * magnitude, "a move was priced wrongly");
  }
}

function addToEarlierSlopes(amount: f64): void {
  if (amount === 0) return;
  const pair = f64x2.splat(amount);
  for (let position = windowFrom - 2; position >= 0; position -= 2) {
    v128.store(slopesFrom.at(position), f64x2.add(v128.load(slopesFrom.at(position)), pair));
  }
  Work.charge(0.25 * windowFrom);
}
