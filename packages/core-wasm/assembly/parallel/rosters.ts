// Lists from which moves draw their jobs. They are rebuilt now and then, and are a little out of date in between.
import { Column } from "../common/column";
import { Heap } from "../common/heap";
import { clamp, larger } from "../common/numbers";
import { randomBelow, randomShare } from "../common/random";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { Machine } from "../model/machine";
import { Lanes, laneChoices, Node, nodeAt, termsOf } from "./lanes";

/** All jobs, by group and then by time. */
@unmanaged
export class Roster {
  /** By job. */
  groups: Column<i32>;
  private ranks: Column<i32>;
  private nodes: Column<Node>;
  /** By group: where it begins, and where its next job goes. */
  private starts: Column<i32>;
  private fills: Column<i32>;
  private groupCount: i32;

  static of(groups: Column<i32>, groupCount: i32): Roster {
    const roster = zeroed<Roster>(offsetof<Roster>());
    roster.groups = groups;
    roster.groupCount = groupCount;
    roster.ranks = zeroed<Column<i32>>(4 * Machine.jobCount);
    roster.nodes = zeroed<Column<Node>>(4 * Machine.jobCount);
    roster.starts = zeroed<Column<i32>>(4 * (groupCount + 1));
    roster.fills = zeroed<Column<i32>>(4 * groupCount);
    for (let index = 0; index < Machine.jobCount; index++) roster.starts[groups[index] + 1] += 1;
    for (let group = 0; group < groupCount; group++) roster.starts[group + 1] += roster.starts[group];
    return roster;
  }

  clear(): void {
    memory.copy(this.fills.at(0), this.starts.at(0), 4 * this.groupCount);
  }

  add(index: i32): void {
    const rank = this.fills[this.groups[index]];
    this.fills[this.groups[index]] = rank + 1;
    this.ranks[index] = rank;
    this.nodes[rank] = nodeAt(index);
  }

  /** A job at most `reach` places from this one. */
  near(node: Node, reach: i32): Node {
    const offset = randomBelow(2 * reach) - reach;
    return this.nodes[max(0, min(this.ranks[node.job.index] + offset + i32(offset >= 0), Machine.jobCount - 1))];
  }
}

const LENGTH_GROUPS = 24;
const MOST_EXTRA_HEAT = 8;

export class Rosters {
  static byFamily: Roster = changetype<Roster>(0);
  static byLength: Roster = changetype<Roster>(0);
}

/** The jobs that can move, by time. They take turns, so that each lane's finger has only a short way to go. */
let movers = changetype<Column<Node>>(0);
let moverCount = 0;
let turn = 0;
/** As many entries, in which each job has a share by its avoidable cost. */
let dear = changetype<Column<Node>>(0);
let dearTurn = 0;
let sorter: Heap | null = null;

export function prepareRosters(): void {
  const count = Machine.jobCount;
  const heap = new Heap(count);
  const families = zeroed<Column<i32>>(4 * count);
  const lengths = zeroed<Column<i32>>(4 * count);
  let familyCount = 1;
  for (let index = 0; index < count; index++) {
    families[index] = nodeAt(index).job.setupClass;
    familyCount = max(familyCount, families[index] + 1);
    heap.push(Lanes.optionDuration[termsOf(nodeAt(index).job).optionFrom], index);
  }
  const groups = min(LENGTH_GROUPS, 1 + count / 8);
  for (let rank = 0; rank < count; rank++) lengths[heap.pop()] = (rank * groups) / count;
  Rosters.byFamily = Roster.of(families, familyCount);
  Rosters.byLength = Roster.of(lengths, groups);
  movers = zeroed<Column<Node>>(4 * count);
  dear = zeroed<Column<Node>>(4 * count);
  sorter = heap;
}

/** In real time. A rejected job is where it would like to be. */
export function timeOf(node: Node): f64 {
  return node.isRunning ? node.lane.calendar.realEnd(node.end) : termsOf(node.job).idealFrom;
}

function avoidableCost(node: Node): f64 {
  return larger(0, (node.isRunning ? node.cost : node.job.rejectCost) - termsOf(node.job).leastCost);
}

export function wakeAll(): void {
  for (let index = 0; index < Machine.jobCount; index++) termsOf(nodeAt(index).job).isResting = false;
}

export function sortByTime(): void {
  const heap = sorter as Heap;
  for (let index = 0; index < Machine.jobCount; index++) heap.push(timeOf(nodeAt(index)), index);
  Rosters.byFamily.clear();
  Rosters.byLength.clear();
  moverCount = 0;
  let total = 0.0;
  while (heap.size > 0) {
    const index = heap.pop();
    const node = nodeAt(index);
    const terms = termsOf(node.job);
    Rosters.byFamily.add(index);
    Rosters.byLength.add(index);
    const isFixed = terms.pinStart >= 0 && laneChoices(terms) === 1 && node.end <= node.closes;
    if ((isFixed || terms.isResting) && (moverCount > 0 || heap.size > 0)) continue;
    movers[moverCount++] = node;
    total += avoidableCost(node);
  }
  let owed = randomShare() * (total / moverCount);
  for (let slot = 0, mover = 0; slot < moverCount; slot++, owed += total / moverCount) {
    for (; mover < moverCount - 1 && owed > avoidableCost(movers[mover]); mover++) owed -= avoidableCost(movers[mover]);
    dear[slot] = movers[mover];
  }
  Work.charge(90.0 * Machine.jobCount);
}

/**
 * Where the plant is overloaded, the choice of the jobs that give way is worth far more than a typical move, and
 * freezes at a higher temperature. So a job's extra heat is the mean avoidable cost around it, in units of `unit`.
 */
export function spreadHeat(unit: f64): void {
  const reach = min(moverCount, 4 * Lanes.count);
  let sum = 0.0;
  for (let slot = -reach; slot < moverCount; slot++) {
    if (slot + reach < moverCount) sum += avoidableCost(movers[slot + reach]);
    if (slot > reach) sum -= avoidableCost(movers[slot - reach - 1]);
    if (slot >= 0) termsOf(movers[slot].job).extraHeat = clamp(sum / (2 * reach + 1) / unit, 0, MOST_EXTRA_HEAT);
  }
}

export function nextMover(isDear: bool): Node {
  if (isDear) {
    if (++dearTurn >= moverCount) dearTurn = 0;
    return dear[dearTurn];
  }
  if (++turn >= moverCount) turn = 0;
  return movers[turn];
}
