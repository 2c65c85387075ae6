// A plan apart from the board.
import { Column } from "../common/column";
import { Heap } from "../common/heap";
import { larger } from "../common/numbers";
import { Work } from "../common/work";
import { zeroed } from "../common/zeroed";
import { newColumn, none } from "../shop/model/records";
import { commit, Journal, touch } from "./bookings/journal";
import { bookChangeover } from "./bookings/needs";
import { bookRun, join, runBefore } from "./bookings/runs";
import { price, priceRejected, recount, totals } from "./bookings/totals";
import { freeResources } from "./model/define";
import { isAwayAt } from "./model/homes";
import { Kind, Mode, Plant, State, Step } from "./model/plant";
import { endOf } from "./model/timing";

/** The mode of a rejected step. */
export const NO_MODE = -1;

@unmanaged
export class Solution {
  /** As the board has it. `exactCost` is free of what rounding gathers over many moves. */
  cost: f64;
  /** Infinity while it holds no plan. */
  violation: f64;
  /** Of two plans that cost the same, the one with fewer steps away from home is better. */
  away: f64;
  /** By step. A mode is its position among the step's own, and a changeover that takes no time starts at NaN. */
  modes: Column<i32>;
  starts: Column<f64>;
  ends: Column<f64>;
  setupStarts: Column<f64>;
  remounts: Column<i32>;
  private costs: Column<f64>;
  private outlays: Column<f64>;

  static create(): Solution {
    const solution = zeroed<Solution>(offsetof<Solution>());
    const count = Plant.stepCount;
    solution.cost = solution.violation = Infinity;
    solution.modes = newColumn<i32>(count);
    solution.remounts = newColumn<i32>(count);
    solution.starts = newColumn<f64>(count);
    solution.ends = newColumn<f64>(count);
    solution.setupStarts = newColumn<f64>(count);
    solution.costs = newColumn<f64>(count);
    solution.outlays = newColumn<f64>(count);
    return solution;
  }

  isBeatenByBoard(): bool {
    if (totals.violation !== this.violation) return totals.violation < this.violation;
    return totals.value < this.cost + (totals.away < this.away ? 1e-9 : -1e-9);
  }

  store(): void {
    for (let index = 0; index < Plant.stepCount; index++) this.storeStep(Plant.steps[index]);
    this.storeTotals();
  }

  /** The same in time proportional to the changes, for the one solution that is always stored this way. */
  storeChanges(): void {
    for (let index = 0; index < Journal.unsavedCount; index++) {
      this.storeStep(Journal.unsaved[index]);
      Journal.unsaved[index].isUnsaved = false;
    }
    Journal.unsavedCount = 0;
    this.storeTotals();
  }

  private storeTotals(): void {
    this.cost = totals.value;
    this.violation = totals.violation;
    this.away = totals.away;
  }

  private storeStep(step: Step): void {
    const index = step.index;
    const hasChangeover = step.state === State.Booked && step.leader === step;
    let mode = step.state === State.Booked ? 0 : NO_MODE;
    while (mode !== NO_MODE && step.modes[mode] !== step.mode) mode++;
    this.modes[index] = mode;
    this.starts[index] = step.start;
    this.ends[index] = step.end;
    this.setupStarts[index] = hasChangeover && step.setupTime > 0 ? step.setupStart : NaN;
    this.remounts[index] = i32(hasChangeover && step.remounts);
    this.costs[index] = step.cost;
    this.outlays[index] = step.outlay;
    Work.charge(36);
  }

  /** The number of steps that start at another time. */
  distanceTo(other: Solution): f64 {
    let count = 0;
    for (let index = 0; index < Plant.stepCount; index++) count += i32(this.starts[index] !== other.starts[index]);
    Work.charge(60 + 3 * Plant.stepCount);
    return count;
  }

  exactCost(): f64 {
    let cost = 0.0;
    let outlay = 0.0;
    let makespan = 0.0;
    for (let index = 0; index < Plant.jobCount; index++) {
      const job = Plant.jobs[index];
      let own = 0.0;
      let hasMoved = false;
      for (let step = job.first.index; step <= job.last.index; step++) {
        own += this.costs[step];
        outlay += this.outlays[step];
        hasMoved = hasMoved || this.isAway(Plant.steps[step]);
      }
      if (hasMoved) outlay += job.movePrice;
      cost = Plant.takesMaximum ? larger(cost, own) : cost + own;
      if (this.modes[job.last.index] !== NO_MODE) makespan = larger(makespan, this.ends[job.last.index] + job.tail);
    }
    Work.charge(15 * Plant.stepCount);
    return cost + outlay + Plant.makespanWeight * makespan;
  }

  /** Books it on the board. It must keep every rule but the priced ones. A changeover without a start needs nothing. */
  load(): void {
    clearBoard();
    const byEnd = new Heap(Plant.stepCount);
    for (let index = 0; index < Plant.stepCount; index++) {
      // Among runs that end together, one that takes time starts sooner.
      if (this.modes[index] !== NO_MODE)
        byEnd.push(this.ends[index] - (this.starts[index] < this.ends[index] ? 0.5 : 0), index);
    }
    let count = 0;
    while (byEnd.size > 0) Plant.spare[count++] = Plant.steps[byEnd.pop()];
    for (let rank = 0; rank < count; rank++) if (this.leads(Plant.spare[rank])) this.bookWork(Plant.spare[rank]);
    for (let rank = 0; rank < count; rank++)
      if (Plant.spare[rank].state === State.Out) this.bookWork(Plant.spare[rank]);
    for (let rank = 0; rank < count; rank++) this.bookGivenChangeover(Plant.spare[rank]);
    for (let index = 0; index < Plant.stepCount; index++) {
      const step = Plant.steps[index];
      if (step.state === State.Booked) price(step);
      else priceRejected(step);
    }
    recount();
    commit();
    Work.charge(450 * Plant.stepCount);
  }

  private modeOf(step: Step): Mode {
    return step.modes[this.modes[step.index]];
  }

  private isAway(step: Step): bool {
    const mode = this.modes[step.index] === NO_MODE ? none<Mode>() : this.modeOf(step);
    return isAwayAt(step, mode, this.starts[step.index]);
  }

  private leads(step: Step): bool {
    return endOf(this.modeOf(step), this.starts[step.index]) === this.ends[step.index];
  }

  private bookWork(step: Step): void {
    const mode = this.modeOf(step);
    const start = this.starts[step.index];
    const before = mode.station.kind === Kind.Unlimited ? none<Step>() : runBefore(mode.station, start + 0.5);
    if (mode.station.kind === Kind.Batches && before.start === start) join(before, step, mode);
    else bookRun(step, mode, before, start, this.ends[step.index]);
  }

  private bookGivenChangeover(run: Step): void {
    if (run.leader !== run || !run.previous) return;
    let given = run;
    for (let mate = run.mate; mate !== run; mate = mate.mate) {
      if (!Number.isNaN(this.setupStarts[mate.index]) || this.remounts[mate.index]) given = mate;
    }
    const setupStart = this.setupStarts[given.index];
    bookChangeover(run, Number.isNaN(setupStart) ? run.previous.end : setupStart, this.remounts[given.index] !== 0);
  }
}

/** Leaves every step out, at no cost. */
export function clearBoard(): void {
  freeResources();
  for (let index = 0; index < Plant.stationCount; index++) Plant.stations[index].head.next = none<Step>();
  for (let index = 0; index < Plant.stepCount; index++) {
    const step = Plant.steps[index];
    touch(step);
    step.state = State.Out;
    step.isAway = false;
    step.start = step.end = step.cost = step.outlay = step.violation = step.busy = step.completion = 0;
  }
  recount();
}
