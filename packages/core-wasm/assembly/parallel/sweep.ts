// Beam search through time, from a cut in the kept plan towards one end. Each level gives the lane that is free first
// one more job. A partial schedule is judged by its cost less its jobs' multipliers, by what the relaxation lets each
// lane earn from there on, and by the regrets of the jobs that it has passed over. So it sees each night and weekend
// coming.
import { Column } from "../common/column";
import { smaller } from "../common/numbers";
import { STEP_WORK, Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { Machine } from "../model/machine";
import { courseOf, Guide, periodOf } from "./guide";
import { Lane, Lanes } from "./lanes";
import {
  CLOSED,
  copyPartial,
  costOf,
  lay,
  Partial,
  Partials,
  partialAt,
  preparePartials,
  startAtCut,
  valueOffGuide,
} from "./partial";
import { Plans } from "./plans";
import { Shortlist } from "./shortlist";

/** A lane is offered at least so many jobs, even if it is too soon for them. */
const FEWEST_CHOICES = 8;
/** Offers kept for each place in the beam, as some turn out to be twins. */
const OFFERS_PER_PLACE = 2;

let root = changetype<Partial>(0);
let beam: usize = 0;
let nextBeam: usize = 0;
let size = 0;
let width = 0;
let level = 0;
let levels = 0;
/** The next partial schedule of the beam to make its offers, and the next offer to be taken up. */
let expanded = 0;
let taken = 0;
let nextSize = 0;
let shortlist: Shortlist | null = null;
/** By level and place in the beam: the parent's place times 256 plus the lane, and the job's rank. */
let lineage = changetype<Column<i32>>(0);
let lineageRanks = changetype<Column<u16>>(0);
/** For the partial schedule in hand: ranks of jobs, and their scores less a part that all share. */
let choices = changetype<Column<i32>>(0);
let scores = changetype<Column<f64>>(0);
let sharedScore = 0.0;
/** Tokens of the next beam, direct-mapped. */
let seen = changetype<Column<u64>>(0);
let seenMask = 0;

export function prepareSweeps(mostWidth: i32): void {
  const count = Machine.jobCount;
  preparePartials();
  root = zeroed<Partial>(Partials.bytes);
  beam = heap.alloc(Partials.bytes * mostWidth);
  nextBeam = heap.alloc(Partials.bytes * mostWidth);
  shortlist = new Shortlist(OFFERS_PER_PLACE * mostWidth);
  lineage = changetype<Column<i32>>(heap.alloc(4 * count * mostWidth));
  lineageRanks = changetype<Column<u16>>(heap.alloc(2 * count * mostWidth));
  choices = zeroed<Column<i32>>(4 * count);
  scores = zeroed<Column<f64>>(8 * count);
  seen = changetype<Column<u64>>(heap.alloc(8 * 16 * mostWidth));
}

/**
 * The first `skipped` jobs of the kept plan stay, counted from where the guide begins. Up to `jobs` more are laid anew.
 */
export function beginSweep(skipped: i32, jobs: i32, beamWidth: i32): void {
  startAtCut(root, skipped);
  copyPartial(partialAt(beam, 0), root);
  size = 1;
  width = beamWidth;
  level = 0;
  levels = min(jobs, Machine.jobCount - skipped);
  seenMask = (1 << (34 - clz(width))) - 1;
  beginLevel();
}

function beginLevel(): void {
  expanded = 0;
  taken = 0;
  nextSize = 0;
  (shortlist as Shortlist).clear(OFFERS_PER_PLACE * width);
  memory.fill(seen.at(0), 0, 8 * (seenMask + 1));
}

/** Fills `choices` and `scores` with the jobs that the lane may take, and returns how many. */
function weighChoices(partial: Partial, lane: Lane, regrets: Column<f32>): i32 {
  const course = courseOf(lane);
  const front = partial.front(lane.index);
  const waiting = partial.waiting;
  const sign = Guide.isForward ? 1 : -1;
  const cells = (front.time - lane.head.end) * Guide.cellsPerTick;
  const pace = Guide.cellsPerTick * sign;
  const setupPart = Guide.isForward ? front.seat.setupRow : front.seat.setupClass;
  let regret = 0.0;
  let count = 0;
  for (let word = 0, isOpen = true; isOpen && word < Partials.words; word++) {
    for (let bits = waiting[word]; bits !== 0; bits &= bits - 1) {
      const rank = 64 * word + <i32>ctz(bits);
      const index = Partials.ranked[rank];
      const leg = course.leg(index);
      isOpen = Guide.entries[index] <= front.clock || count < FEWEST_CHOICES;
      if (!isOpen) break;
      regret += regrets[index];
      if (!leg.isEligible) continue;
      const gap = Machine.hasSetups ? Machine.setupTimes[setupPart + leg.setupPart] : 0;
      const toll = Machine.hasSetupCosts ? Machine.setupCosts[setupPart + leg.setupPart] : 0;
      const place = leg.shift - sign * <i32>(cells + pace * (gap + leg.lead));
      const value = leg.hasMove(place) ? <f64>leg.move(place).value : valueOffGuide(lane, front, index);
      scores[count] = value + toll - regrets[index];
      choices[count++] = rank;
    }
  }
  sharedScore = partial.value - front.rest + regret;
  return count;
}

/** Offers each job for the lane that is free first. Returns false if that lane can take none, and closes it. */
function makeOffers(place: i32, list: Shortlist): bool {
  const partial = partialAt(beam, place);
  let first = 0;
  let nextClock = CLOSED;
  for (let index = 1; index < Lanes.count; index++) {
    const clock = partial.front(index).clock;
    nextClock = min(nextClock, max(clock, partial.front(first).clock));
    first = select(index, first, clock < partial.front(first).clock);
  }
  const front = partial.front(first);
  if (front.clock === CLOSED) return true;
  const period = periodOf(nextClock === CLOSED ? front.clock : nextClock);
  const regrets = changetype<Column<f32>>(Guide.regrets.at(period * Machine.jobCount));
  const count = weighChoices(partial, Lanes.all[first], regrets);
  let least = Infinity;
  for (let choice = 0; choice < count; choice++) {
    const score = sharedScore + scores[choice];
    least = smaller(least, score);
    if (score < list.cutoff) list.add(score, (place << 8) | first, choices[choice]);
  }
  Work.charge(10.0 * count + 4.0 * Lanes.count + 50);
  if (least < Infinity) return true;
  partial.value -= front.rest;
  front.rest = 0;
  front.clock = CLOSED;
  return false;
}

function takeOffer(origin: i32, rank: i32): void {
  const child = partialAt(nextBeam, nextSize);
  copyPartial(child, partialAt(beam, origin >> 8));
  Work.charge(90.0 + 0.1 * Partials.bytes);
  if (isNaN(lay(child, Lanes.all[origin & 255], rank).end)) return;
  const token = child.jobsToken + child.frontsToken;
  const slot = <i32>(token >> 40) & seenMask;
  if (seen[slot] === token) return;
  seen[slot] = token;
  lineage[level * width + nextSize] = origin;
  lineageRanks[level * width + nextSize++] = <u16>rank;
}

/** Returns true when the sweep is over. The rival plan then has its best jobs, and the others as the kept plan does. */
export function continueSweep(): bool {
  const stop = Work.spent + STEP_WORK;
  const list = shortlist as Shortlist;
  while (level < levels) {
    if (Work.spent >= stop) return false;
    if (expanded < size) {
      if (makeOffers(expanded, list) && ++expanded === size) list.trim();
    } else if (taken < list.count && nextSize < width) {
      takeOffer(list.at(taken).first, list.at(taken++).second);
    } else if (nextSize === 0) {
      break;
    } else {
      const used = beam;
      beam = nextBeam;
      nextBeam = used;
      size = nextSize;
      level++;
      beginLevel();
    }
  }
  bookBest();
  return true;
}

function bookBest(): void {
  let place = 0;
  let isComplete = true;
  for (let word = 0; word < Partials.words; word++) isComplete = isComplete && partialAt(beam, 0).waiting[word] === 0;
  for (let other = 1; isComplete && other < size; other++) {
    if (costOf(partialAt(beam, other)) < costOf(partialAt(beam, place))) place = other;
  }
  for (let step = level - 1; step >= 0; step--) {
    choices[step] = step * width + place;
    place = lineage[choices[step]] >> 8;
  }
  const rival = Plans.rival;
  for (let index = 0; index < Machine.jobCount; index++) {
    rival.book(Plans.kept.booking(index), Plans.kept.booking(index).lane);
  }
  for (let step = 0; step < level; step++) {
    const lane = Lanes.all[lineage[choices[step]] & 255];
    rival.book(lay(root, lane, lineageRanks[choices[step]]), lane);
  }
  rival.sort();
}
