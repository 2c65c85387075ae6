// A population of plans for a project's makespan. A child takes its order from two parents, in either direction of time,
// and is then justified (Valls, Ballestín and Quintanilla 2005) until that gains nothing. Members that are much alike
// compete, and the host narrows "alike" as the run goes on.
import { Column } from "../common/column";
import { randomBelow, randomShare } from "../common/random";
import { STEP_WORK, Work } from "../common/work";
import { newColumn, none, Records } from "../shop/model/records";
import { orderByKeys } from "./orders";
import { build, Direction, Project } from "./serial";

/** Its starts forwards, and those of a plan of the same length in mirrored time. */
@unmanaged
class Member {
  makespan: i32;
  forwards: Column<i32>;
  backwards: Column<i32>;

  startsIn(way: i32): Column<i32> {
    return way === 0 ? this.forwards : this.backwards;
  }
}

let directions = none<Records<Direction>>();
let members = none<Records<Member>>();
let child = none<Member>();
let best = none<Member>();
let keys = none<Column<i32>>();
let order = none<Column<i32>>();
/** By direction and activity: the longest path from its start on, less the longest of all. */
let urgencies = none<Column<Column<i32>>>();
let size = 0;
let filled = 0;
let childCount = 0;

export function createPopulation(ways: Records<Direction>, largestSize: i32): void {
  directions = ways;
  members = Records.create<Member>(largestSize + 2);
  for (let index = 0; index < largestSize + 2; index++) {
    members[index].forwards = newColumn<i32>(Project.count + 4);
    members[index].backwards = newColumn<i32>(Project.count + 4);
  }
  child = members[largestSize];
  best = members[largestSize + 1];
  best.makespan = i32.MAX_VALUE;
  keys = newColumn<i32>(Project.count);
  order = newColumn<i32>(Project.count);
  urgencies = newColumn<Column<i32>>(2);
  for (let way = 0; way < 2; way++) urgencies[way] = latestStarts(way);
}

/** By the arcs alone. They are the mirror image of the earliest starts in the other direction. */
function latestStarts(way: i32): Column<i32> {
  const other = directions[1 - way];
  const starts = newColumn<i32>(Project.count);
  let length = 0;
  orderByKeys(other, starts, order);
  for (let rank = 0; rank < Project.count; rank++) {
    const activity = order[rank];
    for (let arc = other.arcStart[activity]; arc < other.arcStart[activity + 1]; arc++) {
      starts[activity] = max(starts[activity], starts[other.arcFrom[arc]] + other.arcLag[arc]);
    }
    length = max(length, starts[activity] + Project.durations[activity]);
  }
  for (let activity = 0; activity < Project.count; activity++) starts[activity] = length - starts[activity];
  return starts;
}

export function restart(populationSize: i32): void {
  size = populationSize;
  filled = 0;
}

export function bestMakespan(): i32 {
  return best.makespan;
}

export function bestStarts(): usize {
  return best.forwards.at(0);
}

/** Breeds for a step of work, and returns the number of children. Plans are alike if their starts differ by `radius` on average. */
export function evolve(radius: f64, mutations: f64): i32 {
  childCount = 0;
  for (const until = Work.spent + STEP_WORK; Work.spent < until; childCount++) {
    const way = randomBelow(2);
    if (filled < size) drawKeys(way);
    else
      crossKeys(
        way,
        members[randomBelow(size)],
        members[randomBelow(size)],
        <i32>(2 * mutations * randomShare() + 0.5),
      );
    justify(way);
    if (child.makespan < best.makespan) copy(best, child);
    if (filled < size) copy(members[filled++], child);
    else admit(<i32>(radius * Project.count));
  }
  return childCount;
}

function drawKeys(way: i32): void {
  let largest = 0;
  for (let activity = 0; activity < Project.count; activity++) largest = max(largest, urgencies[way][activity]);
  const noise = 1 + randomBelow(1 + (largest >> 1));
  for (let activity = 0; activity < Project.count; activity++)
    keys[activity] = urgencies[way][activity] + randomBelow(noise);
}

/** The first parent's activities up to some time, then the second's up to a later one, then the first's again. */
function crossKeys(way: i32, first: Member, second: Member, mutations: i32): void {
  const span = max(first.makespan, second.makespan) + 1;
  const one = randomBelow(span);
  const two = randomBelow(span);
  const from = min(one, two);
  const to = max(one, two);
  const outer = first.startsIn(way);
  const inner = second.startsIn(way);
  for (let activity = 0; activity < Project.count; activity++) {
    const middle = from + inner[activity];
    const late = select<i32>(middle, to + outer[activity], inner[activity] < to);
    keys[activity] = select<i32>(outer[activity], late, outer[activity] < from);
  }
  for (let mutation = 0; mutation < mutations; mutation++) {
    const activity = randomBelow(Project.count);
    const reach = 1 + randomBelow(1 + (span >> 1));
    keys[activity] = max(0, min(3 * span, keys[activity] + randomBelow(2 * reach + 1) - reach));
  }
  Work.charge(170 + 5 * Project.count);
}

/** Builds the child from the keys, and then from its latest ends in the other direction, to and fro. */
function justify(firstWay: i32): void {
  child.makespan = i32.MAX_VALUE;
  for (let way = firstWay; ; way = 1 - way) {
    const starts = child.startsIn(way);
    orderByKeys(directions[way], keys, order);
    // No pass is longer than the one before it.
    const makespan = build(directions[way], order, starts);
    if (makespan === child.makespan) return;
    child.makespan = makespan;
    for (let activity = 0; activity < Project.count; activity++)
      keys[activity] = makespan - starts[activity] - Project.durations[activity];
  }
}

function copy(target: Member, source: Member): void {
  target.makespan = source.makespan;
  memory.copy(target.forwards.at(0), source.forwards.at(0), 4 * Project.count);
  memory.copy(target.backwards.at(0), source.backwards.at(0), 4 * Project.count);
}

/** The child replaces its nearest neighbour if that is within the radius, and else one of the worst. */
function admit(radius: i32): void {
  let place = randomBelow(size);
  for (let index = 0; index < size; index++) if (members[index].makespan > members[place].makespan) place = index;
  Work.charge(2 * size);
  if (child.makespan > members[place].makespan) return;
  let nearest = radius + 1;
  for (let index = 0; index < size; index++) {
    const distance = distanceTo(members[index], radius);
    if (distance > radius) continue;
    if (members[index].makespan < child.makespan) return;
    if (distance >= nearest) continue;
    nearest = distance;
    place = index;
  }
  copy(members[place], child);
}

/** The sum of the differences in start, or anything above `limit`. */
function distanceTo(member: Member, limit: i32): i32 {
  let distance = 0;
  let activity = 0;
  while (activity < Project.count && distance <= limit) {
    let sums = i32x4.splat(0);
    for (const stop = min(Project.count, activity + 32); activity < stop; activity += 4) {
      sums = i32x4.add(
        sums,
        i32x4.abs(i32x4.sub(v128.load(child.forwards.at(activity)), v128.load(member.forwards.at(activity)))),
      );
    }
    distance +=
      i32x4.extract_lane(sums, 0) +
      i32x4.extract_lane(sums, 1) +
      i32x4.extract_lane(sums, 2) +
      i32x4.extract_lane(sums, 3);
  }
  Work.charge(8 + (activity >> 1));
  return distance;
}
