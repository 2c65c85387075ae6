import { decimalPlaces, isNearlyWhole } from "./decimals.ts";
import { InputError, show } from "./input-error.ts";
import { LIMITS } from "./limits.ts";
import {
  type Duration,
  idOf,
  type Job,
  linksOf,
  type Machine,
  type Operation,
  type Problem,
  type Setups,
} from "./problem.ts";

const DEFAULT_MOST_PLACES = 6;
const STEP_MOST_PLACES = 9;

/** One tick is `units / 10 ** places` of the user's time; the two whole numbers keep conversions exact. */
export interface TimeGrid {
  units: number;
  places: number;
}

const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9];

/** Not rounded: a fraction means that the time is off the grid. */
export function exactTicks({ units, places }: TimeGrid, time: number): number {
  return (time * POWERS_OF_TEN[places]) / units;
}

export function toTicks(grid: TimeGrid, time: number): number {
  return Math.round(exactTicks(grid, time));
}

/** The first tick that is not before `time`. */
export function tickFrom(grid: TimeGrid, time: number): number {
  const ticks = exactTicks(grid, time);
  return isNearlyWhole(ticks) ? Math.round(ticks) : Math.ceil(ticks);
}

export function fromTicks({ units, places }: TimeGrid, ticks: number): number {
  return (ticks * units) / POWERS_OF_TEN[places];
}

/** The problem's `timeStep`, else the coarsest decimal grid that holds every time. A time off the grid is refused. */
export function timeGridOf(problem: Problem, machines: Machine[]): TimeGrid {
  const grid = problem.timeStep === undefined ? coarsestGrid(problem, machines) : gridOfStep(problem.timeStep);
  const step = fromTicks(grid, 1);
  requireOfEachTime(problem, machines, (time) => {
    const ticks = exactTicks(grid, time);
    if (Math.abs(ticks) > LIMITS.ticks) {
      const limit = `${LIMITS.ticks.toExponential()} steps of ${step}`;
      return `which is beyond the limit of ${limit} and would overflow; use a larger unit of time or fewer decimals`;
    }
    return isNearlyWhole(ticks) ? undefined : `which is not a multiple of timeStep ${step}; change one of them`;
  });
  return grid;
}

function gridOfStep(step: number): TimeGrid {
  const places = decimalPlaces(step, STEP_MOST_PLACES);
  if (places === Infinity || step > LIMITS.ticks) {
    const range = `at most ${STEP_MOST_PLACES} decimals and be at most ${LIMITS.ticks.toExponential()}`;
    throw new InputError(`the problem: timeStep is ${step}; it must have ${range}`);
  }
  return { units: Math.round(step * POWERS_OF_TEN[places]), places };
}

function coarsestGrid(problem: Problem, machines: Machine[]): TimeGrid {
  let places = 0;
  requireOfEachTime(problem, machines, (time) => {
    places = Math.max(places, decimalPlaces(time, DEFAULT_MOST_PLACES));
    if (places < Infinity) return undefined;
    return `which has more than ${DEFAULT_MOST_PLACES} decimals; round it, or use a smaller unit of time`;
  });
  return { units: 1, places };
}

type Times = Duration | Times[] | undefined;

/** Applies `faultOf` to every time in the problem, and throws the first fault with its place. */
function requireOfEachTime(problem: Problem, machines: Machine[], faultOf: (time: number) => string | undefined): void {
  const firstFault = (field: string, times: Times): string | undefined => {
    if (times === undefined) return undefined;
    if (typeof times === "number") {
      const fault = faultOf(times);
      return fault && `${field} has the value ${times}, ${fault}`;
    }
    for (const item of Array.isArray(times) ? times : Object.values(times)) {
      const fault = firstFault(field, item);
      if (fault) return fault;
    }
    return undefined;
  };
  const faultOfWork = (work: Job | Operation): string | undefined =>
    firstFault("duration", work.duration) ??
    firstFault("due", work.due) ??
    firstFault("release", work.release) ??
    firstFault("pin.start", work.pin?.start) ??
    firstFault("setup", work.setup) ??
    firstFault("minWait", work.minWait) ??
    firstFault("after", work.after && linksOf(work).map(({ minWait, maxWait }) => [minWait, maxWait]));
  const faultOfSetups = (setups: Setups = {}): string | undefined =>
    (setups.times ?? []).reduce(
      (fault, row, k) => fault ?? firstFault(`setups.times[${k}]`, row),
      firstFault("setups.initialTimes", setups.initialTimes),
    );
  problem.jobs.forEach((job, index) => {
    let fault =
      faultOfWork(job) ??
      firstFault("deadline", job.deadline) ??
      firstFault(
        "costCurve",
        job.costCurve?.map(([time]) => time),
      );
    job.operations?.forEach((operation, k) => {
      const own = faultOfWork(operation) ?? firstFault("maxWait", operation.maxWait);
      fault ??= own && `operations[${k}].${own}`;
    });
    if (fault) throw new InputError(`job ${show(idOf(job, index))}: ${fault}`);
  });
  for (const { id, availableFrom, breaks, setups } of machines) {
    const fault = firstFault("availableFrom", availableFrom) ?? firstFault("breaks", breaks) ?? faultOfSetups(setups);
    if (fault) throw new InputError(`machine ${show(id)}: ${fault}`);
  }
  for (const { id, periods } of problem.resources ?? []) {
    const fault = firstFault(
      "periods",
      periods?.map(([from, to]) => [from, to]),
    );
    if (fault) throw new InputError(`resource ${show(id)}: ${fault}`);
  }
  const fault = faultOfSetups(problem.setups);
  if (fault) throw new InputError(fault);
}
