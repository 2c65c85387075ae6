// Moves that give a block of steps another place in the order, alone or in exchange for a second block.
import { Column } from "../../common/column";
import { randomBelow, randomShare } from "../../common/random";
import { Work } from "../../common/work";
import { leavingCost } from "../model/homes";
import { Kind, Plant, State, Station, Step } from "../model/plant";
import { hold, Repair } from "../repair/queue";
import { nextInJob, requestAnywhere, requestAt, settle } from "../repair/settle";
import { Edit, forecast, MOST_IN_BLOCK } from "./forecast";
import { drawManner } from "./manner";
import { kinOf, rivalOf, timeOfInterest } from "./related";

/** Where the seed's block leaves, and where it arrives. */
const source = changetype<Edit>(memory.data(offsetof<Edit>(), 8));
const target = changetype<Edit>(memory.data(offsetof<Edit>(), 8));
source.arrivals = changetype<Column<Step>>(memory.data(4 * MOST_IN_BLOCK, 4));
target.arrivals = changetype<Column<Step>>(memory.data(4 * MOST_IN_BLOCK, 4));

/** A move that is foreseen to pass gets this many steps of repair, so that it turns out as foreseen. */
const FORESEEN_EFFORT = 400;
const FORESEEN_PULLS = 25;

/** How often the later steps of the moved jobs look for new places, and do not just make way. */
const FREEING_SHARE = 0.7;

/** The block goes next to another step of its family, or to any other place. `allowance` is for the energy. */
export function relocate(seed: Step, joinsKin: bool, allowance: f64): bool {
  const other = joinsKin ? kinOf(seed) : rivalOf(seed, timeOfInterest(seed), false);
  if (!other || other.index < 0 || other.state !== State.Booked || other === seed) return false;
  const station = other.mode.station;
  if (!gatherBlock(seed, source, target, station) || contains(target, other)) return false;
  const goesAfter = randomBelow(2) === 0;
  let anchor = other.leader;
  // A stranger seldom breaks into a family's run.
  const keepsRun = anchor.family !== seed.family && randomBelow(8) > 0;
  while (keepsRun && isSameFamily(anchor, goesAfter ? anchor.next : anchor.previous))
    anchor = goesAfter ? anchor.next : anchor.previous;
  target.station = station;
  target.after = goesAfter || !anchor.previous ? anchor : anchor.previous;
  target.resume = target.after.next;
  source.arrivalCount = 0;
  if (station.kind === Kind.Sequence && (target.after === source.after || contains(target, target.after))) return false;
  return apply(allowance);
}

/** Two blocks trade their places. */
export function trade(seed: Step, allowance: f64): bool {
  const other = rivalOf(seed, timeOfInterest(seed), false);
  if (!other || other.index < 0 || other.leader === seed.leader || other.job === seed.job) return false;
  if (!gatherBlock(seed, source, target, other.mode.station) || !gatherBlock(other, target, source, seed.mode.station))
    return false;
  for (let index = 0; index < source.arrivalCount; index++) if (contains(target, source.arrivals[index])) return false;
  return apply(allowance);
}

function isSameFamily(run: Step, neighbour: Step): bool {
  return neighbour && neighbour.index >= 0 && run.family >= 0 && neighbour.family === run.family;
}

function contains(edit: Edit, step: Step): bool {
  for (let index = 0; index < edit.arrivalCount; index++) if (edit.arrivals[index] === step) return true;
  return false;
}

/**
 * The seed alone, its batch, its family's run to the left, the right or both, or a few runs of any family. They leave
 * at `from` and arrive at `to`. False if one of them cannot run on the station.
 */
function gatherBlock(seed: Step, from: Edit, to: Edit, station: Station): bool {
  const way = randomBelow(6);
  const block = to.arrivals;
  let count = 1;
  let first = seed;
  block[0] = seed;
  from.station = seed.mode.station;
  Work.charge(120);
  if (from.station.kind !== Kind.Sequence) {
    for (let mate = seed.mate; way < 2 && mate !== seed && count < MOST_IN_BLOCK; mate = mate.mate)
      block[count++] = mate;
    // What takes its place goes after the mates that stay, and so joins them.
    from.after = seed.leader.previous && (count > 1 || seed.mate === seed) ? seed.leader.previous : seed.leader;
    from.resume = seed.leader.next;
  } else {
    for (let hops = 1; way < 2 && hops < MOST_IN_BLOCK && isSameFamily(first, first.previous); hops++)
      first = first.previous;
    let run = first;
    for (block[0] = first; count < MOST_IN_BLOCK && run.next; block[count++] = run = run.next) {
      if (way === 3 ? randomBelow(3) === 0 : way > 3 || !isSameFamily(run, run.next) || (way === 1 && run === seed))
        break;
    }
    from.after = first.previous;
    from.resume = run.next;
  }
  to.arrivalCount = count;
  for (let index = 0; index < count; index++) if (block[index].isPinned || !block[index].modeOn(station)) return false;
  return true;
}

function apply(allowance: f64): bool {
  setCap(source);
  setCap(target);
  const isForeseen = Plant.canForesee && source.station.kind === Kind.Sequence && target.station.kind === Kind.Sequence;
  if (isForeseen) {
    const isTargetFirst = source.station === target.station && target.after.start < source.after.start;
    if (source.station === target.station && target.after.start === source.after.start) return false;
    markLeaving(true);
    const room = Plant.hasHomes ? allowance - leavingCostOf(source) - leavingCostOf(target) : allowance;
    const change = isTargetFirst ? forecast(target, source, room) : forecast(source, target, room);
    markLeaving(false);
    if (change > room) return false;
  }
  drawManner(allowance);
  if (isForeseen) {
    Repair.effortLeft = FORESEEN_EFFORT;
    Repair.pullsLeft = FORESEEN_PULLS;
    Repair.energyLimit += 3 * Plant.meanWeight * Plant.stride;
  }
  const sourceKey = keyOf(source);
  const targetKey = keyOf(target);
  holdArrivals(source);
  holdArrivals(target);
  request(source, sourceKey);
  request(target, targetKey);
  if (randomShare() < FREEING_SHARE) {
    freeRest(source);
    freeRest(target);
  }
  return settle();
}

function leavingCostOf(edit: Edit): f64 {
  let cost = 0.0;
  for (let index = 0; index < edit.arrivalCount; index++) cost += leavingCost(edit.arrivals[index].job);
  return cost;
}

/** The later steps of the arrivals' jobs look for new places. */
function freeRest(edit: Edit): void {
  for (let index = 0; index < edit.arrivalCount; index++) {
    const job = edit.arrivals[index].job;
    for (let step = nextInJob(edit.arrivals[index]); step.job === job; step = nextInJob(step)) {
      if (step.state !== State.Booked && step.mate === step) continue;
      hold(step);
      requestAnywhere(step, 0);
    }
  }
}

/** Mostly, the arrivals wait for their due dates only as far as there is room. */
function setCap(edit: Edit): void {
  edit.cap = edit.resume && randomBelow(6) > 0 ? edit.resume.start - edit.resume.setupTime : Infinity;
  for (let index = 0; index < edit.arrivalCount; index++) edit.cap -= edit.arrivals[index].mode.duration;
}

function markLeaving(isLeaving: bool): void {
  for (let index = 0; index < source.arrivalCount; index++) source.arrivals[index].isLeaving = isLeaving;
  for (let index = 0; index < target.arrivalCount; index++) target.arrivals[index].isLeaving = isLeaving;
}

function keyOf(edit: Edit): f64 {
  return edit.after.start + 0.375;
}

function holdArrivals(edit: Edit): void {
  for (let index = 0; index < edit.arrivalCount; index++) {
    Repair.energyLimit += abs(edit.arrivals[index].job.cost);
    hold(edit.arrivals[index]);
  }
}

function request(edit: Edit, key: f64): void {
  for (let index = 0; index < edit.arrivalCount; index++) {
    const step = edit.arrivals[index];
    requestAt(step, step.modeOn(edit.station), key + index / 64.0, edit.cap);
  }
}
