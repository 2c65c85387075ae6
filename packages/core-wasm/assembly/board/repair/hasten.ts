// Makes room on the left. Steps that wait for their due dates are asked to start sooner, along with all that holds them
// back. They are only lifted here: the repair puts them back in their order, as far up as they really get.
import { larger } from "../../common/numbers";
import { randomBelow } from "../../common/random";
import { Work } from "../../common/work";
import { firstNear, TimeIndex } from "../bookings/time-index";
import { Needs, Plant, State, Step } from "../model/plant";
import { lastStart, startToEndBy } from "../model/timing";
import { displace, Repair } from "./queue";

const MOST_HASTENED = 24;
const MOST_SLOTS = 16;

let hastenedLeft = 0;

/** Asks the step's run to end by `end`. */
export function hasten(step: Step, end: f64): void {
  hastenedLeft = MOST_HASTENED;
  hastenRun(step, end);
}

function hastenRun(step: Step, end: f64): void {
  if (step.end <= end || step.isPinned || step.state < State.Lifted || hastenedLeft-- <= 0) return;
  const run = step.state === State.Booked ? step.leader : step;
  const mode = run.mode;
  if (!mode || step.isFree) return;
  const start = larger(step.release, lastStart(mode, step.isUnbroken, startToEndBy(mode, end)));
  if (start >= step.start || (step.state === State.Lifted && start >= step.cap)) return;
  Work.charge(120);
  const before = run.previous;
  if (step.state === State.Booked) {
    displace(run, run.start);
    for (let mate = run.mate; mate !== run; mate = mate.mate) hastenStep(mate, start);
  }
  hastenStep(run, start);
  if (before) hastenRun(before, mode.setupCalendar.begin(start, run.setupTime));
  if (mode.hasNeeds && Repair.evicts) hastenHolders(run, start);
}

function hastenStep(step: Step, start: f64): void {
  step.cap = start;
  step.together = min(step.together, start);
  for (let index = 0; index < step.arcCount; index++)
    hastenRun(step.arcs[index].from, start - step.arcs[index].minWait);
}

/** Those that give up a tool or a crew between the run's new start and its old one. Which of them matter is a guess. */
function hastenHolders(run: Step, start: f64): void {
  for (let slot = 0; slot < MOST_SLOTS && slot * TimeIndex.width <= run.start; slot++) {
    for (let other = firstNear(run.start - slot * TimeIndex.width); other; other = other.nextInSlot) {
      Work.charge(9);
      if (other.end <= start || other.end > run.start || other.state !== State.Booked) continue;
      if (
        !shares(run.mode.tools, other.mode.tools) &&
        !(shares(run.mode.crews, other.mode.crews) && randomBelow(3) > 0)
      )
        continue;
      hastenRun(other, start);
      if (Plant.stationCount > 1) return;
    }
  }
}

function shares(first: Needs, second: Needs): bool {
  for (let index = 0; index < first.count; index++) if (second.has(first.entries[index].resource)) return true;
  return false;
}
