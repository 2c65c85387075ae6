// Hassin and Shani's Algorithms 18, 21, 23 and 25: which jobs to run around a common date. O(n log n).
import { byRising, indices } from "@punctual/core-wasm/papers/sorting";
import type { RunContext, Steps } from "../../../engine/method.ts";
import type { Instance } from "../../../model/instance.ts";
import { Random } from "../../../model/random.ts";
import { raiseComputedBound } from "../../parts/cutoff.ts";
import type { Algorithm } from "./algorithm.ts";
import { byDuration, COMMON_DATE, commonDateAlgorithm, commonDateOf } from "./common-date-scope.ts";
import { costOfEnds, offerEnds, WORK_PER_JOB } from "./ends.ts";
import { firstStart } from "./structure.ts";

export const commonDate: Algorithm = { ...COMMON_DATE, solve };

/** The jobs before the date and after it, each from the outside in. */
interface Sides {
  early: number[];
  late: number[];
}

/** The k-th position to be filled: what a tick of its job's duration costs, and its side. The weights rise. */
interface Positions {
  weights: Float64Array;
  isEarly: Uint8Array;
}

/** Procedure Assignment. A tie goes to the late side, away from time 0. */
function positionsOf(instance: Instance): Positions {
  const { jobCount, jobs } = instance;
  const positions = { weights: new Float64Array(jobCount), isEarly: new Uint8Array(jobCount) };
  // A job's own duration counts towards its earliness from a target start, and towards its tardiness from a due date.
  let [early, late] = commonDateOf(instance) === "start" ? [1, 0] : [0, 1];
  for (let position = 0; position < jobCount; position++) {
    const isEarly = jobs.earlyWeight[0] * early < jobs.tardyWeight[0] * late;
    positions.isEarly[position] = Number(isEarly);
    positions.weights[position] = isEarly ? jobs.earlyWeight[0] * early++ : jobs.tardyWeight[0] * late++;
  }
  return positions;
}

/** Algorithm 18: the heaviest job goes while running it costs the others more than its rejection. */
function keepLightest(instance: Instance): Sides {
  const { jobCount, jobs, operations } = instance;
  const order = byRising(jobs.tardyWeight);
  const everyOther = [0, 0];
  let count = 0;
  while (count < jobCount && jobs.rejectCost[0] >= operations.optionDuration[0] * everyOther[1 - (count % 2)]) {
    everyOther[count % 2] += jobs.tardyWeight[order[count]];
    count++;
  }
  // The heaviest is on time, the next is late, and from there the sides take turns.
  const isEarly = (rank: number): boolean => rank < count - 1 && (count - rank) % 2 === 1;
  const kept = Array.from(order.subarray(0, count));
  return { early: kept.filter((_, rank) => isEarly(rank)), late: kept.filter((_, rank) => !isEarly(rank)) };
}

/** Algorithm 21: the k-th shortest job stays if its rejection costs at least what it adds to the k - 1 before it. */
function keepShortest(instance: Instance, weights: Float64Array): number[] {
  const order = byDuration(instance);
  let [low, high] = [1, order.length];
  while (low < high) {
    const count = Math.ceil((low + high) / 2);
    let added = 0;
    for (let position = 1; position < count; position++) {
      added +=
        (weights[position] - weights[position - 1]) * instance.operations.optionDuration[order[count - 1 - position]];
    }
    if (instance.jobs.rejectCost[order[count - 1]] >= added) low = count;
    else high = count - 1;
  }
  return Array.from(order.subarray(0, low)).reverse();
}

/** Algorithm 23: the jobs that are dearest to reject, by selection in expected linear time. */
function keepDearest(instance: Instance, weights: Float64Array): number[] {
  const { rejectCost } = instance.jobs;
  const pays = (price: number, position: number): boolean =>
    price >= instance.operations.optionDuration[0] * weights[position];
  const random = new Random(1);
  const kept: number[] = [];
  for (let open = indices(instance.jobCount); open.length > 0; ) {
    const price = rejectCost[open[random.whole(0, open.length - 1)]];
    const dearer = open.filter((job) => rejectCost[job] > price);
    if (pays(price, kept.length + dearer.length)) {
      for (const job of dearer) kept.push(job);
      for (const job of open) if (rejectCost[job] === price && pays(price, kept.length)) kept.push(job);
      open = open.filter((job) => rejectCost[job] < price);
    } else {
      open = dearer;
    }
  }
  return kept;
}

/** Algorithm 25: the shortest job goes while its position costs more than its rejection. */
function keepLongest(instance: Instance, weights: Float64Array): number[] {
  const kept = Array.from(byDuration(instance)).reverse();
  const goes = (job: number): boolean =>
    instance.jobs.rejectCost[job] < instance.operations.optionDuration[job] * weights[kept.length - 1] ||
    instance.jobs.rejectCost[job] + instance.operations.optionDuration[job] === 0;
  while (goes(kept[kept.length - 1])) kept.pop();
  return kept;
}

function sidesOf(instance: Instance): Sides {
  const algorithm = commonDateAlgorithm(instance);
  if (algorithm === 18) return keepLightest(instance);
  const { weights, isEarly } = positionsOf(instance);
  const kept = (algorithm === 21 ? keepShortest : algorithm === 23 ? keepDearest : keepLongest)(instance, weights);
  return { early: kept.filter((_, rank) => isEarly[rank]), late: kept.filter((_, rank) => !isEarly[rank]) };
}

/** The algorithms ignore time 0. If their schedule starts before it, its cost is only a bound, and it is moved right. */
function* solve(context: RunContext): Steps<boolean> {
  const { instance } = context;
  const duration = instance.operations.optionDuration;
  const { early, late } = sidesOf(instance);
  const date = instance.jobs.dueFrom[0] - (commonDateOf(instance) === "start" ? duration[0] : 0);
  const start = early.reduce((time, job) => time - duration[job], date);
  const ends = new Float64Array(instance.jobCount).fill(NaN);
  let time = start;
  for (const job of early.concat(late.reverse())) {
    time += duration[job];
    ends[job] = time;
  }
  const shift = Math.max(0, firstStart(instance) - start);
  offerEnds(
    context,
    ends.map((end) => end + shift),
  );
  if (shift === 0) return true;
  raiseComputedBound(context, costOfEnds(instance, ends));
  yield 3 * WORK_PER_JOB * instance.jobCount;
  return false;
}
