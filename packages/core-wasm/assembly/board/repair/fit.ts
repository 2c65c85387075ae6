// The earliest start at which the tools and crews of a step are free, or are made free.
import { larger } from "../../common/numbers";
import { Work } from "../../common/work";
import { none } from "../../shop/model/records";
import { Blocked, crewsShortUntil, Shortage, shortUntil, toolBlocked } from "../bookings/needs";
import { NEVER } from "../bookings/profile";
import { firstNear, TimeIndex } from "../bookings/time-index";
import { Mode, Plant, State, Step } from "../model/plant";
import { endOf, finish, firstStart, setupTime, vacantAfter } from "../model/timing";
import { displace, disturb, rankOf } from "./queue";

/** As a rank: nothing gives way. */
export const WAITS: f64 = Infinity;

/** The slots of the time index that are searched for a run to evict. */
const MOST_SLOTS = 24;

/**
 * The first start in `from..until` at which the work's needs are free; beyond `until` if there is none. Runs that rank
 * after `rank` are evicted where they are in the way, apart from `before`.
 */
export function earliestWork(mode: Mode, isUnbroken: bool, from: f64, until: f64, rank: f64, before: Step): f64 {
  let start = from;
  while (true) {
    start = firstStart(mode, isUnbroken, start);
    if (start > until || !mode.hasNeeds) return start;
    Work.charge(45);
    let free = crewsShortUntil(mode.crews, mode.calendar, start, mode.duration);
    if (free === NEVER && mode.tools.count > 0) free = shortUntil(mode.tools, start, endOf(mode, start));
    if (free === NEVER) return start;
    if (!evict(rank, before)) start = free;
  }
}

/** The same after the run `before`, with a changeover that `fitChangeover` will find. */
export function earliestAfter(
  before: Step,
  step: Step,
  mode: Mode,
  isUnbroken: bool,
  from: f64,
  until: f64,
  rank: f64,
): f64 {
  const calendar = mode.setupCalendar;
  let start = larger(from, vacantAfter(before, before.start, before.end, step, mode));
  let setupStart = before.end;
  let remounts = false;
  let blocked = Blocked.No;
  do {
    const time = setupTime(before, before.mode, step, mode, remounts);
    while (time > 0 && setupStart <= until) {
      const free = crewsShortUntil(mode.setters, calendar, setupStart, time);
      if (free === NEVER) break;
      setupStart = free;
    }
    start = larger(start, finish(calendar, setupStart, time));
    start = earliestWork(mode, isUnbroken, start, until, rank, before);
    if (start > until || mode.tools.count === 0) return start;
    const heldFrom = time > 0 ? calendar.realStart(calendar.workAt(setupStart)) : start;
    blocked = toolBlocked(before, step, mode, heldFrom, start, remounts);
    if (blocked === Blocked.No || evict(rank, before)) continue;
    if (blocked === Blocked.Mounted) remounts = true;
    else setupStart = Shortage.tick + 1;
  } while (blocked !== Blocked.No);
  return start;
}

/** Frees some of the last shortage. A run that only keeps a tool for its changeover loses just that. */
function evict(rank: f64, before: Step): bool {
  const tick = Shortage.tick;
  if (rank === WAITS || tick < rank) return false;
  const resource = Shortage.resource;
  let victim = none<Step>();
  for (let user = 0; user < resource.userCount; user++)
    victim = laterHolder(victim, Plant.steps[resource.users[user]], rank, before);
  for (let slot = 0; resource.userCount === 0 && !victim && slot < MOST_SLOTS; slot++) {
    const time = tick - slot * TimeIndex.width;
    if (time + TimeIndex.width < rank || time + TimeIndex.width <= 0) break;
    for (let step = firstNear(larger(0, time)); step; step = step.nextInSlot)
      victim = laterHolder(victim, step, rank, before);
  }
  if (!victim) return false;
  if (tick < victim.start) disturb(victim);
  else displace(victim, victim.start);
  return true;
}

function laterHolder(known: Step, run: Step, rank: f64, before: Step): Step {
  const tick = Shortage.tick;
  Work.charge(12);
  if (run.end <= tick || run.state !== State.Booked || rankOf(run) <= rank) return known;
  if (run === before || run.leader !== run || run.isPinned || (known && known.start >= run.start)) return known;
  if (run.mode.crews.has(Shortage.resource)) return run.start <= tick ? run : known;
  const heldFrom = run.isLoose ? run.start : run.mountedOn ? run.mountedFrom : run.setupStart;
  return heldFrom <= tick && run.mode.tools.has(Shortage.resource) ? run : known;
}
