// The exact method for tiny plants with rules.
import type { Conflict, RunContext, Steps } from "../../../engine/method.ts";
import { runFor } from "../../../engine/steps.ts";
import type { Feature } from "../../../model/features.ts";
import type { Plant } from "./end-cost.ts";
import { PROVED_FEATURES } from "./features.ts";
import type { Fate } from "./layout.ts";
import { exhaustStaying } from "./staying.ts";
import { type Judge, Tree } from "./tree.ts";
import { obstaclesTo } from "./waivers.ts";

export const EXHAUST_FEATURES: readonly Feature[] = [...PROVED_FEATURES];

/** Once it is known that there is no schedule: the work for naming few jobs and rules, and its share of what is left. */
const NAMING_WORK = 300;
const NAMING_SHARE = 0.1;

/**
 * Offers ever cheaper schedules, and ends with a proof. With `order`, exactly the jobs in it run, and each machine that
 * is not unlimited takes its operations in that order, a batch being a run of neighbours among them.
 */
export function* exhaust(context: RunContext, order?: Int32Array): Steps {
  const plant = context.instance as Plant;
  const { steps } = plant.rules;
  const fates = Array.from(plant.jobs.rejectCost, (cost): Fate => {
    if (order) return "rejected";
    return cost < Infinity ? "open" : "runs";
  });
  for (const step of order ?? []) fates[steps[step].job] = "runs";
  const plain = plainConflict(plant, fates);
  if (plain) return context.proveInfeasible(plain);
  const { movePrices } = plant.rules;
  yield* movePrices && !order ? exhaustStaying(context, movePrices) : new Tree(context, plant, fates, order).search();
  if (context.upperBound < Infinity) context.proveOptimal();
  else context.proveInfeasible(yield* explain(plant, fates, order, NAMING_SHARE * context.workLeft()));
}

function plainConflict({ rules: { steps } }: Plant, fates: Fate[]): Conflict | undefined {
  for (const { job, modes, arcs } of steps) {
    if (fates[job] !== "runs") continue;
    if (modes.length === 0) return { kind: "no machine", jobs: [job] };
    const absent = arcs.map(({ from }) => steps[from].job).find((other) => fates[other] === "rejected");
    if (absent !== undefined) return { kind: "link", jobs: [job, absent] };
  }
  return undefined;
}

/** A job that goes unnamed may run or not: it could be what separates two others that may not follow each other. */
function* explain(plant: Plant, given: Fate[], order: Int32Array | undefined, workLeft: number): Steps<Conflict> {
  const free = { ...plant, jobs: { ...plant.jobs, rejectCost: plant.jobs.rejectCost.map(() => 0) } };
  let fates = given;
  const running = (): number[] => Array.from(fates.keys()).filter((job) => fates[job] === "runs");
  const trialWork = Math.min(NAMING_WORK, workLeft) / (running().length + 4);
  for (const job of running()) {
    const fewer = fates.with(job, "open");
    if (fewer.includes("runs") && (yield* isStuck(free, fewer, order, trialWork))) fates = fewer;
  }
  const obstacles = yield* obstaclesTo(free, running(), (waived) => isStuck(waived, fates, order, trialWork));
  return { kind: order ? "rules in order" : "rules", jobs: running(), obstacles };
}

/** Whether `work` is enough to prove that there is no schedule. */
function* isStuck(plant: Plant, fates: Fate[], order: Int32Array | undefined, work: number): Steps<boolean> {
  const judge = {
    instance: plant,
    upperBound: Infinity,
    offer(): void {
      judge.upperBound = -Number.MAX_VALUE;
    },
    count(): void {},
  } satisfies Judge;
  const hasEnded = yield* runFor(new Tree(judge, plant, fates, order).search(), work);
  return hasEnded !== null && judge.upperBound === Infinity;
}
