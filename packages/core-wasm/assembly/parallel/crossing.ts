// The crossing of two plans. Where both have done the same jobs by some time, one can go on as the other does. A
// dynamic program over those places takes the cheaper of the two for each stretch between them.
import { Column } from "../common/column";
import { larger } from "../common/numbers";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { Machine } from "../model/machine";
import { earliestEnd, gapBetween, Lane, Lanes, nodeAt, Seat, seatOn, termsOf, tollBetween } from "./lanes";
import { Plan, Plans, preparePlans } from "./plans";
import { clearLanes, insertAfter, recount } from "./schedule";

/** By position, bit 0: the best way to be on the kept plan there comes from the rival; bit 1: the other way round. */
let switches = changetype<Column<u8>>(0);
/** The lane on which the jobs of each lane go on after a switch. */
let matches = changetype<Column<Lane>>(0);
let overlapRate = 0.0;

export function prepareCrossing(): void {
  preparePlans();
  switches = zeroed<Column<u8>>(Machine.jobCount);
  matches = zeroed<Column<Lane>>(4 * Lanes.count);
}

function linkCost(previous: Seat, next: Seat): f64 {
  return tollBetween(previous, next) + overlapRate * larger(0, previous.end + gapBetween(previous, next) - next.start);
}

/**
 * Matches the heads of `to` with the `tails` on lanes like their own. Returns what the new links cost beyond the old.
 */
function matchLanes(tails: Column<Seat>, to: Plan): f64 {
  for (let lane = 0; lane < Lanes.count; lane++) matches[lane] = Lanes.all[lane];
  for (let isSettled = false; !isSettled; Work.charge(8.0 * Lanes.count * Lanes.count)) {
    isSettled = true;
    for (let one = 0; one < Lanes.count; one++) {
      for (let other = 0; other < one; other++) {
        const first = matches[one];
        const second = matches[other];
        if (first.kind !== second.kind) continue;
        const straight = linkCost(tails[first.index], to.heads[one]) + linkCost(tails[second.index], to.heads[other]);
        const crossed = linkCost(tails[second.index], to.heads[one]) + linkCost(tails[first.index], to.heads[other]);
        if (crossed >= straight - 1e-9 * straight) continue;
        matches[one] = second;
        matches[other] = first;
        isSettled = false;
      }
    }
  }
  let change = 0.0;
  for (let lane = 0; lane < Lanes.count; lane++) {
    change += linkCost(tails[matches[lane].index], to.heads[lane]) - linkCost(to.tails[lane], to.heads[lane]);
  }
  return change;
}

/**
 * Makes the best mix of the two plans the present schedule. A tick of overlap counts as `rate`, and is then pushed
 * away. The rival's costs are taken at the share `favour`. Returns how many jobs have left their kept ends; the others
 * rest.
 */
export function crossPlans(rate: f64, favour: f64): i32 {
  const kept = Plans.kept;
  const rival = Plans.rival;
  overlapRate = rate;
  kept.cutAt(0);
  rival.cutAt(0);
  let onKept = 0.0;
  let onRival = 0.0;
  let difference: u64 = 0;
  for (let position = 0; position < Machine.jobCount; position++) {
    switches[position] = 0;
    if (difference === 0 && onRival < onKept) {
      const switched = onRival + matchLanes(rival.tails, kept);
      switches[position] = u8(switched < onKept);
      onKept = min(onKept, switched);
    } else if (difference === 0 && onKept < onRival) {
      const switched = onKept + matchLanes(kept.tails, rival);
      switches[position] = 2 * u8(switched < onRival);
      onRival = min(onRival, switched);
    }
    const own = kept.at(position);
    const other = rival.at(position);
    const old = kept.booking(other.job.index);
    onKept += own.cost + linkCost(own.before, own);
    onRival +=
      other.cost + linkCost(other.before, other) - (old.end !== other.end ? (1 - favour) * abs(other.cost) : 0);
    difference ^= Plans.tokens[own.job.index] ^ Plans.tokens[other.job.index];
    kept.pass(position);
    rival.pass(position);
  }
  const moved = traceSwitches(onRival < onKept);
  layOut();
  return moved;
}

/**
 * Turns `switches` into each position's source, and lets the jobs that keep their ends rest. Returns the others' count.
 */
function traceSwitches(isRival: bool): i32 {
  const kept = Plans.kept;
  let moved = 0;
  for (let position = Machine.jobCount - 1; position >= 0; position--) {
    const isSwitch = (switches[position] & (isRival ? 2 : 1)) !== 0;
    switches[position] = u8(isRival);
    const booking = (isRival ? Plans.rival : kept).at(position);
    const isMoved = booking.end !== kept.booking(booking.job.index).end;
    termsOf(booking.job).isResting = !isMoved;
    moved += i32(isMoved);
    if (isSwitch) isRival = !isRival;
  }
  return moved;
}

/** `switches` says for each position whether its job comes from the rival. */
function layOut(): void {
  clearLanes();
  for (let position = 0; position < Machine.jobCount; position++) {
    const plan = switches[position] !== 0 ? Plans.rival : Plans.kept;
    if (position === 0 || switches[position] !== switches[position - 1]) {
      const tails = (plan === Plans.kept ? Plans.rival : Plans.kept).tails;
      for (let lane = 0; lane < Lanes.count; lane++) tails[lane] = Lanes.all[lane].tail.previous;
      plan.cutAt(position);
      matchLanes(tails, plan);
    }
    const booking = plan.at(position);
    const node = nodeAt(booking.job.index);
    const lane = matches[booking.lane.index];
    const previous = lane.tail.previous;
    seatOn(node, node.job, lane);
    const free = previous.end + gapBetween(previous, node);
    insertAfter(previous, node, earliestEnd(node, lane.calendar, Lanes.packed ? free : larger(free, booking.start)));
  }
  recount();
}
