// The exact method where moves have a price: it tries each set of jobs that stay at home.
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Schedule } from "../../../model/instance.ts";
import { movePriceOf } from "../../../model/plan-costs.ts";
import { spreadMustRun } from "../../../model/precedence.ts";
import type { Step } from "../../../model/rules.ts";
import { cutoffOf } from "../../parts/cutoff.ts";
import type { Plant } from "./end-cost.ts";
import { type Judge, Tree } from "./tree.ts";

/**
 * A tree with some jobs pinned at home charges all the others, so the best plan is found in the tree of just the jobs
 * that it leaves at home. The tree without pins goes first: its least cost, moves aside, bounds all the others.
 */
export function* exhaustStaying(context: RunContext, prices: Float64Array): Steps {
  const plant = context.instance as Plant;
  const priced = (schedule: Schedule): Schedule => ({
    ...schedule,
    cost: schedule.cost + movePriceOf(plant.rules, schedule),
  });
  const judge = (upperBound: () => number, note?: (cost: number) => void): Judge => ({
    instance: plant,
    get upperBound(): number {
      return upperBound();
    },
    offer(schedule: Schedule): void {
      note?.(schedule.cost);
      context.offer(priced(schedule));
    },
    count: (statistic, amount) => context.count(statistic, amount),
  });
  let least = context.upperBound;
  yield* search(
    judge(
      () => least,
      (cost) => (least = cost),
    ),
    plant,
    [],
  );
  if (least === Infinity) return;

  const movable = [...prices.keys()].filter((job) => prices[job] > 0);
  function* branch(staying: number[], next: number, paid: number): Steps {
    if (least + paid > cutoffOf(context)) return;
    if (next === movable.length)
      return yield* search(
        judge(() => context.upperBound - paid),
        plant,
        staying,
      );
    yield* branch([...staying, movable[next]], next + 1, paid);
    yield* branch(staying, next + 1, paid + prices[movable[next]]);
  }
  yield* branch([], 0, 0);
}

function* search(judge: Judge, plant: Plant, staying: number[]): Steps {
  const rejectCost = plant.jobs.rejectCost.map((cost, job) => (staying.includes(job) ? Infinity : cost));
  spreadMustRun(rejectCost, plant.jobs);
  const steps = plant.rules.steps.map((step) => (staying.includes(step.job) ? atHome(step) : step));
  if (steps.some(({ job, modes }) => modes.length === 0 && rejectCost[job] === Infinity)) return;
  const pinned = { ...plant, jobs: { ...plant.jobs, rejectCost }, rules: { ...plant.rules, steps } };
  yield* new Tree(
    judge,
    pinned,
    Array.from(rejectCost, (cost) => (cost < Infinity ? "open" : "runs")),
  ).search();
}

function atHome(step: Step): Step {
  const { home, release, pinStart, modes } = step;
  if (!home) return step;
  const fits = home.start >= release && !(Math.abs(pinStart - home.start) > 0);
  return {
    ...step,
    release: home.start,
    pinStart: home.start,
    modes: modes.filter(({ machine }) => fits && machine === home.machine),
  };
}
