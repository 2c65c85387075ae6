// Equal jobs in slots on identical machines, with any cost of the end time: a min-cost flow, or a search over levels.
import { SlotSolver } from "@punctual/core-wasm/unit-jobs";
import type { RunContext, Steps } from "../../engine/method.ts";
import { raiseComputedBound } from "../parts/cutoff.ts";
import type { Algorithm } from "./parts/algorithm.ts";
import { firstMachineOf, lanesByOpening, offerEnds, WORK_PER_JOB } from "./parts/ends.ts";
import { durationOf, equalJobs, firstStart, fitsSlots, machineCount, mayWait } from "./parts/structure.ts";

export const unitJobs: Algorithm = {
  supports: [
    "several machines",
    "several factories",
    "release dates",
    "deadlines",
    "due windows",
    "earliness costs",
    "completion weights",
    "cost curves",
    "rejection",
    "no idle time",
    "a squared penalty",
    "a count penalty",
    "the max aggregate",
  ],
  requires: [equalJobs, mayWait, fitsSlots],
  mostJobs: 1_000_000,
  solve,
};

/** The flow's pace is taken over this much work. */
const LAP_WORK = 20;

function* solve(context: RunContext, memoryBytes: number): Steps<boolean> {
  const { instance } = context;
  const [origin, length] = [firstStart(instance), durationOf(instance, 0)];
  const openings = Float64Array.from(lanesByOpening(instance), ({ availableFrom }) =>
    Math.max(0, (availableFrom - origin) / length),
  );
  const solver = new SlotSolver(firstMachineOf(instance), origin, openings);
  const byLevels = instance.aggregate === "max" && solver.decidesLevels;
  const fitsMemory = SlotSolver.bytesPerJob * (instance.jobCount + instance.curves.time.length) <= memoryBytes;
  if (byLevels || !fitsMemory || instance.features.includes("deadlines")) {
    if (!(yield* tryLevel(context, solver, Number.MAX_VALUE))) {
      context.proveInfeasible({ kind: "deadlines", jobs: solver.clash });
      return true;
    }
  }
  if (!byLevels) return fitsMemory && (yield* augmentFlow(context, solver));
  yield* bisectLevels(context, solver);
  return true;
}

/** Offers a schedule in which no job costs more than `level`, if there is one. */
function* tryLevel(context: RunContext, solver: SlotSolver, level: number): Steps<boolean> {
  solver.beginLevel(level);
  let fits = solver.advanceLevel();
  for (; fits === undefined; fits = solver.advanceLevel()) yield solver.endStep();
  if (fits) offerEnds(context, solver.ends);
  return fits;
}

function* bisectLevels(context: RunContext, solver: SlotSolver): Steps {
  for (let low = 0, high = context.upperBound; low < high; high = Math.min(high, context.upperBound)) {
    yield solver.endStep() + WORK_PER_JOB * context.instance.jobCount;
    const middle = (low + high) / 2;
    const level = middle < high ? middle : low;
    context.count("levels");
    if (yield* tryLevel(context, solver, level)) high = level;
    else low = solver.levelAbove;
    raiseComputedBound(context, Math.min(low, high));
  }
}

/** False if it gave way to the general engine, which it does on one machine when its pace puts the end out of reach. */
function* augmentFlow(context: RunContext, solver: SlotSolver): Steps<boolean> {
  const { instance } = context;
  const offerWork = WORK_PER_JOB * instance.jobCount;
  let lap = { spent: 0, jobsLeft: instance.jobCount };
  solver.beginFlow();
  for (let spent = 0, nextOffer = 0; ; ) {
    const done = solver.advanceFlow();
    raiseComputedBound(context, solver.flowBound);
    let givesWay = false;
    if (spent >= lap.spent + LAP_WORK) {
      const jobsLeft = solver.jobsToEnter;
      const workNeeded = (jobsLeft * (spent - lap.spent)) / Math.max(1, lap.jobsLeft - jobsLeft);
      givesWay = machineCount(instance) === 1 && workNeeded > context.workLeft();
      lap = { spent, jobsLeft };
    }
    const offers = done || givesWay || spent >= nextOffer;
    if (offers) {
      if (solver.completeFlow()) offerEnds(context, solver.ends);
      nextOffer = 1.2 * spent + 20 * offerWork;
    }
    if (done || givesWay) return done;
    const work = solver.endStep() + (offers ? offerWork : 0);
    spent += work;
    yield work;
  }
}
